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
        Self::with_room_for(0)
    }

    pub fn with_room_for(sets: usize) -> Self {
        Self {
            members: Vec::new(),
            offsets: vec![0],
            table: HashTable::with_capacity(sets),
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
    /// A mark, and a bit, for each state. All are clear between two uses.
    seen: Vec<bool>,
    bitmap: Vec<u64>,
}

impl Successors {
    pub fn new(nfa: &Nfa) -> Self {
        Self {
            by_symbol: vec![Vec::new(); nfa.alphabet().len()],
            seen: vec![false; nfa.state_count()],
            bitmap: vec![0; nfa.state_count().div_ceil(64)],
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
        for targets in &mut self.by_symbol {
            steps += targets.len();
            if nfa.has_epsilon() {
                targets.retain(|to| !std::mem::replace(&mut self.seen[to.index()], true));
                steps += close(nfa, targets, &mut self.seen);
                targets.iter().for_each(|to| self.seen[to.index()] = false);
            }
            if targets.len() > 1 {
                sort_without_repeats(targets, &mut self.bitmap);
            }
        }
        steps
    }
}

/// Where the states are many for their machine, reading them off a bitmap is faster than comparing.
fn sort_without_repeats(states: &mut Vec<StateId>, bitmap: &mut [u64]) {
    if 8 * states.len() < bitmap.len() {
        states.sort_unstable();
        return states.dedup();
    }
    for state in states.drain(..) {
        bitmap[state.index() / 64] |= 1 << (state.index() % 64);
    }
    for (at, word) in bitmap.iter_mut().enumerate() {
        for bit in bits(std::mem::take(word)) {
            states.push(StateId::new(64 * at + bit));
        }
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
