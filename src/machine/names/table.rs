//! From a name to its state: a hash table with linear probing.
//!
//! A library's table would not say where it is going to look, which [`Table::prefetch`] must know.

use std::hash::{BuildHasher, Hasher};
use std::hint::{black_box, select_unpredictable};

use foldhash::fast::RandomState;

use super::pool::Pool;
use crate::automata::StateId;
use crate::parallel;

const FEWEST_SLOTS: usize = 32;

/// It holds no text, so each method is given the pool of the names.
#[derive(Clone, Debug)]
pub(super) struct Table {
    /// At least half of them are empty.
    slots: Vec<Slot>,
    hasher: RandomState,
}

#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    hash: u32,
    /// One more than the state's, or 0 in an empty slot.
    number: u32,
}

impl Slot {
    fn of(state: StateId, hash: u32) -> Self {
        let number = state.index() as u32 + 1;
        Self { hash, number }
    }

    fn state(self) -> Option<StateId> {
        Some(StateId::new(self.number.checked_sub(1)? as usize))
    }
}

impl Table {
    pub fn of(pool: &Pool) -> Self {
        let mut table = Self {
            slots: vec![Slot::default(); FEWEST_SLOTS],
            hasher: RandomState::default(),
        };
        table.make_room(pool.len());
        for state in StateId::range(pool.len()) {
            table.insert(Slot::of(state, table.hash(pool.get(state))));
        }
        table
    }

    #[inline]
    pub fn hash(&self, name: &str) -> u32 {
        let mut hasher = self.hasher.build_hasher();
        hasher.write(name.as_bytes());
        (hasher.finish() >> 32) as u32
    }

    #[inline(always)]
    pub fn find(&self, name: &str, hash: u32, pool: &Pool) -> Option<StateId> {
        let mut place = self.home(hash);
        loop {
            let state = self.slots[place].state()?;
            if self.slots[place].hash == hash && pool.get(state) == name {
                return Some(state);
            }
            place = self.after(place);
        }
    }

    #[inline(always)]
    pub fn find_or_push(&mut self, name: &str, hash: u32, pool: &mut Pool) -> StateId {
        if let Some(state) = self.find(name, hash, pool) {
            return state;
        }
        let state = pool.push(name);
        self.insert(Slot::of(state, hash));
        self.make_room(pool.len());
        state
    }

    /// The hashes of some names. It brings into the cache what their look-ups will read.
    ///
    /// Among a million names, a look-up waits for memory three times: for the slot, for where the
    /// name starts, and for its text. In a loop that does only one of those, the waits overlap.
    pub fn prefetch(&self, names: &[&str], pool: &Pool) -> Vec<u32> {
        let hashes: Vec<_> = names.iter().map(|name| self.hash(name)).collect();
        let likely_number = |&hash: &u32| {
            let home = self.home(hash);
            let (first, second) = (self.slots[home], self.slots[self.after(home)]);
            select_unpredictable(first.hash == hash, first.number, second.number)
        };
        let numbers: Vec<_> = hashes.iter().map(likely_number).collect();
        let start_of = |&number: &u32| pool.starts[number.saturating_sub(1) as usize];
        let starts: Vec<_> = numbers.iter().map(start_of).collect();
        for start in starts {
            black_box(pool.text.as_bytes().get(start).copied());
        }
        hashes
    }

    /// For so many names in all.
    #[inline]
    pub fn make_room(&mut self, names: usize) {
        if 2 * names > self.slots.len() {
            self.grow_to((2 * names).next_power_of_two());
        }
    }

    #[cold]
    fn grow_to(&mut self, slots: usize) {
        let larger = parallel::filled(Slot::default(), slots);
        for slot in std::mem::replace(&mut self.slots, larger) {
            if slot.state().is_some() {
                self.insert(slot);
            }
        }
    }

    #[inline]
    fn insert(&mut self, slot: Slot) {
        let mut place = self.home(slot.hash);
        while self.slots[place].state().is_some() {
            place = self.after(place);
        }
        self.slots[place] = slot;
    }

    /// The first slot to try. It rises with the hash, so a larger table is filled from front to back.
    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    #[inline]
    fn after(&self, place: usize) -> usize {
        (place + 1) & (self.slots.len() - 1)
    }
}
