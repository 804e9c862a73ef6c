//! What the text on an edge means. `docs/formats.md` has the table.

use super::phrase::quoted;
use super::{Context, Diagnostic, Limits, Machine, Read, Unwritable, regex, words};
use crate::automata::{Alphabet, Op, Regex, Symbol};

const EPSILON_SPELLINGS: [&str; 13] = [
    "",
    "ε",
    "ϵ",
    "ɛ",
    "𝜀",
    "λ",
    "Λ",
    "eps",
    "epsilon",
    "lambda",
    "\\epsilon",
    "\\varepsilon",
    "\\lambda",
];
const LONGEST_RANGE: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    Plain,
    /// A label is a word, `+` is union, and `!` in an expression is ε.
    Jflap,
}

#[derive(Clone, Copy)]
pub(super) struct Surroundings<'a> {
    pub dialect: Dialect,
    /// The file's own alphabet.
    pub declared: Option<&'a Alphabet>,
    pub context: Context<'a>,
}

impl<'a> Surroundings<'a> {
    pub fn alphabets(&self) -> impl Iterator<Item = &'a Alphabet> + use<'a> {
        [self.context.alphabet, self.declared].into_iter().flatten()
    }

    pub fn has_symbol(&self, name: &str) -> bool {
        self.alphabets().any(|alphabet| alphabet.contains(name))
    }

    /// What Σ stands for. A JFLAP file declares no alphabet, only its long symbols.
    pub fn sigma(&self) -> Option<&'a Alphabet> {
        self.declared
            .filter(|_| self.dialect == Dialect::Plain)
            .or(self.context.alphabet)
    }
}

pub(super) enum Part {
    Epsilon,
    Symbol(Symbol),
    Long(String, Regex),
}

/// One edge for each part.
#[derive(Default)]
pub(super) struct Reading {
    pub parts: Vec<Part>,
    pub warnings: Vec<Diagnostic>,
}

pub(super) fn is_epsilon(text: &str) -> bool {
    EPSILON_SPELLINGS
        .iter()
        .any(|spelling| spelling.eq_ignore_ascii_case(text))
}

pub(super) fn read(label: &str, around: Surroundings) -> Read<Reading> {
    let mut reading = Reading::default();
    let (jflap, bare) = (around.dialect == Dialect::Jflap, label.trim());
    if around.has_symbol(label) {
        reading.parts.push(Part::Symbol(label.into()));
    } else if jflap && label == " " && around.sigma().is_none() {
        reading.warn(
            "label-space",
            "a label that is one space is read as the symbol space, as JFLAP reads it".to_owned(),
        );
        reading.parts.push(Part::Symbol(label.into()));
    } else if let Some(excluded) = after_sigma(bare)
        .filter(|_| !around.has_symbol(bare) && (!jflap || around.sigma().is_some()))
    {
        reading.all_but(excluded, around)?;
    } else if bare.len() > 1
        && (bare.contains('→') || bare.contains("->"))
        && bare.contains([',', ';'])
        && !jflap
    {
        let message = format!(
            "{} is a move of a pushdown automaton or Turing machine, not of a finite automaton",
            quoted(bare)
        );
        return Err(Diagnostic::error("other-machine", message));
    } else if bare.contains(',')
        && bare.contains(|c: char| c != ',' && !c.is_whitespace())
        && !around.has_symbol(bare)
    {
        if jflap {
            let message = format!(
                "{} is read as one edge for each part, but JFLAP itself reads the comma as a character",
                quoted(label)
            );
            reading.warn("label-comma", message);
        }
        let braced = ["{}", "[]"]
            .iter()
            .find_map(|ends| bare.strip_prefix(&ends[..1])?.strip_suffix(&ends[1..]));
        let inner = braced
            .filter(|inner| !inner.contains(['[', ']', '{', '}']))
            .unwrap_or(bare);
        for part in inner
            .split(',')
            .map(str::trim)
            .filter(|part| !part.is_empty())
        {
            reading.one_part(part, around)?;
        }
    } else {
        if jflap && bare != label {
            let meant = if bare.is_empty() {
                "the empty word".to_owned()
            } else {
                quoted(bare)
            };
            reading.warn(
                "label-space",
                format!(
                    "{} is read as {meant}, but JFLAP itself reads the space as a character",
                    quoted(label)
                ),
            );
        }
        reading.one_part(bare, around)?;
    }
    Ok(reading)
}

/// What follows the minus sign in `Σ-a`; empty for `Σ` itself.
fn after_sigma(label: &str) -> Option<&str> {
    let rest = ["Σ", "∑", "\\Sigma"]
        .iter()
        .find_map(|sigma| label.strip_prefix(sigma))?
        .trim_start();
    let minus = ["\\setminus", "-", "−", "–", "∖", "\\"]
        .iter()
        .find_map(|minus| rest.strip_prefix(minus));
    minus
        .map(str::trim)
        .filter(|excluded| !excluded.is_empty())
        .or(rest.is_empty().then_some(""))
}

fn unclear(label: &str, why: &str) -> Diagnostic {
    Diagnostic::error(
        "unclear-label",
        format!("the label {} {why}", quoted(label)),
    )
}

impl Reading {
    fn warn(&mut self, code: &'static str, message: String) {
        self.warnings.push(Diagnostic::warning(code, message));
    }

    fn all_but(&mut self, excluded: &str, around: Surroundings) -> Read<()> {
        let alphabet = around.sigma().ok_or_else(|| {
            unclear("Σ", "needs an alphabet, and none is known")
                .advice("declare `alphabet`, or list the symbols")
        })?;
        let excluded: Vec<_> = excluded
            .trim_matches(['{', '}'])
            .split(',')
            .map(str::trim)
            .filter(|s| !s.is_empty())
            .collect();
        if let Some(stranger) = excluded.iter().find(|symbol| !alphabet.contains(symbol)) {
            return Err(unclear(
                "Σ",
                &format!(
                    "leaves out {}, which is not in the alphabet",
                    quoted(stranger)
                ),
            ));
        }
        let kept = alphabet
            .symbols()
            .iter()
            .filter(|symbol| !excluded.contains(&&***symbol));
        self.parts.extend(kept.cloned().map(Part::Symbol));
        Ok(())
    }

    fn one_part(&mut self, text: &str, around: Surroundings) -> Read<()> {
        let jflap = around.dialect == Dialect::Jflap;
        let bracketed = text
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'))
            .filter(|inner| !inner.is_empty() && !inner.contains(']'));
        let spelt = || {
            let known = if jflap {
                around.alphabets().collect()
            } else {
                Vec::from_iter(around.context.alphabet)
            };
            known
                .into_iter()
                .find_map(|alphabet| words::spell(text, alphabet))
        };
        if around.has_symbol(text) || !is_epsilon(text) && text.chars().nth(1).is_none() {
            self.parts.push(Part::Symbol(text.into()));
        } else if is_epsilon(text) {
            self.parts.push(Part::Epsilon);
        } else if let Some(inner) = bracketed {
            self.parts
                .extend(character_class(inner)?.into_iter().map(Part::Symbol));
        } else if let Some(symbols) = bare_range(text, around) {
            self.warn(
                "label-range",
                format!("{} is read as a range of symbols", quoted(text)),
            );
            self.parts.extend(symbols.into_iter().map(Part::Symbol));
        } else if jflap && text.contains(['(', ')', '+', '*', '|']) {
            let parsed = regex::parse_in(text, around).map_err(|(error, _)| {
                let message = format!(
                    "the label {} is no regular expression: {}",
                    quoted(text),
                    error.message
                );
                Diagnostic { message, ..error }
            })?;
            self.warn(
                "label-regex",
                format!(
                    "{} is read as a regular expression, which JFLAP itself cannot run",
                    quoted(text)
                ),
            );
            self.parts.push(Part::Long(text.to_owned(), parsed.regex));
        } else if let Some(symbols) = choice(text, around) {
            self.warn(
                "label-comma",
                format!("{} is read as one edge for each symbol", quoted(text)),
            );
            symbols
                .into_iter()
                .try_for_each(|symbol| self.one_part(symbol, around))?;
        } else if is_oddly_separated(text, around) {
            return Err(unclear(text, "could be a word or a choice of symbols")
                .advice("write a choice with commas, as in `a, b`, and a word without spaces"));
        } else if let Some(word) = spelt() {
            if !jflap {
                self.warn(
                    "label-word",
                    format!(
                        "{} is read as its symbols one after the other",
                        quoted(text)
                    ),
                );
            }
            self.parts
                .push(Part::Long(text.to_owned(), word_regex(&word)));
        } else if jflap {
            if text.contains([' ', '-', '.']) {
                self.warn(
                    "label-word",
                    format!(
                        "{} is read character by character, as JFLAP reads it",
                        quoted(text)
                    ),
                );
            }
            let characters: Vec<_> = text.chars().map(String::from).collect();
            self.parts
                .push(Part::Long(text.to_owned(), word_regex(&characters)));
        } else {
            self.parts.push(Part::Symbol(text.into()));
        }
        Ok(())
    }
}

/// `0|1`, `0 or 1` or `{0}`, where each part is a symbol of the problem.
fn choice<'t>(text: &'t str, around: Surroundings) -> Option<Vec<&'t str>> {
    let alphabet = around.context.alphabet?;
    let inner = text
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'))
        .unwrap_or(text);
    let parts: Vec<_> = inner
        .split(" or ")
        .flat_map(|part| part.split(['|', '∪', '+']))
        .map(str::trim)
        .collect();
    let is_symbol = |part: &&str| alphabet.contains(part) || !part.is_empty() && is_epsilon(part);
    (parts.iter().all(is_symbol) && !["|", "+", "{"].iter().any(|sign| alphabet.contains(sign)))
        .then_some(parts)
}

/// `a b`, `0/1`: the problem's symbols, with something between them that is no comma.
fn is_oddly_separated(text: &str, around: Surroundings) -> bool {
    let separates = |c: char| " |/;+*()∪^".contains(c);
    around.context.alphabet.is_some_and(|alphabet| {
        let known = |piece: &str| is_epsilon(piece) || words::spell(piece, alphabet).is_some();
        let declares_words = around.declared.is_some() && around.dialect == Dialect::Jflap;
        !declares_words
            && text.contains(|c| separates(c) && !alphabet.contains(c.encode_utf8(&mut [0; 4])))
            && text.split(separates).all(known)
    })
}

/// `0-9` or `0..9`, where the alphabet shows that nothing else can be meant.
fn bare_range(text: &str, around: Surroundings) -> Option<Vec<Symbol>> {
    let (dash, (first, last)) = ["-", "..", "…"]
        .iter()
        .find_map(|dash| Some((dash, text.split_once(dash)?)))?;
    let single = |end: &str| end.chars().count() == 1 && around.has_symbol(end);
    let dash_is_symbol = dash.chars().any(|c| around.has_symbol(&c.to_string()));
    (single(first) && single(last) && !dash_is_symbol)
        .then(|| character_class(&format!("{first}-{last}")).ok())?
}

/// The inside of `[a-c0-9_]`.
pub(super) fn character_class(inner: &str) -> Read<Vec<Symbol>> {
    let refuse = |why| {
        Diagnostic::error(
            "bad-range",
            format!("the range {} {why}", quoted(&format!("[{inner}]"))),
        )
    };
    let characters: Vec<char> = inner
        .chars()
        .filter(|&c| !c.is_whitespace() && c != ',')
        .collect();
    if let ['^', _, ..] | [] = characters[..] {
        return Err(refuse("does not list its symbols"));
    }
    let (mut rest, mut symbols) = (&characters[..], Vec::new());
    while let Some((&first, after)) = rest.split_first() {
        let (last, after) = if let ['-', last, after @ ..] = after {
            (*last, after)
        } else {
            (first, after)
        };
        if last < first {
            return Err(refuse("runs backwards"));
        }
        symbols.extend(
            (first..=last)
                .take(LONGEST_RANGE + 1)
                .map(|c| Symbol::from(c.to_string())),
        );
        if symbols.len() > LONGEST_RANGE {
            return Err(refuse("has over a thousand symbols"));
        }
        rest = after;
    }
    Ok(symbols)
}

pub(super) fn word_regex(word: &[impl AsRef<str>]) -> Regex {
    let symbols = word.iter().map(|symbol| Op::Symbol(symbol.as_ref().into()));
    Regex(
        symbols
            .chain(std::iter::repeat_n(
                Op::Concat,
                word.len().saturating_sub(1),
            ))
            .collect(),
    )
}

/// Whether this text, at the tail of an arrow or on it, only says that the arrow marks the start.
pub(super) fn means_start(text: &str) -> bool {
    let word = text
        .trim_matches(|c: char| !c.is_alphabetic())
        .to_lowercase();
    text.trim().is_empty() || ["start", "init", "initial", "begin", "entry"].contains(&&*word)
}

/// Whether a symbol stays itself when a label lists it with others.
pub(super) fn fits_in_a_list(symbol: &str) -> bool {
    !symbol.contains([',', '[', ']', '{', '}', '→'])
        && !symbol.contains("->")
        && !means_start(symbol)
}

/// For formats that declare no alphabet: each symbol must be read back as itself, and `fit` the format.
pub(super) fn check_writable(
    machine: &Machine,
    dialect: Dialect,
    fits: impl Fn(&str) -> bool,
) -> Result<(), Unwritable> {
    let around = Surroundings {
        dialect,
        declared: None,
        context: Context::new(&Limits::SUBMISSION),
    };
    for symbol in machine.nfa.alphabet().symbols() {
        let same = read(symbol, around).is_ok_and(
            |reading| matches!(&reading.parts[..], [Part::Symbol(read)] if read == symbol),
        );
        if !(same && fits(symbol) && super::decode::survives(symbol)) {
            return Err(Unwritable::Symbol(symbol.to_string()));
        }
    }
    Ok(())
}
