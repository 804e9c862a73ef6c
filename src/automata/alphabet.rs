//! Symbols, sorted by code points, so that the order of ids is the order of counterexamples.

use std::sync::Arc;

use super::SymbolId;

pub(crate) type Symbol = Arc<str>;
pub(crate) type Word = Vec<Symbol>;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Alphabet(Arc<[Symbol]>);

impl<S: Into<Symbol>> FromIterator<S> for Alphabet {
    fn from_iter<I: IntoIterator<Item = S>>(symbols: I) -> Self {
        let mut symbols: Vec<Symbol> = symbols.into_iter().map(Into::into).collect();
        symbols.sort_unstable();
        symbols.dedup();
        Self(symbols.into())
    }
}

impl Alphabet {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn symbols(&self) -> &[Symbol] {
        &self.0
    }

    pub fn ids(&self) -> impl Iterator<Item = SymbolId> + Clone + use<> {
        (0..self.len()).map(SymbolId::new)
    }

    pub fn name(&self, id: SymbolId) -> &Symbol {
        &self.0[id.index()]
    }

    pub fn find(&self, name: &str) -> Option<SymbolId> {
        self.0
            .binary_search_by(|symbol| (**symbol).cmp(name))
            .ok()
            .map(SymbolId::new)
    }

    pub fn contains(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    pub fn union(&self, other: &Self) -> Self {
        if self == other {
            return self.clone();
        }
        self.0.iter().chain(other.0.iter()).cloned().collect()
    }

    /// For each of these symbols, its id in `other`.
    pub fn ids_in(&self, other: &Self) -> Vec<Option<SymbolId>> {
        self.0.iter().map(|symbol| other.find(symbol)).collect()
    }

    pub fn spell(&self, word: &[SymbolId]) -> Word {
        word.iter().map(|&id| self.name(id).clone()).collect()
    }
}
