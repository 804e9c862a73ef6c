//! Two machines as one, so that a search can set the states of either against the other's.

use super::bisimulation::bisimilarity_classes;
use crate::automata::epsilon::remove_epsilon_sparsely;
use crate::automata::trim::{kept_ids, restrict, useful};
use crate::automata::{Budget, Edge, Nfa, StateId, epsilon_closure};

/// `left` and `right` are where the two machines start. Both are sorted and ε-closed.
#[derive(Clone)]
pub(super) struct Joined {
    pub nfa: Nfa,
    pub left: Vec<StateId>,
    pub right: Vec<StateId>,
}

impl Joined {
    /// The two side by side, as they are.
    pub fn new(left: Nfa, right: &Nfa) -> Self {
        let first_of_right = StateId::new(left.state_count());
        let nfa = left.beside(right);
        let mut left = epsilon_closure(&nfa, nfa.starts());
        let right = left.split_off(left.partition_point(|&state| state < first_of_right));
        Self { nfa, left, right }
    }

    /// As far as the budget allows, without ε-moves, useless states and bisimilar states.
    pub fn reduced(mut self, budget: Budget) -> Self {
        if self.nfa.has_epsilon() {
            match remove_epsilon_sparsely(&self.nfa, budget) {
                Ok(without) => self.keep_starts_of(without),
                Err(_) => return self,
            }
        }
        let is_useful = useful(&self.nfa);
        if is_useful.contains(&false) {
            let nfa = restrict(&self.nfa, &is_useful);
            let ids = kept_ids(&is_useful);
            self = self.moved_to(nfa, |state| ids[state.index()]);
        }
        match bisimilarity_classes(&self.nfa, budget) {
            Ok(classes) => {
                let nfa = quotient(&self.nfa, &classes);
                self.moved_to(nfa, |state| Some(classes[state.index()]))
            }
            Err(_) => self,
        }
    }

    /// `without` has the same states and no ε-moves, so the starts need not be closed.
    fn keep_starts_of(&mut self, without: Nfa) {
        self.left.retain(|&state| without.is_start(state));
        self.right.retain(|&state| without.is_start(state));
        self.nfa = without;
    }

    /// The same two languages in a machine where each state is called `new_id`, or is gone.
    fn moved_to(&self, nfa: Nfa, new_id: impl Fn(StateId) -> Option<StateId>) -> Self {
        let moved = |states: &[StateId]| {
            let mut set: Vec<_> = states.iter().filter_map(|&state| new_id(state)).collect();
            set.sort_unstable();
            set.dedup();
            set
        };
        Self {
            nfa,
            left: moved(&self.left),
            right: moved(&self.right),
        }
    }
}

/// A state for each class of bisimilar states, with the moves of its first member.
fn quotient(nfa: &Nfa, classes: &[StateId]) -> Nfa {
    let mut firsts = Vec::new();
    for state in nfa.states() {
        if classes[state.index()].index() == firsts.len() {
            firsts.push(state);
        }
    }
    let edges = firsts.iter().flat_map(|&first| {
        nfa.moves(first).iter().map(move |step| Edge {
            from: classes[first.index()],
            symbol: step.symbol,
            to: classes[step.to.index()],
        })
    });
    let starts = nfa.starts().iter().map(|state| classes[state.index()]);
    let accepting = firsts.iter().map(|&first| nfa.is_accepting(first));
    Nfa::new(
        nfa.alphabet().clone(),
        starts.collect(),
        accepting.collect(),
        edges,
    )
}
