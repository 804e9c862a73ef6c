//! How many words a DFA accepts.
//!
//! Counts overflow any integer, so they are floats. They are only added, in a fixed order, so
//! every machine computes the same bits.

use super::{Alphabet, Budget, Dfa, Spent, StateId, SymbolId, live};

/// The words over an alphabet up to some length, by the state to which they lead.
pub(crate) struct Census<'a> {
    dfa: &'a Dfa,
    symbols: Vec<SymbolId>,
    /// Of the longest words alone.
    longest: Vec<f64>,
    all: Vec<f64>,
}

impl<'a> Census<'a> {
    /// At first it has the empty word alone.
    pub fn new(dfa: &'a Dfa, alphabet: &Alphabet) -> Self {
        let mut all = vec![0.0; dfa.state_count()];
        all[Dfa::START.index()] = 1.0;
        Self {
            dfa,
            symbols: alphabet
                .ids_in(dfa.alphabet())
                .into_iter()
                .flatten()
                .collect(),
            longest: all.clone(),
            all,
        }
    }

    /// Adds the words that are one symbol longer.
    pub fn lengthen(&mut self, budget: &mut Budget) -> Result<(), Spent> {
        budget.spend(self.dfa.table.len().max(1))?;
        let mut longer = vec![0.0; self.all.len()];
        for (state, count) in self.dfa.states().zip(&self.longest) {
            for &symbol in &self.symbols {
                longer[self.dfa.next(state, symbol).index()] += count;
            }
        }
        for (all, more) in self.all.iter_mut().zip(&longer) {
            *all += more;
        }
        self.longest = longer;
        Ok(())
    }

    /// Of the words so far that end in a `wanted` state.
    pub fn count(&self, wanted: impl Fn(StateId) -> bool) -> f64 {
        let states = self.dfa.states().filter(|&state| wanted(state));
        states.fold(0.0, |sum, state| sum + self.all[state.index()])
    }
}

/// The number of accepted words, which is infinite if one passes through a cycle.
pub(crate) fn word_count(dfa: &Dfa) -> f64 {
    let is_live = live(&dfa.to_nfa());
    let live_targets = |state| dfa.row(state).iter().filter(|to| is_live[to.index()]);
    let mut open_entries = vec![0_usize; dfa.state_count()];
    for to in dfa.states().flat_map(live_targets) {
        open_entries[to.index()] += 1;
    }
    if open_entries[Dfa::START.index()] > 0 {
        return f64::INFINITY;
    }
    // A state is taken once all ways into it are counted, which on a cycle is never.
    let mut ways = vec![0.0; dfa.state_count()];
    ways[Dfa::START.index()] = 1.0;
    let (mut ready, mut total) = (vec![Dfa::START], 0.0_f64);
    while let Some(state) = ready.pop() {
        if dfa.is_accepting(state) {
            total += ways[state.index()];
        }
        for &to in live_targets(state) {
            ways[to.index()] += ways[state.index()];
            open_entries[to.index()] -= 1;
            if open_entries[to.index()] == 0 {
                ready.push(to);
            }
        }
    }
    if open_entries.iter().any(|&open| open > 0) {
        return f64::INFINITY;
    }
    total.min(f64::MAX)
}
