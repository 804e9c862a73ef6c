//! Many DFAs that read one word together.

use super::{Alphabet, Dfa, SymbolId};

/// Their states are numbered through. All take a step before any takes the next, so no step waits
/// for the one before it, as it does in a single DFA.
pub(crate) struct Bank {
    starts: Vec<u32>,
    /// For each symbol, where it leads from each state.
    targets: Vec<Vec<u32>>,
    accepting: Vec<bool>,
}

impl Bank {
    /// The machines must be over this alphabet.
    pub fn of<'a>(machines: impl Iterator<Item = &'a Dfa>, alphabet: &Alphabet) -> Self {
        let mut bank = Self {
            starts: Vec::new(),
            targets: vec![Vec::new(); alphabet.len()],
            accepting: Vec::new(),
        };
        for dfa in machines {
            let start = bank.accepting.len() as u32;
            bank.starts.push(start);
            bank.accepting.extend(&dfa.accepting);
            for (symbol, targets) in alphabet.ids().zip(&mut bank.targets) {
                let target = |state| start + dfa.next(state, symbol).index() as u32;
                targets.extend(dfa.states().map(target));
            }
        }
        bank
    }

    /// Whether each machine accepts the word.
    pub fn verdicts(&self, word: &[SymbolId]) -> impl Iterator<Item = bool> {
        let mut states = self.starts.clone();
        for symbol in word {
            let targets = &self.targets[symbol.index()];
            for state in &mut states {
                *state = targets[*state as usize];
            }
        }
        states
            .into_iter()
            .map(|state| self.accepting[state as usize])
    }
}
