//! The names of states, in one string, with a table to find them again.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::automata::StateId;

/// A name for each state, all different.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    pool: String,
    ends: Vec<usize>,
    table: HashTable<StateId>,
    hasher: RandomState,
    /// One more than the state called `q<index>`, or 0. Generated files name their
    /// million states so, and an array is several times faster than hashing.
    numbered: Vec<u32>,
    /// Larger numbers go to the table, so that one name cannot ask for a huge array.
    numbers_below: usize,
    /// The states before this one are called q0, q1, … in order.
    in_order: usize,
}

impl Names {
    /// No names yet. Those from `q0` up to this number will be found without hashing.
    pub fn with_numbers_below(numbers_below: usize) -> Self {
        Self {
            numbers_below,
            ..Self::default()
        }
    }

    /// q0, q1, …
    pub fn numbered(count: usize) -> Self {
        let mut names = Self::with_numbers_below(count);
        names.reserve(count);
        let mut digits = itoa::Buffer::new();
        for number in 0..count {
            names.pool.push('q');
            names.pool.push_str(digits.format(number));
            names.ends.push(names.pool.len());
        }
        names.numbered.extend(1..=count as u32);
        names.in_order = count;
        names
    }

    /// Makes room for so many names like `q123456`.
    pub fn reserve(&mut self, count: usize) {
        self.pool.reserve(8 * count);
        self.ends.reserve(count);
        self.numbered.reserve(count);
    }

    /// How many states there are.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The name of a state.
    #[inline]
    pub fn get(&self, state: StateId) -> &str {
        let start = state
            .index()
            .checked_sub(1)
            .map_or(0, |before| self.ends[before]);
        &self.pool[start..self.ends[state.index()]]
    }

    /// Spelling a number is several times faster than fetching a name from far away.
    pub fn append_to(&self, text: &mut String, state: StateId) {
        if state.index() < self.in_order {
            text.push('q');
            text.push_str(itoa::Buffer::new().format(state.index() as u32));
        } else {
            text.push_str(self.get(state));
        }
    }

    /// Whether `fits` holds of all names. It must hold of q0, q1, …, which are not tried.
    pub fn all(&self, fits: impl Fn(&str) -> bool) -> bool {
        (self.in_order..self.len()).all(|state| fits(self.get(StateId::new(state))))
    }

    /// The names in the order of the states.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        StateId::range(self.len()).map(|state| self.get(state))
    }

    #[inline(always)]
    fn number_in(&self, name: &str) -> Option<usize> {
        let [b'q', digits @ ..] = name.as_bytes() else {
            return None;
        };
        if !matches!(digits, [b'0'] | [b'1'..=b'9', ..]) || digits.len() > 9 {
            return None;
        }
        let append = |number: usize, digit: &u8| {
            digit
                .is_ascii_digit()
                .then(|| 10 * number + usize::from(digit - b'0'))
        };
        digits
            .iter()
            .try_fold(0, append)
            .filter(|&number| number < self.numbers_below)
    }

    /// The state with exactly this name.
    #[inline(always)]
    pub fn find(&self, name: &str) -> Option<StateId> {
        match self.number_in(name) {
            Some(number) => Some(StateId::new(
                self.numbered.get(number)?.checked_sub(1)? as usize
            )),
            None => self.find_in_table(name),
        }
    }

    fn find_in_table(&self, name: &str) -> Option<StateId> {
        let has_name = |&state: &StateId| self.get(state) == name;
        self.table
            .find(self.hasher.hash_one(name), has_name)
            .copied()
    }

    /// Adds a state, whose name must be new.
    pub fn push(&mut self, name: &str) -> StateId {
        let state = StateId::new(self.len());
        self.pool.push_str(name);
        self.ends.push(self.pool.len());
        if let Some(number) = self.number_in(name) {
            if self.numbered.len() <= number {
                self.numbered.resize(number + 1, 0);
            }
            self.numbered[number] = self.ends.len() as u32;
        } else {
            let mut table = std::mem::take(&mut self.table);
            table.insert_unique(self.hasher.hash_one(name), state, |&old| {
                self.hasher.hash_one(self.get(old))
            });
            self.table = table;
        }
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
