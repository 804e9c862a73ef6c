//! The one budget of a hand-in, however many files and pieces it has.
//!
//! Each problem's likeliest answer has the limits `steps` and `memory` to itself. The scans of
//! documents and all further candidates share this budget, which is counted in bytes of text.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::File;
use crate::documents::Work;
use crate::text::{Code, Finding, Limit, Limits, Source};

/// The budget is so many times the limit `file_size`.
const FILES: u64 = 8;
/// The searches for a further candidate get so many steps, which homework never needs.
const STEPS_OF_CANDIDATE: u64 = 1 << 16;
/// What those steps count as.
pub(super) const COST_OF_CANDIDATE: usize = 1 << 11;
const COST_OF_FILE: usize = 1 << 9;
/// What a formula, a picture or a text counts as, while its document is held.
pub(super) const COST_OF_ENTRY: usize = 1 << 7;
/// What a state or a move counts as, while its machine is held.
pub(super) const COST_OF_STATE: usize = 4;

pub(super) struct HandInBudget {
    left: Cell<u64>,
    /// For the searches of a further candidate.
    pub share: Limits,
    /// It is apart, so that a heavy PDF cannot keep a typed answer from being read.
    pub printing: Work,
    /// For unpacking and tracing pictures.
    pub tracing: Work,
}

impl HandInBudget {
    pub fn new(limits: &Limits) -> Self {
        let steps = limits.get(Limit::Steps).min(STEPS_OF_CANDIDATE);
        let file_size = limits
            .get(Limit::FileSize)
            .max(Limits::SUBMISSION.get(Limit::FileSize));
        Self {
            left: Cell::new(FILES * file_size),
            share: limits.clone().with(Limit::Steps, steps),
            printing: Work::new(limits),
            tracing: Work::for_pictures(limits),
        }
    }

    /// The text of a file, which is not even opened once the budget is spent.
    pub fn read(&self, file: &File) -> Result<Source, Finding> {
        self.spend(COST_OF_FILE)?;
        let source = file.source(&self.share)?;
        self.spend(source.text.len()).map(|()| source)
    }

    /// Once it has refused, it refuses everything.
    pub fn spend(&self, bytes: usize) -> Result<(), Finding> {
        self.left.set(self.left.get().saturating_sub(bytes as u64));
        if self.left.get() > 0 {
            return Ok(());
        }
        let error = Finding::error(
            Code::Budget,
            "the hand-in has too much text to read all of it",
        );
        Err(error.help("hand in only the answers; a higher limit `file_size` raises the budget"))
    }
}

/// A fault in nerode itself, or in a library, must cost one answer or one file at most.
pub(super) fn contained<T>(work: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}
