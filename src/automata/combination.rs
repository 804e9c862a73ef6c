//! NFAs joined by ε-moves, as in Sipser's proofs that the regular operations keep a
//! language regular.

use super::{Alphabet, Edge, Nfa, StateId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Combination {
    Union,
    Concatenation,
    Star,
    Reverse,
}

pub(crate) struct Combined {
    /// The machines side by side, with their own start and accepting states. The second's
    /// states follow the first's. For a reversal, the machine is turned round already.
    pub parts: Nfa,
    /// How many states the first machine has.
    pub border: usize,
    /// The same states, and after them a new start state if there is one.
    pub whole: Nfa,
    /// The ε-moves that were added.
    pub joints: Vec<Edge>,
}

impl Combination {
    /// How many machines it takes.
    pub fn arity(self) -> usize {
        match self {
            Self::Union | Self::Concatenation => 2,
            Self::Star | Self::Reverse => 1,
        }
    }

    /// The machines must be over one alphabet, and as many as it takes.
    pub fn apply(self, machines: &[&Nfa]) -> Combined {
        let mut parts = side_by_side(machines);
        if self == Self::Reverse {
            parts = parts.reversed();
        }
        let border = machines.first().map_or(0, |first| first.state_count());
        let is_in_first = |state: &StateId| state.index() < border;
        let ends: Vec<_> = parts.accepting_states().collect();
        let mut accepting = parts.accepting().to_vec();
        let (starts, mut joints);
        if self == Self::Concatenation {
            let later_starts: Vec<_>;
            (starts, later_starts) = parts.starts().iter().copied().partition(is_in_first);
            let earlier_ends: Vec<_> = ends.into_iter().filter(is_in_first).collect();
            joints = from_each_to_each(&earlier_ends, &later_starts);
            accepting[..border].fill(false);
        } else {
            starts = vec![StateId::new(parts.state_count())];
            accepting.push(self == Self::Star);
            joints = from_each_to_each(&starts, parts.starts());
            if self == Self::Star {
                joints.extend(from_each_to_each(&ends, parts.starts()));
            }
        }
        let edges = parts.edges().chain(joints.iter().copied());
        Combined {
            whole: Nfa::new(parts.alphabet().clone(), starts, accepting, edges),
            parts,
            border,
            joints,
        }
    }
}

fn side_by_side(machines: &[&Nfa]) -> Nfa {
    let nothing = Nfa::new(
        Alphabet::default(),
        Vec::new(),
        Vec::new(),
        std::iter::empty(),
    );
    machines.iter().copied().fold(nothing, Nfa::beside)
}

fn from_each_to_each(sources: &[StateId], targets: &[StateId]) -> Vec<Edge> {
    let mut edges = Vec::new();
    for &from in sources {
        for &to in targets {
            let edge = Edge {
                from,
                symbol: None,
                to,
            };
            if !edge.is_epsilon_loop() {
                edges.push(edge);
            }
        }
    }
    edges
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::Symbol;
    use crate::automata::naive::{accepts, all_words, any_nfa, seeded};

    fn is_in_star(nfa: &Nfa, word: &[Symbol]) -> bool {
        let cuts = |at| accepts(nfa, &word[..at].to_vec()) && is_in_star(nfa, &word[at..]);
        word.is_empty() || (1..=word.len()).any(cuts)
    }

    proptest! {
        #![proptest_config(seeded(60))]

        #[test]
        fn each_agrees_with_its_definition(a in any_nfa(3), b in any_nfa(3)) {
            let b = b.over(a.alphabet());
            let union = Combination::Union.apply(&[&a, &b]).whole;
            let joined = Combination::Concatenation.apply(&[&a, &b]).whole;
            let star = Combination::Star.apply(&[&a]).whole;
            let reverse = Combination::Reverse.apply(&[&a]).whole;
            for word in all_words(a.alphabet(), 4) {
                let cuts = |at| accepts(&a, &word[..at].to_vec()) && accepts(&b, &word[at..].to_vec());
                let backwards = word.iter().rev().cloned().collect();
                prop_assert_eq!(accepts(&union, &word), accepts(&a, &word) || accepts(&b, &word));
                prop_assert_eq!(accepts(&joined, &word), (0..=word.len()).any(cuts));
                prop_assert_eq!(accepts(&star, &word), is_in_star(&a, &word));
                prop_assert_eq!(accepts(&reverse, &word), accepts(&a, &backwards));
            }
        }
    }
}
