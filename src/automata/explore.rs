//! A DFA from a rule: what is remembered of a word, and how a symbol changes that.

use std::hash::Hash;

use foldhash::HashMap;

use super::minimize::minimize;
use super::{Alphabet, Budget, Dfa, Spent, StateId, SymbolId};

/// A move is found through a hash table, which is slower than the usual step.
const STEPS_OF_A_MOVE: usize = 16;
const BYTES_OF_A_STATE: usize = 96;

/// Makes several DFAs over one alphabet, on one budget.
pub(crate) struct Explorer<'a> {
    pub alphabet: &'a Alphabet,
    /// Of each DFA, before it is minimized.
    pub most_states: usize,
    pub budget: Budget,
}

/// Why there is no DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TooLarge {
    States,
    Spent(Spent),
}

impl From<Spent> for TooLarge {
    fn from(spent: Spent) -> Self {
        Self::Spent(spent)
    }
}

impl Explorer<'_> {
    /// The minimal DFA of the words that lead from `start` to a memory that it `accepts`.
    pub fn explore<Memory: Clone + Eq + Hash>(
        &mut self,
        start: Memory,
        step: impl Fn(&Memory, SymbolId) -> Memory,
        accepts: impl Fn(&Memory) -> bool,
    ) -> Result<Dfa, TooLarge> {
        let mut dfa = Dfa::without_states(self.alphabet);
        let mut states = HashMap::default();
        states.insert(start.clone(), Dfa::START);
        let mut memories = vec![start];
        while let Some(memory) = memories.get(dfa.state_count()).cloned() {
            dfa.accepting.push(accepts(&memory));
            for symbol in self.alphabet.ids() {
                let state = states.entry(step(&memory, symbol));
                dfa.table.push(*state.or_insert_with_key(|new| {
                    memories.push(new.clone());
                    StateId::new(memories.len() - 1)
                }));
            }
            if memories.len() > self.most_states {
                return Err(TooLarge::States);
            }
            self.budget.spend(STEPS_OF_A_MOVE * self.alphabet.len())?;
            let table = size_of_val(&dfa.table[..]);
            self.budget
                .hold(BYTES_OF_A_STATE * memories.len() + table)?;
        }
        Ok(minimize(dfa))
    }

    /// Two DFAs over the alphabet, run side by side. `accepts` gets both verdicts.
    pub fn combine(
        &mut self,
        left: &Dfa,
        right: &Dfa,
        accepts: impl Fn(bool, bool) -> bool,
    ) -> Result<Dfa, TooLarge> {
        self.explore(
            (Dfa::START, Dfa::START),
            |&(a, b), symbol| (left.next(a, symbol), right.next(b, symbol)),
            |&(a, b)| accepts(left.is_accepting(a), right.is_accepting(b)),
        )
    }
}
