//! The tokens of a regular expression.

use crate::automata::{Op, Symbol};
use crate::formats::Diagnostic;
use crate::formats::label::{Dialect, Surroundings, character_class};
use crate::formats::phrase::quoted;

/// A cause, and its offset in the expression.
pub(super) type Fault = (Diagnostic, usize);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Atom(Op),
    AnyOf(Vec<Symbol>),
    Open,
    Close,
    Bar,
    /// Union or one-or-more; the parser decides.
    Plus,
    Postfix(Op),
    /// At least and at most so many times.
    Count(usize, Option<usize>),
}

pub(super) fn fault(message: impl Into<String>, at: usize) -> Fault {
    (Diagnostic::error("regex-syntax", message), at)
}

const EPSILON: Token = Token::Atom(Op::Epsilon);
const NOTHING: Token = Token::Atom(Op::Nothing);

/// Longer spellings come before those that they start with.
const SPELLINGS: [(&[&str], Token); 10] = [
    (
        &[
            "\\varepsilon",
            "\\epsilon",
            "\\lambda",
            "epsilon",
            "lambda",
            "eps",
            "ε",
            "ϵ",
            "ɛ",
            "𝜀",
            "λ",
            "Λ",
            "\"\"",
            "''",
        ],
        EPSILON,
    ),
    (
        &["\\emptyset", "\\varnothing", "∅", "Ø", "⌀", "φ", "ϕ", "{}"],
        NOTHING,
    ),
    (&["("], Token::Open),
    (&[")"], Token::Close),
    (&["\\cup", "\\mid", "|", "∪", "∨"], Token::Bar),
    (
        &["^{*}", "^*", "^{\\ast}", "^\\ast", "^\\star", "*", "∗", "⋆"],
        Token::Postfix(Op::Star),
    ),
    (&["^{+}", "^+", "⁺"], Token::Postfix(Op::Plus)),
    (&["+"], Token::Plus),
    (&["?"], Token::Postfix(Op::Optional)),
    (&["\\Sigma", "Σ", "∑"], Token::AnyOf(Vec::new())),
];

pub(super) fn tokens(text: &str, around: Surroundings) -> Result<Vec<(Token, usize)>, Fault> {
    let mut long_symbols: Vec<&Symbol> = around
        .alphabets()
        .flat_map(|alphabet| alphabet.symbols())
        .filter(|s| s.chars().nth(1).is_some())
        .collect();
    long_symbols.sort_by_key(|symbol| std::cmp::Reverse(symbol.len()));
    let (mut tokens, mut at, mut size) = (Vec::new(), 0, 0);
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        let (token, length) = match long_symbols
            .iter()
            .find(|symbol| rest.starts_with(&****symbol))
        {
            Some(&symbol) => (Some(Token::Atom(Op::Symbol(symbol.clone()))), symbol.len()),
            None => token(c, rest, around).map_err(|error| (error, at))?,
        };
        size += match &token {
            Some(Token::AnyOf(symbols)) => symbols.len(),
            Some(Token::Open | Token::Close) | None => 0,
            _ => 1,
        };
        super::parse::check_size(size, around.context.limits, at)?;
        tokens.extend(token.map(|token| (token, at)));
        at += length;
    }
    Ok(tokens)
}

fn token(c: char, rest: &str, around: Surroundings) -> Result<(Option<Token>, usize), Diagnostic> {
    let refuse = |message: String| fault(message, 0).0;
    let symbol = |c: char| Some(Token::Atom(Op::Symbol(c.to_string().into())));
    let in_alphabet = |text: &str| text.chars().all(|c| around.has_symbol(&c.to_string()));
    for (spellings, token) in &SPELLINGS {
        let Some(spelling) = spellings
            .iter()
            .find(|spelling| rest.starts_with(**spelling))
        else {
            continue;
        };
        let is_operand = matches!(token, Token::Atom(_) | Token::AnyOf(_));
        if is_operand && in_alphabet(spelling) {
            break;
        }
        let Token::AnyOf(_) = token else {
            return Ok((Some(token.clone()), spelling.len()));
        };
        let alphabet = around
            .sigma()
            .ok_or_else(|| refuse("`Σ` needs an alphabet, and none is known".to_owned()))?;
        return Ok((
            Some(Token::AnyOf(alphabet.symbols().to_vec())),
            spelling.len(),
        ));
    }
    let enclosed = |close: char| {
        rest[1..]
            .split_once(close)
            .map(|parts| parts.0)
            .ok_or_else(|| refuse(format!("this `{c}` is not closed")))
    };
    let own = &rest[..c.len_utf8()];
    if let Some(dot) = ["\\circ", "\\cdot", "\\left", "\\right"]
        .iter()
        .find(|dot| rest.starts_with(**dot) && !rest[dot.len()..].starts_with('s'))
    {
        return Ok((None, dot.len()));
    }
    if ["->", "→"]
        .iter()
        .any(|arrow| rest.starts_with(arrow) && !in_alphabet(own))
    {
        return Err(refuse(
            "this looks like a grammar, and those are read from JFLAP files only".to_owned(),
        ));
    }
    let token = match c {
        ' ' if around.sigma().is_some()
            && [" or ", " u "]
                .iter()
                .any(|word| rest.starts_with(word) && !in_alphabet(word.trim())) =>
        {
            return Err(refuse("a word is not an operator".to_owned()).advice("write union as `|`"));
        }
        '^' if !in_alphabet(own) && rest[1..].starts_with('{') => return Ok((None, 1)),
        '²' | '³' if !in_alphabet(own) => Some(if c == '²' {
            Token::Count(2, Some(2))
        } else {
            Token::Count(3, Some(3))
        }),
        '\\' => {
            let escaped = rest[1..]
                .chars()
                .next()
                .filter(|c| !c.is_ascii_alphanumeric());
            let escaped = escaped.ok_or_else(|| {
                refuse("this command is not known in a regular expression".to_owned())
            })?;
            return Ok((symbol(escaped), 1 + escaped.len_utf8()));
        }
        _ if c.is_whitespace() => None,
        _ if in_alphabet(own) => symbol(c),
        '[' => {
            return enclosed(']').and_then(|inner| {
                Ok((Some(Token::AnyOf(character_class(inner)?)), inner.len() + 2))
            });
        }
        '{' => {
            let inner = enclosed('}')?;
            let count = count(inner, around).ok_or_else(|| {
                refuse(format!(
                    "{} is not a clear count, such as `{{3}}`",
                    quoted(&format!("{{{inner}}}"))
                ))
                .advice("write a choice of symbols as `(0|1)`")
            })?;
            return Ok((Some(count), inner.len() + 2));
        }
        '!' if around.dialect == Dialect::Jflap => Some(EPSILON),
        '·' | '∘' | '⋅' => None,
        ']' | '}' => return Err(refuse(format!("this `{c}` was never opened"))),
        // Each has a meaning in some notation. As a symbol it would be a silent misreading.
        '.' | ',' | '^' | '$' | ':' | '=' | ';' | '/' | '"' | 'U' if around.sigma().is_some() => {
            let error = refuse(format!("`{c}` is neither in the alphabet nor an operator"));
            return Err(error
                .advice("write union as `|`, any symbol as `Σ`, and nothing between symbols that follow each other"));
        }
        _ => symbol(c),
    };
    Ok((token, c.len_utf8()))
}

/// `{0,1}` over an alphabet with those digits is more likely a set, so it is no count.
fn count(inner: &str, around: Surroundings) -> Option<Token> {
    let number = |digits: &str| {
        digits
            .trim()
            .parse::<u32>()
            .ok()
            .map(|number| number as usize)
    };
    match inner.split_once(',') {
        None => number(inner).map(|times| Token::Count(times, Some(times))),
        Some((least, most)) if most.trim().is_empty() => Some(Token::Count(number(least)?, None)),
        Some((least, most))
            if around.has_symbol(least.trim()) && around.has_symbol(most.trim()) =>
        {
            None
        }
        Some((least, most)) => number(least)
            .zip(number(most))
            .filter(|(a, b)| a <= b)
            .map(|(a, b)| Token::Count(a, Some(b))),
    }
}
