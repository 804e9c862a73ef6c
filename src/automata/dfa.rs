//! Complete deterministic machines, as one flat table.

use super::{Alphabet, Nfa, StateId, Symbol, SymbolId};

/// Every state is reachable, and states are numbered breadth-first in symbol order, which is the
/// order of their least words. So two minimal machines for a language and alphabet are `==`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Dfa {
    pub(super) alphabet: Alphabet,
    pub(super) table: Vec<StateId>,
    pub(super) accepting: Vec<bool>,
}

impl Dfa {
    pub const START: StateId = StateId::new(0);

    pub(super) fn without_states(alphabet: &Alphabet) -> Self {
        Self {
            alphabet: alphabet.clone(),
            table: Vec::new(),
            accepting: Vec::new(),
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        StateId::range(self.state_count())
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    pub fn row(&self, state: StateId) -> &[StateId] {
        let width = self.alphabet.len();
        &self.table[state.index() * width..][..width]
    }

    pub fn next(&self, state: StateId, symbol: SymbolId) -> StateId {
        self.table[state.index() * self.alphabet.len() + symbol.index()]
    }

    /// `None` if the word has a symbol outside the alphabet.
    pub fn state_after(&self, word: &[Symbol]) -> Option<StateId> {
        word.iter().try_fold(Self::START, |state, symbol| {
            Some(self.next(state, self.alphabet.find(symbol)?))
        })
    }

    /// The rejecting state that no move leaves. A minimal machine has at most one.
    pub fn dead_state(&self) -> Option<StateId> {
        self.states().find(|&state| {
            !self.is_accepting(state) && self.row(state).iter().all(|&to| to == state)
        })
    }

    /// Every word over its alphabet.
    pub fn accepts_everything(&self) -> bool {
        !self.accepting.contains(&false)
    }

    pub fn accepts_nothing(&self) -> bool {
        !self.accepting.contains(&true)
    }

    /// A word with a symbol outside the alphabet is rejected.
    pub fn accepts(&self, word: &[Symbol]) -> bool {
        self.state_after(word)
            .is_some_and(|state| self.is_accepting(state))
    }

    /// The same for a word of its own symbols' ids.
    pub fn accepts_ids(&self, word: &[SymbolId]) -> bool {
        self.is_accepting(
            word.iter()
                .fold(Self::START, |state, &symbol| self.next(state, symbol)),
        )
    }

    pub fn live_state_count(&self) -> usize {
        self.state_count() - usize::from(self.dead_state().is_some())
    }

    pub fn to_nfa(&self) -> Nfa {
        let targets = self.table.iter().copied();
        Nfa::of_table(self.alphabet.clone(), self.accepting.clone(), targets)
    }
}
