//! So that a label is read only once, however many edges have it.

use foldhash::HashMap;

use crate::automata::SymbolId;

/// The labels already found to be one symbol. Nearly all are one
/// character, and need no hashing.
pub(super) struct PlainLabels {
    ascii: [Option<SymbolId>; 128],
    longer: HashMap<String, SymbolId>,
}

impl PlainLabels {
    /// None yet.
    pub fn new() -> Self {
        Self {
            ascii: [None; 128],
            longer: HashMap::default(),
        }
    }

    /// The symbol that a label has been found to be.
    #[inline]
    pub fn get(&self, label: &str) -> Option<SymbolId> {
        match *label.as_bytes() {
            [byte @ ..128] => self.ascii[usize::from(byte)],
            _ => self.longer.get(label).copied(),
        }
    }

    /// Remembers that a label is just this symbol.
    pub fn insert(&mut self, label: &str, symbol: SymbolId) {
        match *label.as_bytes() {
            [byte @ ..128] => self.ascii[usize::from(byte)] = Some(symbol),
            _ => _ = self.longer.insert(label.to_owned(), symbol),
        }
    }
}
