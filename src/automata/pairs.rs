//! The product construction as a course does it, with the pair that each state stands for.

use foldhash::HashMap;

use super::{Budget, Dfa, Nfa, Spent, StateId, SymbolId};

/// A state of each machine. `None` is where a missing move leads.
pub(crate) type Pair = [Option<StateId>; 2];

/// Two deterministic machines over one alphabet.
#[derive(Clone, Copy)]
pub(crate) struct SideBySide<'a> {
    pub machines: [&'a Nfa; 2],
    /// Gets the verdicts of both.
    pub accepts: fn(bool, bool) -> bool,
}

/// The part of a product that can be reached.
pub(crate) struct Pairs {
    pub dfa: Dfa,
    /// For each of its states, in the order in which they are found.
    pub pairs: Vec<Pair>,
}

impl SideBySide<'_> {
    pub fn start(&self) -> Pair {
        self.machines.map(|own| own.starts().first().copied())
    }

    pub fn next(&self, pair: Pair, symbol: SymbolId) -> Pair {
        [0, 1].map(|side| {
            self.machines[side]
                .targets(pair[side]?, Some(symbol))
                .next()
        })
    }

    pub fn verdicts(&self, pair: Pair) -> [bool; 2] {
        [0, 1].map(|side| pair[side].is_some_and(|own| self.machines[side].is_accepting(own)))
    }

    pub fn is_accepting(&self, pair: Pair) -> bool {
        let [first, second] = self.verdicts(pair);
        (self.accepts)(first, second)
    }

    pub fn reachable(&self, mut budget: Budget) -> Result<Pairs, Spent> {
        const BYTES_OF_A_PAIR: usize = 96;
        let alphabet = self.machines[0].alphabet();
        let mut dfa = Dfa::without_states(alphabet);
        let mut pairs = vec![self.start()];
        let mut states = HashMap::default();
        states.insert(self.start(), Dfa::START);
        while let Some(&pair) = pairs.get(dfa.state_count()) {
            dfa.accepting.push(self.is_accepting(pair));
            for symbol in alphabet.ids() {
                let state = states.entry(self.next(pair, symbol));
                dfa.table.push(*state.or_insert_with_key(|&new| {
                    pairs.push(new);
                    StateId::new(pairs.len() - 1)
                }));
            }
            budget.spend(alphabet.len())?;
            budget.hold(BYTES_OF_A_PAIR * pairs.len() + size_of_val(&dfa.table[..]))?;
        }
        Ok(Pairs { dfa, pairs })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::naive::{AMPLE, accepts, all_words, any_dfa, seeded};

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn it_gives_each_word_the_verdict_of_both(a in any_dfa(4, 0.8), b in any_dfa(4, 0.8)) {
            let both = SideBySide { machines: [&a, &b], accepts: |a, b| a && !b };
            let product = both.reachable(AMPLE).unwrap().dfa;
            for word in all_words(a.alphabet(), 5) {
                prop_assert_eq!(product.accepts(&word), accepts(&a, &word) && !accepts(&b, &word));
            }
        }
    }
}
