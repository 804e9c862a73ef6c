//! The signs of a regular expression.

use std::cmp::Reverse;

use super::tree::{Atom, Times, check_size};
use crate::automata::Symbol;
use crate::notation::Conventions;
use crate::notation::symbols::{EPSILON, SIGMA, character_class};
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Message, Scanner, Span, message};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Sign {
    Atom(Atom),
    Open,
    Close,
    Bar,
    /// Union or one-or-more; the parser is told which.
    Plus,
    Repeat(Times),
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub sign: Sign,
    pub span: Span,
}

/// An atom's spelling gives way to the alphabet, and an operator's does not.
const SPELLINGS: [(&[&str], Sign); 10] = [
    (&EPSILON, Sign::Atom(Atom::Epsilon)),
    (&["\"\"", "''"], Sign::Atom(Atom::Epsilon)),
    (
        &["\\emptyset", "\\varnothing", "∅", "Ø", "⌀", "φ", "ϕ", "{}"],
        Sign::Atom(Atom::Nothing),
    ),
    (&["("], Sign::Open),
    (&[")"], Sign::Close),
    (&["\\cup", "\\mid", "|", "∪", "∨"], Sign::Bar),
    (
        &["^{*}", "^*", "^{\\ast}", "^\\ast", "^\\star", "*", "∗", "⋆"],
        Sign::Repeat(Times::Any),
    ),
    (&["^{+}", "^+", "⁺"], Sign::Repeat(Times::OneOrMore)),
    (&["+"], Sign::Plus),
    (&["?"], Sign::Repeat(Times::AtMostOnce)),
];

/// LaTeX that adds nothing to the expression.
const SILENT_COMMANDS: [&str; 4] = ["\\circ", "\\cdot", "\\left", "\\right"];

/// Each has a meaning in some notation. As a symbol it would be a silent misreading.
const OTHERS_OPERATORS: &str = ".,^$:=;/\"U";

/// An error in the syntax of an expression.
pub(super) fn fault(message: impl Into<Message>) -> Finding {
    Finding::error(Code::RegexSyntax, message)
}

/// Cuts an expression into its signs.
pub(super) fn tokens(text: &str, conventions: Conventions) -> Result<Vec<Token>, Finding> {
    let mut lexer = Lexer::new(text, conventions);
    let mut tokens = Vec::new();
    let mut size = 0;
    while !lexer.scanner.done() {
        let start = lexer.scanner.cursor();
        let Some(sign) = lexer.next_sign().map_err(|error| error.at(start))? else {
            continue;
        };
        size += match &sign {
            Sign::Atom(Atom::AnyOf(symbols)) => symbols.len(),
            Sign::Open | Sign::Close => 0,
            _ => 1,
        };
        let span = Span::new(start, lexer.scanner.cursor());
        check_size(size, conventions.context.limits).map_err(|error| error.on(span))?;
        tokens.push(Token { sign, span });
    }
    Ok(tokens)
}

struct Lexer<'a> {
    scanner: Scanner<'a>,
    conventions: Conventions<'a>,
    /// The symbols of several characters, the longest first.
    long_symbols: Vec<&'a Symbol>,
}

impl<'a> Lexer<'a> {
    fn new(text: &'a str, conventions: Conventions<'a>) -> Self {
        let symbols = conventions
            .alphabets()
            .flat_map(|alphabet| alphabet.symbols());
        let mut long_symbols: Vec<_> = symbols
            .filter(|symbol| symbol.chars().nth(1).is_some())
            .collect();
        long_symbols.sort_by_key(|symbol| Reverse(symbol.len()));
        Self {
            scanner: Scanner::new(text),
            conventions,
            long_symbols,
        }
    }

    /// Takes at least one character. `None` is for what means nothing, such as a space.
    fn next_sign(&mut self) -> Result<Option<Sign>, Finding> {
        for &symbol in &self.long_symbols {
            if self.scanner.eat_if(symbol.as_ref()) {
                return Ok(Some(Sign::Atom(Atom::Symbol(symbol.clone()))));
            }
        }
        if let Some(sign) = self.spelt_sign()? {
            return Ok(Some(sign));
        }
        if self.take_silent_command() {
            return Ok(None);
        }
        self.refuse_other_notations()?;
        match self.scanner.eat() {
            Some(c) => self.sign_from(c),
            None => Ok(None),
        }
    }

    /// The first of these spellings that comes next.
    fn coming(&self, spellings: &[&'static str]) -> Option<&'static str> {
        spellings
            .iter()
            .copied()
            .find(|&spelling| self.scanner.at(spelling))
    }

    fn is_in_alphabet(&self, text: &str) -> bool {
        text.chars().all(|c| self.conventions.has_character(c))
    }

    fn spelt_sign(&mut self) -> Result<Option<Sign>, Finding> {
        for (spellings, sign) in &SPELLINGS {
            let Some(spelling) = self.coming(spellings) else {
                continue;
            };
            if matches!(sign, Sign::Atom(_)) && self.is_in_alphabet(spelling) {
                return Ok(None);
            }
            self.scanner.eat_if(spelling);
            return Ok(Some(sign.clone()));
        }
        let Some(sigma) = self
            .coming(&SIGMA)
            .filter(|sigma| !self.is_in_alphabet(sigma))
        else {
            return Ok(None);
        };
        let Some(alphabet) = self.conventions.sigma() else {
            return Err(fault("`Σ` needs an alphabet, and none is known"));
        };
        self.scanner.eat_if(sigma);
        Ok(Some(Sign::Atom(Atom::AnyOf(alphabet.symbols().to_vec()))))
    }

    fn take_silent_command(&mut self) -> bool {
        let Some(command) = self.coming(&SILENT_COMMANDS) else {
            return false;
        };
        // `\cdots` is another command.
        let is_longer = self.scanner.after()[command.len()..].starts_with('s');
        !is_longer && self.scanner.eat_if(command)
    }

    fn refuse_other_notations(&self) -> Result<(), Finding> {
        let starts_with_symbol = self.scanner.at(|c| self.conventions.has_character(c));
        if self.coming(&["->", "→"]).is_some() && !starts_with_symbol {
            let message = "this looks like a grammar, \
                           and those are read from JFLAP files only";
            return Err(fault(message));
        }
        if let Some(word) = self.coming(&[" or ", " u "])
            && self.conventions.sigma().is_some()
            && !self.is_in_alphabet(word.trim())
        {
            return Err(fault("a word is not an operator").help("write union as `|`"));
        }
        Ok(())
    }

    /// The sign that starts with `c`, which has been taken.
    fn sign_from(&mut self, c: char) -> Result<Option<Sign>, Finding> {
        let symbol = |c: char| Sign::Atom(Atom::Symbol(c.to_string().into()));
        let exactly = |least| {
            Sign::Repeat(Times::Counted {
                least,
                most: Some(least),
            })
        };
        Ok(Some(match c {
            '\\' => match self.scanner.eat() {
                Some(escaped) if !escaped.is_ascii_alphanumeric() => symbol(escaped),
                _ => return Err(fault("this command is not known in a regular expression")),
            },
            _ if c.is_whitespace() => return Ok(None),
            _ if self.conventions.has_character(c) => symbol(c),
            '^' if self.scanner.at('{') => return Ok(None),
            '·' | '∘' | '⋅' => return Ok(None),
            '²' => exactly(2),
            '³' => exactly(3),
            '[' => Sign::Atom(Atom::AnyOf(character_class(self.up_to(c, ']')?)?)),
            '{' => Sign::Repeat(self.count()?),
            ']' | '}' => return Err(fault(message!("this `{}` was never opened", c))),
            '!' if self.conventions.is_jflap() => Sign::Atom(Atom::Epsilon),
            _ if OTHERS_OPERATORS.contains(c) && self.conventions.sigma().is_some() => {
                let error = fault(message!(
                    "`{}` is neither in the alphabet nor an operator",
                    c
                ));
                return Err(error.help(
                    "write union as `|`, any symbol as `Σ`, \
                     and nothing between symbols that follow each other",
                ));
            }
            _ => symbol(c),
        }))
    }

    /// What stands between `open`, which has been taken, and the next `close`.
    fn up_to(&mut self, open: char, close: char) -> Result<&'a str, Finding> {
        let inside = self.scanner.eat_until(close);
        if !self.scanner.eat_if(close) {
            return Err(fault(message!("this `{}` is not closed", open)));
        }
        Ok(inside)
    }

    fn count(&mut self) -> Result<Times, Finding> {
        let inside = self.up_to('{', '}')?;
        counted(inside, self.conventions).ok_or_else(|| {
            let typed = quoted(&format!("{{{inside}}}"));
            let error = fault(message!("{} is not a clear count, such as `{3}`", typed));
            error.help("write a choice of symbols as `(0|1)`")
        })
    }
}

/// `3`, `2,4` or `2,`.
fn counted(text: &str, conventions: Conventions) -> Option<Times> {
    let (from, to) = text.split_once(',').unwrap_or((text, text));
    // `{0,1}` over an alphabet with those digits is more likely a set.
    let is_symbol = |digits: &str| conventions.has_symbol(digits.trim());
    if text.contains(',') && is_symbol(from) && is_symbol(to) {
        return None;
    }
    let number = |digits: &str| Some(digits.trim().parse::<u32>().ok()? as usize);
    let least = number(from)?;
    if to.trim().is_empty() {
        return Some(Times::Counted { least, most: None });
    }
    let most = number(to)?;
    (least <= most).then_some(Times::Counted {
        least,
        most: Some(most),
    })
}
