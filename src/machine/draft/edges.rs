//! Adding edges to a draft, by their labels or by their symbols.

use super::states::{Draft, check_length};
use crate::automata::{Alphabet, Regex, StateId};
use crate::machine::model::LongEdge;
use crate::notation::label::{self, Move};
use crate::notation::symbols::only_character;
use crate::notation::{Dialect, is_epsilon};
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Limit, Span, message};

impl Draft<'_> {
    /// Whether a label is one letter that the alphabet is known not to have.
    pub fn is_foreign_letter(&self, label: &str) -> bool {
        let is_letter = only_character(label).is_some_and(char::is_alphabetic);
        let lacks_it = |alphabet: &Alphabet| !alphabet.contains(label);
        is_letter && !is_epsilon(label) && self.conventions().sigma().is_some_and(lacks_it)
    }

    /// An arrow without a label is an ε-move, unless its label was forgotten.
    pub fn unlabelled_edge(
        &mut self,
        from: StateId,
        to: StateId,
        offset: usize,
    ) -> Result<(), Finding> {
        let message = "this arrow has no label, and is read as an ε-move";
        let warning = Finding::warning(Code::UnclearDrawing, message).at(offset);
        self.warn(warning.help("label it with its symbols, or with ε"));
        self.word_edge(from, &[], to)
    }

    /// Adds the edges that a label stands for.
    #[inline(always)]
    pub fn edge(
        &mut self,
        from: StateId,
        label: &str,
        to: StateId,
        offset: usize,
    ) -> Result<(), Finding> {
        match self.plain_labels.get(label) {
            Some(symbol) => self.builder.add_edge(from, Some(symbol), to),
            None => self.edge_with_new_label(from, label, to, offset)?,
        }
        self.check_size()
    }

    #[inline]
    pub(super) fn check_size(&self) -> Result<(), Finding> {
        let count = self.builder.edges.len() + self.long_size + self.fallbacks.len();
        let limits = self.context.limits;
        limits.check(Limit::Transitions, count, "there are too many transitions")
    }

    fn edge_with_new_label(
        &mut self,
        from: StateId,
        typed: &str,
        to: StateId,
        offset: usize,
    ) -> Result<(), Finding> {
        if self.context.writes {
            return self.writing_edge(from, typed, None, to, offset);
        }
        check_length(typed, offset)?;
        self.reads_labels = self.dialect != Dialect::Jflap;
        let label = label::read(typed, self.conventions());
        let label = label.map_err(|error| error.at(offset))?;
        self.notes.absorb(label.notes, |_| Span::at(offset));
        for read in label.moves {
            match read {
                Move::Epsilon => self.builder.add_edge(from, None, to),
                Move::Long(label, regex) => self.long_edge(LongEdge { from, label, to }, regex),
                Move::Otherwise => self.fallbacks.push((from, to)),
                Move::Symbol(name) => {
                    self.warn_if_undeclared(&name, offset);
                    let symbol = self.builder.symbol(&name);
                    self.builder.add_edge(from, Some(symbol), to);
                    if *name == *typed {
                        self.plain_labels.insert(typed, symbol);
                    }
                }
            }
        }
        Ok(())
    }

    fn warn_if_undeclared(&mut self, symbol: &str, offset: usize) {
        if let Some(declared) = &self.declared
            && self.dialect == Dialect::Plain
            && !declared.contains(symbol)
        {
            let message = message!(
                "{} is not in the alphabet that this file declares",
                quoted(symbol)
            );
            self.warn(Finding::warning(Code::UndeclaredSymbol, message).at(offset));
        }
    }

    /// An edge that reads exactly these symbols, whatever they would mean in a label.
    pub fn word_edge(&mut self, from: StateId, word: &[&str], to: StateId) -> Result<(), Finding> {
        for symbol in word {
            check_length(symbol, self.offsets[from.index()] as usize)?;
        }
        match word {
            [] => self.builder.add_edge(from, None, to),
            [name] => {
                let symbol = self.builder.symbol(name);
                self.builder.add_edge(from, Some(symbol), to);
            }
            _ => {
                let label = word.concat();
                self.long_edge(LongEdge { from, label, to }, label::word_regex(word));
            }
        }
        self.check_size()
    }

    /// Its hidden states must come after all named ones, so it waits for `finish`.
    fn long_edge(&mut self, edge: LongEdge, regex: Regex) {
        self.long_size += regex.0.len();
        self.long_edges.push((edge, regex));
    }
}
