//! The names of states, in one string, with a table to find them again.
//!
//! Generated files call their million states `q0`, `q1` and so on. Such a name is found through an
//! array, and is kept as its number until somebody asks for the text.

use std::hash::BuildHasher;
use std::sync::OnceLock;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::automata::StateId;

/// A name for each state, all different.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    count: usize,
    /// The states before this one are called q0, q1, … in order.
    in_order: usize,
    /// The numbers of the states that follow those, up to where the names were first spelt.
    numbers: Vec<u32>,
    spelt: OnceLock<Pool>,
    /// One more than the state called `q<index>`, or 0.
    by_number: Vec<u32>,
    /// Larger numbers go to the table, so that one name cannot ask for a huge array.
    numbers_below: usize,
    table: HashTable<StateId>,
    hasher: RandomState,
}

/// A name that is ready to be looked up. Its number is parsed once, however often that is done.
#[derive(Clone, Copy)]
pub(crate) struct Name<'a> {
    pub text: &'a str,
    /// The 12 of `q12`.
    number: Option<u32>,
}

impl<'a> Name<'a> {
    #[inline(always)]
    pub fn new(text: &'a str) -> Self {
        let number = number_in(text);
        Self { text, number }
    }
}

#[inline(always)]
fn number_in(name: &str) -> Option<u32> {
    let [b'q', digits @ ..] = name.as_bytes() else {
        return None;
    };
    if !matches!(digits, [b'0'] | [b'1'..=b'9', ..]) || digits.len() > 9 {
        return None;
    }
    let append = |number: u32, digit: &u8| {
        digit
            .is_ascii_digit()
            .then(|| 10 * number + u32::from(digit - b'0'))
    };
    digits.iter().try_fold(0, append)
}

/// Texts one after another, each with where it ends.
#[derive(Clone, Debug, Default)]
struct Pool {
    text: String,
    ends: Vec<usize>,
}

impl Pool {
    #[inline]
    fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[index]]
    }

    fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.ends.push(self.text.len());
    }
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
        Self {
            count,
            in_order: count,
            ..Self::with_numbers_below(count)
        }
    }

    /// Makes room for so many names like `q123456`.
    pub fn reserve(&mut self, count: usize) {
        self.numbers.reserve(count);
        self.by_number.reserve(count);
    }

    /// How many states there are.
    pub fn len(&self) -> usize {
        self.count
    }

    /// The name of a state.
    #[inline]
    pub fn get(&self, state: StateId) -> &str {
        self.spelt.get_or_init(|| self.spell()).get(state.index())
    }

    /// All the names, while each is still a number.
    fn spell(&self) -> Pool {
        let mut pool = Pool {
            text: String::with_capacity(4 * self.count),
            ends: Vec::with_capacity(self.count),
        };
        for state in StateId::range(self.count) {
            self.append_to(&mut pool.text, state);
            pool.ends.push(pool.text.len());
        }
        pool
    }

    /// Adds a state's name to a text, which for a number is faster than [`Names::get`].
    #[inline]
    pub fn append_to(&self, text: &mut String, state: StateId) {
        let number = match state.index().checked_sub(self.in_order) {
            None => Some(state.index() as u32),
            Some(later) => self.numbers.get(later).copied(),
        };
        match number {
            Some(number) => {
                text.push('q');
                text.push_str(itoa::Buffer::new().format(number));
            }
            None => text.push_str(self.get(state)),
        }
    }

    /// Whether `fits` holds of all names. It must hold of q0, q1, …, which may not be tried.
    pub fn all(&self, fits: impl Fn(&str) -> bool) -> bool {
        let mut others = self.in_order + self.numbers.len()..self.count;
        others.all(|state| fits(self.get(StateId::new(state))))
    }

    /// The names in the order of the states.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        StateId::range(self.count).map(|state| self.get(state))
    }

    /// The state with exactly this name.
    #[inline(always)]
    pub fn find(&self, name: &str) -> Option<StateId> {
        self.look_up(Name::new(name))
    }

    /// The same, for a name that is ready.
    #[inline(always)]
    pub fn look_up(&self, name: Name) -> Option<StateId> {
        let Some(number) = self.small_number(name) else {
            return self.find_in_table(name.text);
        };
        if number < self.in_order {
            return Some(StateId::new(number));
        }
        let state = self.by_number.get(number)?.checked_sub(1)?;
        Some(StateId::new(state as usize))
    }

    #[inline(always)]
    fn small_number(&self, name: Name) -> Option<usize> {
        let number = name.number? as usize;
        (number < self.numbers_below).then_some(number)
    }

    fn find_in_table(&self, name: &str) -> Option<StateId> {
        let has_name = |&state: &StateId| self.get(state) == name;
        self.table
            .find(self.hasher.hash_one(name), has_name)
            .copied()
    }

    /// Adds a state, whose name must be new.
    pub fn push(&mut self, name: &str) -> StateId {
        self.insert(Name::new(name))
    }

    /// The same, for a name that is ready.
    #[inline]
    pub fn insert(&mut self, name: Name) -> StateId {
        let state = StateId::new(self.count);
        let number = self.small_number(name);
        match (number, self.spelt.get_mut()) {
            (_, Some(pool)) => pool.push(name.text),
            (Some(number), None) => self.numbers.push(number as u32),
            (None, None) => {
                let mut pool = self.spell();
                pool.push(name.text);
                self.spelt = pool.into();
            }
        }
        self.count += 1;
        match number {
            Some(number) => self.index_by_number(number, state),
            None => self.index_in_table(name.text, state),
        }
        state
    }

    #[inline]
    fn index_by_number(&mut self, number: usize, state: StateId) {
        if self.by_number.len() <= number {
            self.by_number.resize(number + 1, 0);
        }
        self.by_number[number] = state.index() as u32 + 1;
    }

    fn index_in_table(&mut self, name: &str, state: StateId) {
        let mut table = std::mem::take(&mut self.table);
        let hash_of = |&old: &StateId| self.hasher.hash_one(self.get(old));
        table.insert_unique(self.hasher.hash_one(name), state, hash_of);
        self.table = table;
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::naive::seeded;

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn names_behave_as_a_list_whenever_they_are_first_spelt(
            in_order in 0..4_usize,
            added in prop::collection::vec("q[0-9]|q[0-2][0-9]|[pq]", 0..12),
            spelt_at in 0..12_usize,
        ) {
            let mut list: Vec<_> = (0..in_order).map(|number| format!("q{number}")).collect();
            let mut names = Names::numbered(in_order);
            names.numbers_below = 20;
            for (step, name) in added.into_iter().enumerate() {
                let place = list.iter().position(|known| *known == name);
                prop_assert_eq!(names.find(&name), place.map(StateId::new));
                if place.is_none() {
                    prop_assert_eq!(names.push(&name), StateId::new(list.len()));
                    list.push(name);
                }
                if step == spelt_at {
                    prop_assert!(names.iter().eq(&list));
                }
            }
            let mut text = String::new();
            StateId::range(names.len()).for_each(|state| names.append_to(&mut text, state));
            prop_assert_eq!(text, list.concat());
            prop_assert_eq!(names.all(|name| name != "p"), !list.contains(&"p".to_owned()));
            prop_assert!(names.iter().eq(&list));
        }
    }
}
