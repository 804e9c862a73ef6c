//! What the text on an edge means. `docs/formats.md` has the table.

use super::sets::between;
use super::symbols::{SIGMA, character_class};
use super::{Conventions, expression, is_epsilon, words};
use crate::automata::{Op, Regex, Symbol, Word};
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Message, message};

const START_WORDS: [&str; 5] = ["start", "init", "initial", "begin", "entry"];

/// What one edge reads.
pub(crate) enum Move {
    Epsilon,
    Symbol(Symbol),
    /// A word or an expression, as it was typed and as it is read.
    Long(String, Regex),
}

/// The edges that a label stands for.
#[derive(Default)]
pub(crate) struct Label {
    pub moves: Vec<Move>,
    /// Where it could have been read in another way.
    pub warnings: Vec<Finding>,
}

/// Reads the text on an edge. Its findings have no place yet.
pub(crate) fn read(typed: &str, conventions: Conventions) -> Result<Label, Finding> {
    let mut reader = Reader {
        conventions,
        label: Label::default(),
    };
    reader.whole(typed)?;
    Ok(reader.label)
}

/// Whether this text, at the tail of an arrow or on it, only says that the
/// arrow marks the start.
pub(crate) fn means_start(text: &str) -> bool {
    let word = text
        .trim_matches(|c: char| !c.is_alphabetic())
        .to_lowercase();
    text.trim().is_empty() || START_WORDS.contains(&word.as_str())
}

/// Whether a symbol stays itself when a label lists it with others.
pub(crate) fn fits_in_a_list(symbol: &str) -> bool {
    let is_punctuation = symbol.contains([',', '[', ']', '{', '}']) || has_arrow(symbol);
    !is_punctuation && !means_start(symbol)
}

/// The expression for these symbols one after the other.
pub(crate) fn word_regex(word: &[impl AsRef<str>]) -> Regex {
    let symbols = word.iter().map(|symbol| Op::Symbol(symbol.as_ref().into()));
    let joints = std::iter::repeat_n(Op::Concat, word.len().saturating_sub(1));
    Regex(symbols.chain(joints).collect())
}

struct Reader<'a> {
    conventions: Conventions<'a>,
    label: Label,
}

impl Reader<'_> {
    fn add_symbol(&mut self, name: &str) {
        self.label.moves.push(Move::Symbol(name.into()));
    }

    fn add_symbols(&mut self, symbols: Vec<Symbol>) {
        self.label
            .moves
            .extend(symbols.into_iter().map(Move::Symbol));
    }

    fn add_long(&mut self, typed: &str, regex: Regex) {
        self.label.moves.push(Move::Long(typed.to_owned(), regex));
    }

    /// Says how `typed` was read.
    fn warn(&mut self, code: Code, typed: &str, how: impl Into<Message>) {
        let message = message!("{} is read {}", quoted(typed), how.into());
        self.label.warnings.push(Finding::warning(code, message));
    }

    fn whole(&mut self, typed: &str) -> Result<(), Finding> {
        let conventions = self.conventions;
        let is_jflap = conventions.is_jflap();
        // JFLAP has no Σ, so without an alphabet its labels are
        // taken as JFLAP takes them.
        let is_literal = is_jflap && conventions.sigma().is_none();
        let bare = typed.trim();
        let is_symbol = conventions.has_symbol(bare);
        if conventions.has_symbol(typed) {
            self.add_symbol(typed);
        } else if is_literal && typed == " " {
            let message = "a label that is one space is read as the symbol space, \
                 as JFLAP reads it";
            self.label
                .warnings
                .push(Finding::warning(Code::LabelSpace, message));
            self.add_symbol(typed);
        } else if !is_symbol
            && !is_literal
            && let Some(excluded) = after_sigma(bare)
        {
            self.all_but(excluded)?;
        } else if !is_jflap && has_arrow(bare) && bare.contains([',', ';']) {
            let message = message!(
                "{} is a move of a pushdown automaton or Turing machine, \
                 not of a finite automaton",
                quoted(bare)
            );
            return Err(Finding::error(Code::OtherMachine, message));
        } else if !is_symbol && is_list(bare) {
            self.list(typed)?;
        } else {
            if is_jflap && bare != typed {
                self.warn_of_space(typed);
            }
            self.one_part(bare)?;
        }
        Ok(())
    }

    fn warn_of_space(&mut self, typed: &str) {
        let meant = match typed.trim() {
            "" => "the empty word".into(),
            bare => quoted(bare),
        };
        let how = message!(
            "as {}, but JFLAP itself reads the space as a character",
            meant
        );
        self.warn(Code::LabelSpace, typed, how);
    }

    /// `Σ`, less the symbols that are `excluded`.
    fn all_but(&mut self, excluded: &str) -> Result<(), Finding> {
        let Some(alphabet) = self.conventions.sigma() else {
            let error = unclear("Σ", "needs an alphabet, and none is known");
            return Err(error.help("declare `alphabet`, or list the symbols"));
        };
        let without_braces = excluded.trim_matches(['{', '}']);
        let excluded: Vec<_> = between_commas(without_braces).collect();
        if let Some(stranger) = excluded.iter().find(|symbol| !alphabet.contains(symbol)) {
            let why = message!(
                "leaves out {}, which is not in the alphabet",
                quoted(stranger)
            );
            return Err(unclear("Σ", why));
        }
        let mut kept = alphabet.symbols().to_vec();
        kept.retain(|symbol| !excluded.contains(&symbol.as_ref()));
        self.add_symbols(kept);
        Ok(())
    }

    /// `a, b` or `{a, b}`.
    fn list(&mut self, typed: &str) -> Result<(), Finding> {
        if self.conventions.is_jflap() {
            let how = "as one edge for each part, \
                       but JFLAP itself reads the comma as a character";
            self.warn(Code::LabelComma, typed, how);
        }
        let bare = typed.trim();
        let parts = match between(bare, '{', '}').or(between(bare, '[', ']')) {
            Some(inside) if !inside.contains(['[', ']', '{', '}']) => inside,
            _ => bare,
        };
        between_commas(parts).try_for_each(|part| self.one_part(part))
    }

    fn one_part(&mut self, text: &str) -> Result<(), Finding> {
        let conventions = self.conventions;
        if conventions.has_symbol(text) {
            self.add_symbol(text);
        } else if is_epsilon(text) {
            self.label.moves.push(Move::Epsilon);
        } else if text.chars().nth(1).is_none() {
            self.add_symbol(text);
        } else if let Some(inside) = between(text, '[', ']')
            && !inside.is_empty()
            && !inside.contains(']')
        {
            self.add_symbols(character_class(inside)?);
        } else if let Some(symbols) = bare_range(text, conventions) {
            self.warn(Code::LabelRange, text, "as a range of symbols");
            self.add_symbols(symbols);
        } else if conventions.is_jflap() && text.contains(['(', ')', '+', '*', '|']) {
            self.expression(text)?;
        } else if let Some(symbols) = choice(text, conventions) {
            self.warn(Code::LabelComma, text, "as one edge for each symbol");
            for symbol in symbols {
                self.one_part(symbol)?;
            }
        } else if is_oddly_separated(text, conventions) {
            let help = "write a choice with commas, as in `a, b`, \
                        and a word without spaces";
            let error = unclear(text, "could be a word or a choice of symbols");
            return Err(error.help(help));
        } else {
            self.word_or_long_symbol(text);
        }
        Ok(())
    }

    fn expression(&mut self, text: &str) -> Result<(), Finding> {
        let reword = |why: &Message| {
            message!(
                "the label {} is no regular expression: {}",
                quoted(text),
                why
            )
        };
        let reading = expression::read(text, self.conventions);
        let regex = reading.map_err(|error| error.reworded(reword))?.regex;
        let how = "as a regular expression, which JFLAP itself cannot run";
        self.warn(Code::LabelRegex, text, how);
        self.add_long(text, regex);
        Ok(())
    }

    fn word_or_long_symbol(&mut self, text: &str) {
        let is_jflap = self.conventions.is_jflap();
        if let Some(word) = as_word(text, self.conventions) {
            if !is_jflap {
                self.warn(Code::LabelWord, text, "as its symbols one after the other");
            }
            self.add_long(text, word_regex(&word));
        } else if is_jflap {
            if text.contains([' ', '-', '.']) {
                self.warn(
                    Code::LabelWord,
                    text,
                    "character by character, as JFLAP reads it",
                );
            }
            let characters: Vec<_> = text.chars().map(String::from).collect();
            self.add_long(text, word_regex(&characters));
        } else {
            self.add_symbol(text);
        }
    }
}

fn unclear(label: &str, why: impl Into<Message>) -> Finding {
    let message = message!("the label {} {}", quoted(label), why.into());
    Finding::error(Code::UnclearLabel, message)
}

fn has_arrow(text: &str) -> bool {
    text.contains('→') || text.contains("->")
}

fn between_commas(text: &str) -> impl Iterator<Item = &str> {
    text.split(',')
        .map(str::trim)
        .filter(|part| !part.is_empty())
}

/// A comma alone is a symbol.
fn is_list(text: &str) -> bool {
    text.contains(',') && between_commas(text).next().is_some()
}

/// What follows the minus sign in `Σ-a`; empty for `Σ` itself.
fn after_sigma(label: &str) -> Option<&str> {
    const MINUS: [&str; 6] = ["\\setminus", "-", "−", "–", "∖", "\\"];
    let rest = SIGMA
        .iter()
        .find_map(|sigma| label.strip_prefix(sigma))?
        .trim_start();
    if rest.is_empty() {
        return Some("");
    }
    let excluded = MINUS
        .iter()
        .find_map(|minus| rest.strip_prefix(minus))?
        .trim();
    (!excluded.is_empty()).then_some(excluded)
}

/// The word that the problem's symbols spell, or in JFLAP the file's own too.
fn as_word(text: &str, conventions: Conventions) -> Option<Word> {
    if conventions.is_jflap() {
        conventions
            .alphabets()
            .find_map(|alphabet| words::spell(text, alphabet))
    } else {
        words::spell(text, conventions.context.alphabet?)
    }
}

/// The parts of `0|1`, `0 or 1` or `{0}`, where each is a symbol of the problem.
fn choice<'t>(text: &'t str, conventions: Conventions) -> Option<Vec<&'t str>> {
    let alphabet = conventions.context.alphabet?;
    if ["|", "+", "{"].iter().any(|sign| alphabet.contains(sign)) {
        return None;
    }
    let inside = between(text, '{', '}').unwrap_or(text);
    let parts = inside
        .split(" or ")
        .flat_map(|part| part.split(['|', '∪', '+']));
    let parts: Vec<_> = parts.map(str::trim).collect();
    let is_move = |part: &&str| alphabet.contains(part) || !part.is_empty() && is_epsilon(part);
    parts.iter().all(is_move).then_some(parts)
}

/// `a b`, `0/1`: the problem's symbols, with something between them that is no comma.
fn is_oddly_separated(text: &str, conventions: Conventions) -> bool {
    let Some(alphabet) = conventions.context.alphabet else {
        return false;
    };
    // JFLAP 8 puts spaces between long symbols.
    if conventions.is_jflap() && conventions.declared.is_some() {
        return false;
    }
    let separates = |c: char| " |/;+*()∪^".contains(c);
    let is_stray = |c: char| separates(c) && !alphabet.contains(&c.to_string());
    let is_word = |part: &str| is_epsilon(part) || words::spell(part, alphabet).is_some();
    text.contains(is_stray) && text.split(separates).all(is_word)
}

/// `0-9` or `0..9`, where the alphabet shows that nothing else can be meant.
fn bare_range(text: &str, conventions: Conventions) -> Option<Vec<Symbol>> {
    let dash = ["-", "..", "…"]
        .into_iter()
        .find(|dash| text.contains(dash))?;
    let (first, last) = text.split_once(dash)?;
    let is_end = |end: &str| end.chars().count() == 1 && conventions.has_symbol(end);
    let dash_is_symbol = dash.contains(|c| conventions.has_character(c));
    if dash_is_symbol || !is_end(first) || !is_end(last) {
        return None;
    }
    character_class(&format!("{first}-{last}")).ok()
}
