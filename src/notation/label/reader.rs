//! A label while it is read, and the steps that JFLAP's labels share with all others.

use super::moves::{Label, Move, single_moves, word_regex};
use crate::automata::{Alphabet, Symbol, Word};
use crate::notation::expression::{self, Reading};
use crate::notation::notes::needs_alphabet;
use crate::notation::{Conventions, Site, words};
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Message, Span, message};

pub(super) struct Reader<'a> {
    pub conventions: Conventions<'a>,
    pub label: Label,
}

impl Reader<'_> {
    /// Adds an edge.
    pub fn add(&mut self, read: Move) {
        self.label.moves.push(read);
    }

    /// Adds an edge for each symbol.
    pub fn add_symbols(&mut self, symbols: impl IntoIterator<Item = Symbol>) {
        self.label
            .moves
            .extend(symbols.into_iter().map(Move::Symbol));
    }

    /// Adds one edge that reads the symbols one after the other.
    pub fn add_word(&mut self, typed: &str, word: &[impl AsRef<str>]) {
        self.add(Move::Long(typed.to_owned(), word_regex(word)));
    }

    /// Says how `typed` was read.
    pub fn warn(&mut self, code: Code, typed: &str, how: impl Into<Message>) {
        let message = message!("{} is read {}", quoted(typed), how.into());
        self.label.notes.warn(Finding::warning(code, message));
    }

    /// Says that `typed` is taken as it stands only because it was not understood.
    pub fn warn_of_unknown(&mut self, typed: &str) {
        let message = message!(
            "the label {} is neither made of the alphabet's symbols \
             nor a notation that nerode knows",
            quoted(typed)
        );
        let help = "write a symbol, ε, or a list such as `a, b`";
        self.label
            .notes
            .warn(Finding::warning(Code::UnclearLabel, message).help(help));
    }

    /// The word that the known symbols spell.
    pub fn as_word(&self, text: &str) -> Option<Word> {
        let mut alphabets = self.conventions.alphabets();
        alphabets.find_map(|alphabet| words::spell(text, alphabet))
    }

    /// The label as an expression. An assignment's `plus` is not meant for labels.
    pub fn as_expression(&self, text: &str) -> Result<Reading, Finding> {
        let mut conventions = self.conventions;
        conventions.context.plus = None;
        expression::read(text, conventions)
    }

    /// Adds the edges of an expression, and returns whether each reads at most one symbol.
    pub fn add_expression(&mut self, typed: &str, Reading { regex, mut notes }: Reading) -> bool {
        let single = single_moves(&regex);
        let is_choice = single.is_some();
        match single {
            Some(moves) => {
                self.label.moves.extend(moves);
                notes
                    .warnings
                    .retain(|warning| warning.code != Code::PlusAsUnion);
            }
            None => self.add(Move::Long(typed.to_owned(), regex)),
        }
        self.label.notes.absorb(notes, |_| Span::default());
        is_choice
    }
}

/// The label, for a doubt about it.
pub(super) fn site(typed: &str) -> Site {
    Site::named(typed, 0)
}

/// The warning for a machine without an alphabet in which a symbol looks like a stand-in
/// for ε. An `e` among `d` and `f` does not.
pub(crate) fn symbol_that_may_be_epsilon(symbols: &Alphabet) -> Option<Finding> {
    let has_neighbours = symbols.contains("d") || symbols.contains("f");
    let stand_ins = ["e", "$", "є", "∈"].into_iter().skip(has_neighbours.into());
    let mut found = stand_ins.filter(|stand_in| symbols.contains(stand_in));
    found.next().map(needs_alphabet)
}
