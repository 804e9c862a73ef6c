//! Work shared among the cores, or done in turn where the build has no threads.
//!
//! The results are the same either way, so no other file below `cli/`
//! needs to know which it is.

use std::hash::Hash;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use foldhash::HashMap;
#[cfg(feature = "cli")]
use rayon::prelude::*;

/// The result of `work` for each item, in the order of the items.
pub(crate) fn map<T: Send, R: Send>(items: Vec<T>, work: impl Fn(T) -> R + Send + Sync) -> Vec<R> {
    #[cfg(feature = "cli")]
    if items.len() > 1 && (is_worker() || has_threads()) {
        // Short runs, so that a few slow items side by side do not fall to one worker.
        return items.into_par_iter().with_max_len(8).map(work).collect();
    }
    items.into_iter().map(work).collect()
}

/// Calls `work` with the number and the values of each chunk.
pub(crate) fn for_each_chunk<T: Send>(
    values: &mut [T],
    size: usize,
    work: impl Fn((usize, &mut [T])) + Send + Sync,
) {
    #[cfg(feature = "cli")]
    if values.len() > size && may_share_work() {
        return values.par_chunks_mut(size).enumerate().for_each(work);
    }
    values.chunks_mut(size).enumerate().for_each(work);
}

/// So many copies of a value.
pub(crate) fn filled<T: Clone + Send>(value: T, count: usize) -> Vec<T> {
    filled_by_workers(value.clone(), count).unwrap_or_else(|| vec![value; count])
}

/// An empty list with room for so many values, all of which will be used.
pub(crate) fn room_for<T: Clone + Default + Send>(count: usize) -> Vec<T> {
    let mut values = filled_by_workers(T::default(), count).unwrap_or_default();
    values.clear();
    values.reserve(count);
    values
}

/// The system hands out memory when it is first written to. For a large machine that can take as
/// long as all the rest, so the cores share it. `None` where that is not worth their while.
#[cfg_attr(not(feature = "cli"), expect(unused_variables))]
fn filled_by_workers<T: Clone + Send>(value: T, count: usize) -> Option<Vec<T>> {
    #[cfg(feature = "cli")]
    {
        const HUGE_PAGE: usize = 2 << 20;
        let per_page = HUGE_PAGE / size_of::<T>().max(1);
        if count >= 2 * per_page && may_share_work() {
            let copies = rayon::iter::repeat_n(value, count);
            return Some(copies.with_min_len(per_page).collect());
        }
    }
    None
}

/// The results of two jobs, done side by side if that `is_worth_a_thread`.
#[cfg_attr(not(feature = "cli"), expect(unused_variables))]
pub(crate) fn both<A, B: Send>(
    is_worth_a_thread: bool,
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "cli")]
    if is_worth_a_thread && may_share_work() {
        let mut result = None;
        let first = rayon::in_place_scope(|scope| {
            scope.spawn(|_| result = Some(second()));
            first()
        });
        return (first, result.expect("a scope waits for its job"));
    }
    (first(), second())
}

/// A worker keeps its work to itself, since the others are busy with their own items.
#[cfg(feature = "cli")]
fn may_share_work() -> bool {
    !is_worker() && has_threads()
}

#[cfg(feature = "cli")]
fn is_worker() -> bool {
    rayon::current_thread_index().is_some()
}

/// Starts them if need be. A sandbox may allow none, and rayon by itself would then panic.
#[cfg(feature = "cli")]
fn has_threads() -> bool {
    static HAS_THREADS: OnceLock<bool> = OnceLock::new();
    *HAS_THREADS.get_or_init(|| match rayon::ThreadPoolBuilder::new().build_global() {
        Ok(()) => true,
        // Without a cause, the error is that the embedding program has started them already.
        Err(error) => std::error::Error::source(&error).is_none(),
    })
}

/// Work that is done once for all workers.
///
/// A value must follow from its key alone, so that it does not matter which worker finds it.
pub(crate) struct Memo<Key, Value>(Mutex<HashMap<Key, Arc<OnceLock<Value>>>>);

impl<Key, Value> Default for Memo<Key, Value> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<Key: Eq + Hash, Value: Clone> Memo<Key, Value> {
    /// Only those who ask for the same key wait while it is worked out.
    pub fn get(&self, key: Key, work_out: impl FnOnce() -> Value) -> Value {
        let mut cells = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let cell = cells.entry(key).or_default().clone();
        drop(cells);
        cell.get_or_init(work_out).clone()
    }
}
