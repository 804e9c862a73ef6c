//! The names of states, in one string, with a table to find them again.

use std::hash::{BuildHasher, Hasher};
use std::hint::{black_box, select_unpredictable};
use std::sync::OnceLock;

use foldhash::fast::RandomState;

use crate::automata::StateId;
use crate::parallel;

/// So few look-ups that all they read stays in the cache.
const BATCH: usize = 256;
const USUAL_LENGTH: usize = 16;

/// A name for each state, all different.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    count: usize,
    /// Empty for states that nerode has numbered itself, until one of their names is needed.
    spelt: OnceLock<Spelt>,
}

impl Names {
    /// q0, q1, …
    pub fn numbered(count: usize) -> Self {
        Self {
            count,
            spelt: OnceLock::new(),
        }
    }

    fn spelt(&self) -> &Spelt {
        self.spelt.get_or_init(|| Spelt::numbered(self.count))
    }

    fn spelt_mut(&mut self) -> &mut Spelt {
        self.spelt();
        self.spelt.get_mut().expect("they have just been spelt")
    }

    /// Makes room for so many names of usual lengths, so that they are not copied as they grow.
    pub fn reserve(&mut self, count: usize) {
        let spelt = self.spelt_mut();
        spelt.starts.reserve(count + 1);
        spelt.text.reserve(USUAL_LENGTH * count);
        spelt.make_room(count);
    }

    /// How many states there are.
    pub fn len(&self) -> usize {
        self.count
    }

    /// The name of a state.
    #[inline]
    pub fn get(&self, state: StateId) -> &str {
        self.spelt().get(state)
    }

    /// Adds a state's name to a text. Numbered states can be written without keeping their names.
    #[inline]
    pub fn append_to(&self, text: &mut String, state: StateId) {
        match self.spelt.get() {
            Some(spelt) => text.push_str(spelt.get(state)),
            None => append_numbered(text, state),
        }
    }

    /// Whether `fits` holds of all names. It must hold of q0, q1, …, which may not be tried.
    pub fn all(&self, fits: impl Fn(&str) -> bool) -> bool {
        self.spelt.get().is_none() || self.iter().all(fits)
    }

    /// The names in the order of the states.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        StateId::range(self.count).map(|state| self.get(state))
    }

    /// The state with exactly this name.
    #[inline]
    pub fn find(&self, name: &str) -> Option<StateId> {
        let spelt = self.spelt();
        spelt.slots[spelt.place_of(name, spelt.hash(name))].state()
    }

    /// The same for each of many names, which in a large machine is several times as fast.
    pub fn find_all(&self, names: &[&str]) -> Vec<Option<StateId>> {
        let (spelt, mut states) = (self.spelt(), Vec::with_capacity(names.len()));
        for batch in names.chunks(BATCH) {
            for (name, hash) in batch.iter().zip(spelt.prefetch(batch)) {
                states.push(spelt.slots[spelt.place_of(name, hash)].state());
            }
        }
        states
    }

    /// The state of each of many names, which is added if it is new.
    pub fn find_or_push_all(&mut self, names: &[&str]) -> Vec<StateId> {
        let (spelt, mut states) = (self.spelt_mut(), Vec::with_capacity(names.len()));
        for batch in names.chunks(BATCH) {
            for (name, hash) in batch.iter().zip(spelt.prefetch(batch)) {
                states.push(spelt.find_or_push(name, hash));
            }
        }
        self.count = spelt.len();
        states
    }

    /// Adds a state, whose name must be new.
    pub fn push(&mut self, name: &str) -> StateId {
        let spelt = self.spelt_mut();
        let state = spelt.find_or_push(name, spelt.hash(name));
        self.count = spelt.len();
        state
    }

    /// Adds `name`, with as many primes as make it new.
    pub fn push_primed(&mut self, name: &str) -> StateId {
        let mut name = name.to_owned();
        while self.find(&name).is_some() {
            name.push('\'');
        }
        self.push(&name)
    }

    /// Adds `name`, or if that is taken, `name#7` for state 7.
    pub fn push_unique(&mut self, name: &str) -> StateId {
        let mut unique = name.to_owned();
        for suffix in self.len().. {
            if self.find(&unique).is_none() {
                break;
            }
            unique = format!("{name}#{suffix}");
        }
        self.push(&unique)
    }
}

fn append_numbered(text: &mut String, state: StateId) {
    text.push('q');
    // So few bytes are pushed faster than they are copied.
    for digit in itoa::Buffer::new().format(state.index()).bytes() {
        text.push(char::from(digit & 0x7f));
    }
}

/// The names as text, and a hash table with linear probing. A library's table would not say where
/// it is going to look, which [`Spelt::prefetch`] must know.
#[derive(Clone, Debug)]
struct Spelt {
    text: String,
    /// Where each name starts in the text, and last where the next one will.
    starts: Vec<usize>,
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
    fn state(self) -> Option<StateId> {
        Some(StateId::new(self.number.checked_sub(1)? as usize))
    }
}

impl Spelt {
    fn numbered(count: usize) -> Self {
        let mut spelt = Self {
            text: String::new(),
            starts: vec![0],
            slots: vec![Slot::default(); 32],
            hasher: RandomState::default(),
        };
        let mut name = String::new();
        for state in StateId::range(count) {
            name.clear();
            append_numbered(&mut name, state);
            spelt.find_or_push(&name, spelt.hash(&name));
        }
        spelt
    }

    #[inline]
    fn get(&self, state: StateId) -> &str {
        &self.text[self.starts[state.index()]..self.starts[state.index() + 1]]
    }

    fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    fn hash(&self, name: &str) -> u32 {
        let mut hasher = self.hasher.build_hasher();
        hasher.write(name.as_bytes());
        (hasher.finish() >> 32) as u32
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

    /// That of the slot which has the name, or of the empty one where it belongs.
    #[inline(always)]
    fn place_of(&self, name: &str, hash: u32) -> usize {
        let mut place = self.home(hash);
        while let Some(state) = self.slots[place].state()
            && (self.slots[place].hash != hash || self.get(state) != name)
        {
            place = self.after(place);
        }
        place
    }

    /// The hashes of some names. It brings into the cache what their look-ups will read.
    ///
    /// Among a million names, a look-up waits for memory three times: for the slot, for where the
    /// name starts, and for its text. In a loop that does only one of those, the waits overlap.
    fn prefetch(&self, names: &[&str]) -> Vec<u32> {
        let hashes: Vec<_> = names.iter().map(|name| self.hash(name)).collect();
        let likely_number = |&hash: &u32| {
            let home = self.home(hash);
            let (first, second) = (self.slots[home], self.slots[self.after(home)]);
            select_unpredictable(first.hash == hash, first.number, second.number)
        };
        let numbers: Vec<_> = hashes.iter().map(likely_number).collect();
        let start_of = |&number: &u32| self.starts[number.saturating_sub(1) as usize];
        let starts: Vec<_> = numbers.iter().map(start_of).collect();
        for start in starts {
            black_box(self.text.as_bytes().get(start).copied());
        }
        hashes
    }

    #[inline(always)]
    fn find_or_push(&mut self, name: &str, hash: u32) -> StateId {
        let place = self.place_of(name, hash);
        if let Some(state) = self.slots[place].state() {
            return state;
        }
        self.text.push_str(name);
        self.starts.push(self.text.len());
        let number = self.len() as u32;
        self.slots[place] = Slot { hash, number };
        self.make_room(self.len());
        StateId::new(self.len() - 1)
    }

    #[inline]
    fn make_room(&mut self, names: usize) {
        if 2 * names > self.slots.len() {
            self.grow_to((2 * names).next_power_of_two());
        }
    }

    #[cold]
    fn grow_to(&mut self, slots: usize) {
        let larger = parallel::filled(Slot::default(), slots);
        let smaller = std::mem::replace(&mut self.slots, larger);
        for slot in smaller.into_iter().filter(|slot| slot.number != 0) {
            let mut place = self.home(slot.hash);
            while self.slots[place].number != 0 {
                place = self.after(place);
            }
            self.slots[place] = slot;
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::naive::seeded;

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn names_behave_as_a_list(
            numbered in 0..4_usize,
            added in prop::collection::vec("q[0-9]{0,2}|p?", 0..40),
            together in prop::collection::vec("q[0-9]{0,2}", 0..80),
        ) {
            let mut list: Vec<_> = (0..numbered).map(|number| format!("q{number}")).collect();
            let mut names = Names::numbered(numbered);
            for name in added {
                let place = list.iter().position(|known| *known == name);
                prop_assert_eq!(names.find(&name), place.map(StateId::new));
                if place.is_none() {
                    prop_assert_eq!(names.push(&name), StateId::new(list.len()));
                    list.push(name);
                }
            }
            let together: Vec<_> = together.iter().map(String::as_str).collect();
            let one_by_one: Vec<_> = together.iter().map(|name| names.find(name)).collect();
            prop_assert_eq!(names.find_all(&together), one_by_one);
            for (name, state) in together.iter().zip(names.find_or_push_all(&together)) {
                if !list.iter().any(|known| known == name) {
                    list.push(name.to_string());
                }
                prop_assert_eq!(&list[state.index()], name);
            }
            let mut text = String::new();
            StateId::range(names.len()).for_each(|state| names.append_to(&mut text, state));
            prop_assert_eq!(text, list.concat());
            prop_assert_eq!(names.all(|name| name != "p"), !list.contains(&"p".to_owned()));
            prop_assert!(names.iter().eq(&list));
        }
    }
}
