//! Inclusion by antichains (De Wulf, Doyen, Henzinger and Raskin).
//!
//! A word leads the smaller machine to some state `p` and the bigger one to a set. The pair is
//! dropped if an earlier word led to `p` and a subset: whatever refutes the later pair refutes the
//! earlier one, with a lesser word. So the first counterexample found is the least.

use super::search::{Pruning, SetPair};
use crate::automata::StateId;
use crate::automata::sets::{SetPool, is_subset};

/// For each state of the smaller machine, the least sets that it has been met with.
pub(super) struct Antichain {
    least_sets: Vec<Vec<Known>>,
    pairs: usize,
    /// Marks the set that is being admitted.
    is_member: Vec<bool>,
    /// Many states share a known set, so each is compared with a new set only once.
    is_inside: Verdicts,
    is_around: Verdicts,
}

/// A set in the pool, with a one-word digest that refutes most subset tests of small sets.
#[derive(Clone, Copy)]
struct Known {
    digest: u64,
    set: usize,
}

impl Antichain {
    pub fn new(states: usize) -> Self {
        Self {
            least_sets: vec![Vec::new(); states],
            pairs: 0,
            is_member: vec![false; states],
            is_inside: Verdicts::default(),
            is_around: Verdicts::default(),
        }
    }

    /// Those of `states` that have not been met with a subset of `set`, and are not in it.
    fn uncovered(
        &mut self,
        states: &[StateId],
        set: &[StateId],
        pool: &SetPool,
        steps: &mut usize,
    ) -> Vec<StateId> {
        let digest = digest_of(set);
        self.is_inside.forget(pool.len());
        for state in set {
            self.is_member[state.index()] = true;
        }
        let is_member = |state: &StateId| self.is_member[state.index()];
        let mut uncovered = Vec::new();
        for &state in states.iter().filter(|state| !is_member(state)) {
            let mut known_sets = self.least_sets[state.index()].iter().rev();
            let is_covered = known_sets.any(|known| {
                *steps += 1;
                known.digest & !digest == 0
                    && self.is_inside.of(known.set, || {
                        let members = pool.get(known.set);
                        let shared = members.iter().take_while(|state| is_member(state)).count();
                        *steps += shared;
                        shared == members.len()
                    })
            });
            if !is_covered {
                uncovered.push(state);
            }
        }
        for state in set {
            self.is_member[state.index()] = false;
        }
        uncovered
    }

    /// Notes that `states` were met with a set of the pool, which outdoes its supersets.
    fn remember(&mut self, states: &[StateId], number: usize, pool: &SetPool, steps: &mut usize) {
        let set = pool.get(number);
        let digest = digest_of(set);
        self.is_around.forget(pool.len());
        for state in states {
            let known_sets = &mut self.least_sets[state.index()];
            *steps += known_sets.len();
            known_sets.retain(|old| {
                let is_superset = || is_subset(set, pool.get(old.set));
                digest & !old.digest != 0 || !self.is_around.of(old.set, is_superset)
            });
            known_sets.push(Known {
                digest,
                set: number,
            });
        }
        self.pairs += states.len();
    }
}

impl Pruning for Antichain {
    fn is_refuted(&self, smaller_accepts: bool, bigger_accepts: bool) -> bool {
        smaller_accepts && !bigger_accepts
    }

    fn admit(
        &mut self,
        (smaller, bigger): (&[StateId], &[StateId]),
        _length: usize,
        pool: &mut SetPool,
        steps: &mut usize,
    ) -> Option<SetPair> {
        if smaller.is_empty() {
            return None;
        }
        *steps += smaller.len() + bigger.len();
        let uncovered = self.uncovered(smaller, bigger, pool, steps);
        if uncovered.is_empty() {
            return None;
        }
        let pair = SetPair::new(&uncovered, bigger, pool);
        self.remember(&uncovered, pair.right, pool, steps);
        Some(pair)
    }

    fn bytes(&self) -> usize {
        2 * size_of::<Known>() * self.pairs
    }
}

fn digest_of(set: &[StateId]) -> u64 {
    set.iter()
        .fold(0, |digest, state| digest | 1 << (state.index() % 64))
}

/// A yes or no for each set of the pool, all of which can be forgotten in one step.
#[derive(Default)]
struct Verdicts {
    round: u64,
    given: Vec<(u64, bool)>,
}

impl Verdicts {
    fn forget(&mut self, sets: usize) {
        self.round += 1;
        self.given.resize(sets, (0, false));
    }

    fn of(&mut self, set: usize, decide: impl FnOnce() -> bool) -> bool {
        let (round, verdict) = &mut self.given[set];
        if *round != self.round {
            (*round, *verdict) = (self.round, decide());
        }
        *verdict
    }
}
