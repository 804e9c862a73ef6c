//! The names of states, in one string, with a table to find them again.

mod pool;
mod table;

use std::sync::OnceLock;

use crate::automata::StateId;
use pool::{Pool, append_numbered};
use table::Table;

/// So few look-ups that all they read stays in the cache.
const BATCH: usize = 256;

/// A name for each state, all different.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    count: usize,
    /// Empty for states that nerode has numbered itself, until one of their names is needed.
    pool: OnceLock<Pool>,
    /// It is made when a name is first looked for.
    table: OnceLock<Table>,
}

impl Names {
    /// q0, q1, …
    pub fn numbered(count: usize) -> Self {
        Self {
            count,
            ..Self::default()
        }
    }

    fn pool(&self) -> &Pool {
        self.pool.get_or_init(|| Pool::numbered(self.count))
    }

    fn table(&self) -> &Table {
        self.table.get_or_init(|| Table::of(self.pool()))
    }

    fn change<T>(&mut self, change: impl FnOnce(&mut Table, &mut Pool) -> T) -> T {
        let mut pool = self
            .pool
            .take()
            .unwrap_or_else(|| Pool::numbered(self.count));
        let mut table = self.table.take().unwrap_or_else(|| Table::of(&pool));
        let result = change(&mut table, &mut pool);
        (self.count, self.pool, self.table) = (pool.len(), pool.into(), table.into());
        result
    }

    /// Makes room for so many names of usual lengths, so that they are not copied as they grow.
    pub fn reserve(&mut self, count: usize) {
        self.change(|table, pool| {
            pool.reserve(count);
            table.make_room(count);
        });
    }

    /// Frees half of its memory, until a name is next looked for.
    pub fn shrink(&mut self) {
        self.table.take();
    }

    /// How many states there are.
    pub fn len(&self) -> usize {
        self.count
    }

    /// The name of a state.
    #[inline]
    pub fn get(&self, state: StateId) -> &str {
        self.pool().get(state)
    }

    /// Adds a state's name to a text. Numbered states can be written without keeping their names.
    #[inline]
    pub fn append_to(&self, text: &mut String, state: StateId) {
        match self.pool.get() {
            Some(pool) => text.push_str(pool.get(state)),
            None => append_numbered(text, state),
        }
    }

    /// Whether `fits` holds of all names. It must hold of q0, q1, …, which may not be tried.
    pub fn all(&self, fits: impl Fn(&str) -> bool) -> bool {
        self.pool.get().is_none() || self.iter().all(fits)
    }

    /// The names in the order of the states.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        StateId::range(self.count).map(|state| self.get(state))
    }

    /// The state with exactly this name.
    #[inline]
    pub fn find(&self, name: &str) -> Option<StateId> {
        let table = self.table();
        table.find(name, table.hash(name), self.pool())
    }

    /// The same for each of many names, which in a large machine is several times as fast.
    pub fn find_all(&self, names: &[&str]) -> Vec<Option<StateId>> {
        let (table, pool) = (self.table(), self.pool());
        let mut states = Vec::with_capacity(names.len());
        for batch in names.chunks(BATCH) {
            for (name, hash) in batch.iter().zip(table.prefetch(batch, pool)) {
                states.push(table.find(name, hash, pool));
            }
        }
        states
    }

    /// The state of each of many names, which is added if it is new.
    pub fn find_or_push_all(&mut self, names: &[&str]) -> Vec<StateId> {
        let mut states = Vec::with_capacity(names.len());
        self.change(|table, pool| {
            for batch in names.chunks(BATCH) {
                for (name, hash) in batch.iter().zip(table.prefetch(batch, pool)) {
                    states.push(table.find_or_push(name, hash, pool));
                }
            }
        });
        states
    }

    /// Adds a state, whose name must be new.
    pub fn push(&mut self, name: &str) -> StateId {
        self.change(|table, pool| table.find_or_push(name, table.hash(name), pool))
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
            names.shrink();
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
