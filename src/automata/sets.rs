//! Sets of states: a pool that stores each set once, and scratch space to build them in.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::closure::close;
use super::{Nfa, StateId};

/// Sorted sets in one flat array behind a hash table, numbered in the order first seen.
pub(super) struct SetPool {
    members: Vec<StateId>,
    offsets: Vec<usize>,
    table: HashTable<(u32, u32)>,
    hasher: RandomState,
}

impl SetPool {
    pub fn new() -> Self {
        Self {
            members: Vec::new(),
            offsets: vec![0],
            table: HashTable::new(),
            hasher: RandomState::default(),
        }
    }

    pub fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    pub fn bytes(&self) -> usize {
        4 * self.members.len() + 24 * self.len()
    }

    pub fn get(&self, number: usize) -> &[StateId] {
        &self.members[self.offsets[number]..self.offsets[number + 1]]
    }

    pub fn intern(&mut self, set: &[StateId]) -> usize {
        // Half of the hash is stored, so that growing the table does not read the sets again.
        let widened = |half: u32| u64::from(half) << 32 | u64::from(half);
        let half = self.hasher.hash_one(set) as u32;
        let same = |&(hash, number): &(u32, u32)| hash == half && self.get(number as usize) == set;
        if let Some(&(_, number)) = self.table.find(widened(half), same) {
            return number as usize;
        }
        let number = self.len();
        self.table
            .insert_unique(widened(half), (half, number as u32), |&(hash, _)| {
                widened(hash)
            });
        self.members.extend_from_slice(set);
        self.offsets.push(self.members.len());
        number
    }
}

/// The targets of a set of states on every symbol, found in one pass over its moves.
pub(super) struct Successors {
    pub by_symbol: Vec<Vec<StateId>>,
    seen: Vec<bool>,
    follow_epsilon: bool,
}

impl Successors {
    pub fn new(nfa: &Nfa) -> Self {
        Self {
            by_symbol: vec![Vec::new(); nfa.alphabet().len()],
            seen: vec![false; nfa.state_count()],
            follow_epsilon: nfa.has_epsilon(),
        }
    }

    /// Leaves sorted, ε-closed sets in `by_symbol`, and returns the steps taken.
    pub fn compute(&mut self, nfa: &Nfa, set: &[StateId]) -> usize {
        self.by_symbol.iter_mut().for_each(Vec::clear);
        let mut steps = self.by_symbol.len() + set.len();
        for &state in set {
            for step in nfa.moves(state) {
                if let Some(symbol) = step.symbol {
                    self.by_symbol[symbol.index()].push(step.to);
                }
            }
        }
        for targets in self
            .by_symbol
            .iter_mut()
            .filter(|targets| !targets.is_empty())
        {
            steps += targets.len();
            targets.retain(|to| !std::mem::replace(&mut self.seen[to.index()], true));
            if self.follow_epsilon {
                steps += close(nfa, targets, &mut self.seen);
            }
            targets.iter().for_each(|to| self.seen[to.index()] = false);
            targets.sort_unstable();
        }
        steps
    }
}

/// Both sets must be sorted.
pub(super) fn is_subset(small: &[StateId], large: &[StateId]) -> bool {
    let mut rest = large.iter();
    small.len() <= large.len() && small.iter().all(|x| rest.find(|y| *y >= x) == Some(x))
}

/// The positions of the ones in a bit set.
pub(super) fn bits(mut set: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}

pub(super) fn bit_set(states: impl IntoIterator<Item = StateId>) -> u64 {
    states
        .into_iter()
        .fold(0, |set, state| set | 1 << state.index())
}
