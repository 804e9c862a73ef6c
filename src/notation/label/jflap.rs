//! JFLAP's labels. To JFLAP each is a word, or one range, but people mean more by them.

use super::moves::Move;
use super::reader::{Reader, site};
use crate::automata::Symbol;
use crate::notation::Doubt;
use crate::notation::signs::is_epsilon_beside_alphabet;
use crate::notation::symbols::{character_range, symbol_of};
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, message};

/// What JFLAP reads of a label with a bracket: the range whose ends are the first and the
/// third character after it, and nothing else.
pub(super) fn first_range(label: &str) -> Option<Vec<Symbol>> {
    let mut after = label.split_once('[')?.1.chars();
    character_range(after.next()?, after.nth(1)?)
}

/// Whether a label is a range just as JFLAP wants it, whatever its ends are.
pub(super) fn is_plain_range(label: &str) -> bool {
    let characters: Vec<char> = label.chars().take(6).collect();
    matches!(characters[..], ['[', _, '-', _, ']'])
}

impl Reader<'_> {
    /// Says that the space round a label is dropped.
    pub(super) fn warn_of_space(&mut self, typed: &str) {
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

    /// One character that is not in the alphabet.
    pub(super) fn jflap_character(&mut self, c: char) {
        let symbol = symbol_of(c);
        let is_symbol = !is_epsilon_beside_alphabet(&symbol)
            || self.conventions.sigma().is_none()
            || self
                .label
                .notes
                .decide(Doubt::EpsilonInJflap, true, site(&symbol));
        self.add(if is_symbol {
            Move::Symbol(symbol)
        } else {
            Move::Epsilon
        });
    }

    /// Adds what JFLAP reads of a label with a range in it, if that is the reading to take.
    pub(super) fn takes_first_range(&mut self, text: &str) -> bool {
        let has_range = |(_, after): (&str, &str)| after.chars().nth(1) == Some('-');
        let range = first_range(text).filter(|_| text.split_once('[').is_some_and(has_range));
        let Some(symbols) = range.filter(|_| !is_plain_range(text)) else {
            return false;
        };
        let is_expression = self
            .label
            .notes
            .decide_aloud(Doubt::RangeInJflap, true, site(text));
        if !is_expression {
            self.add_symbols(symbols);
        }
        !is_expression
    }

    /// Several characters that are no list, class or range.
    pub(super) fn jflap_text(&mut self, text: &str) -> Result<(), Finding> {
        let is_operator = |c: char| "()+*|∪[".contains(c) && !self.conventions.has_character(c);
        let has_operator = text.contains(is_operator);
        // `++` and `/*` are the words of a programming language.
        if has_operator && text.contains(char::is_alphanumeric) {
            match self.as_expression(text) {
                Ok(reading) => {
                    self.add_expression(text, reading);
                    if !text.contains('[') {
                        let how = "as a regular expression, which JFLAP itself cannot run";
                        self.warn(Code::LabelRegex, text, how);
                    }
                    return Ok(());
                }
                Err(error) if error.code == Code::Limit => return Err(error),
                Err(_) => {}
            }
        }
        if let Some(word) = self.as_word(text) {
            self.add_word(text, &word);
            return Ok(());
        }
        if has_operator && self.conventions.sigma().is_some() {
            self.warn_of_unknown(text);
        } else if text.contains('[') {
            self.warn(
                Code::LabelWord,
                text,
                "character by character, which JFLAP itself does not do",
            );
        } else if has_operator || text.contains([' ', '-', '.']) {
            self.warn(
                Code::LabelWord,
                text,
                "character by character, as JFLAP reads it",
            );
        }
        let characters: Vec<_> = text.chars().map(symbol_of).collect();
        self.add_word(text, &characters);
        Ok(())
    }
}
