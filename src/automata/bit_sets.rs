//! Sets of up to 64 states as machine words: their moves, and their numbers.

use foldhash::HashMap;

use super::sets::bit_set;
use super::{Nfa, StateId, epsilon_closure};

/// A set is followed four states at a time, without a branch.
pub(super) struct BitMoves {
    /// For each symbol and each four states: where each of their sixteen subsets leads, ε-closed.
    targets: Vec<[u64; 16]>,
    groups: usize,
}

impl BitMoves {
    /// The memory that those of this machine will take.
    pub fn bytes_for(nfa: &Nfa) -> usize {
        size_of::<[u64; 16]>() * nfa.state_count().div_ceil(4) * nfa.alphabet().len()
    }

    pub fn of(nfa: &Nfa) -> Self {
        let groups = nfa.state_count().div_ceil(4);
        let closure = |state| bit_set(epsilon_closure(nfa, &[state]));
        let closures: Vec<_> = nfa.states().map(closure).collect();
        let mut targets = vec![[0; 16]; nfa.alphabet().len() * groups];
        for edge in nfa.edges() {
            let Some(symbol) = edge.symbol else {
                continue;
            };
            let (group, bit) = (edge.from.index() / 4, 1 << (edge.from.index() % 4));
            for subset in (0..16).filter(|subset| subset & bit != 0) {
                targets[symbol.index() * groups + group][subset] |= closures[edge.to.index()];
            }
        }
        Self { targets, groups }
    }

    /// Where the symbol with this number leads from a set.
    pub fn after(&self, mut set: u64, symbol: usize) -> u64 {
        let mut target = 0;
        for group in &self.targets[symbol * self.groups..][..self.groups] {
            target |= group[(set & 15) as usize];
            set >>= 4;
        }
        target
    }
}

/// Once one in so many of all subsets has been met, an array of them all is the smaller table.
const DENSE: usize = 8;

/// Sets, numbered in the order first seen.
pub(super) struct BitSetPool {
    pub sets: Vec<u64>,
    /// How many subsets the machine has, if that can be counted.
    subsets: Option<usize>,
    /// These hold each set's number plus one. The array takes over from the hash table.
    hashed: HashMap<u64, u32>,
    dense: Vec<u32>,
}

impl BitSetPool {
    /// For the sets of a machine with so many states.
    pub fn new(states: usize) -> Self {
        Self {
            sets: Vec::new(),
            subsets: 1_usize.checked_shl(states as u32),
            hashed: HashMap::default(),
            dense: Vec::new(),
        }
    }

    pub fn intern(&mut self, set: u64) -> StateId {
        let slot = if self.dense.is_empty() {
            self.hashed.entry(set).or_default()
        } else {
            &mut self.dense[set as usize]
        };
        if *slot != 0 {
            return StateId::new(*slot as usize - 1);
        }
        self.sets.push(set);
        *slot = self.sets.len() as u32;
        if self.subsets == Some(DENSE * self.sets.len()) {
            self.become_dense();
        }
        StateId::new(self.sets.len() - 1)
    }

    fn become_dense(&mut self) {
        self.dense = vec![0; DENSE * self.sets.len()];
        for (set, slot) in std::mem::take(&mut self.hashed) {
            self.dense[set as usize] = slot;
        }
    }
}
