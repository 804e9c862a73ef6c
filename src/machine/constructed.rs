//! The results of constructions, with their states named after the given ones.

use super::{Machine, Names};
use crate::automata::{Nfa, Pair, Pairs, Subsets};

impl Machine {
    /// The result of the subset construction, with each state named by its set.
    pub fn of_subsets(&self, subsets: &Subsets) -> Self {
        let mut names = Names::default();
        for state in subsets.dfa.states() {
            names.push_unique(&self.set_name(subsets.set(state)));
        }
        Self::new(subsets.dfa.to_nfa(), names)
    }

    /// The product of two machines, with each state named by its pair.
    pub fn of_pairs(given: [&Self; 2], product: &Pairs) -> Self {
        let mut names = Names::default();
        for &pair in &product.pairs {
            names.push_unique(&Self::pair_name(given, pair));
        }
        Self::new(product.dfa.to_nfa(), names)
    }

    /// `(p,q)`, with ∅ for where a missing move leads.
    pub fn pair_name(given: [&Self; 2], pair: Pair) -> String {
        let [first, second] =
            [0, 1].map(|side| pair[side].map_or("∅", |own| given[side].name(own)));
        format!("({first},{second})")
    }

    /// Joined machines. A name that is taken gets a prime, and a new start state is `s`.
    pub fn of_joined(given: &[&Self], joined: Nfa) -> Self {
        let mut names = Names::default();
        let wanted = given.iter().flat_map(|own| own.names.iter()).chain(["s"]);
        for name in wanted.take(joined.state_count()) {
            names.push_primed(name);
        }
        Self::new(joined, names)
    }
}
