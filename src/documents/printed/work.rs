//! What the PDFs and Word files of one hand-in may cost together.

use std::cell::Cell;

use crate::text::{Code, Finding, Limit, Limits, Message};

/// It is counted in bytes that are unpacked, and other steps are priced in those.
pub(crate) struct Work {
    left: Cell<u64>,
    size: u64,
}

impl Work {
    /// So many times the limit `document_size`.
    const SIZES: u64 = 4;

    pub fn new(limits: &Limits) -> Self {
        let size = limits.get(Limit::DocumentSize);
        Self {
            left: Cell::new(Self::SIZES * size),
            size,
        }
    }

    /// Pixels are many, and each is quick.
    pub fn for_pictures(limits: &Limits) -> Self {
        let work = Self::new(limits);
        work.left.set(4 * work.left.get());
        work
    }

    /// Once it has refused, it refuses everything.
    pub fn spend(&self, bytes: usize) -> Result<(), Finding> {
        self.left.set(self.left.get().saturating_sub(bytes as u64));
        self.check(self.left.get() > 0)
    }

    /// Refuses one part that is too large to be held at once.
    pub(in crate::documents) fn check_part(&self, bytes: usize) -> Result<(), Finding> {
        self.check(bytes <= self.largest_part())
    }

    pub(in crate::documents) fn largest_part(&self) -> usize {
        (self.size / 2).min(1 << 28) as usize
    }

    fn check(&self, is_allowed: bool) -> Result<(), Finding> {
        let what = "the file unpacks to too much, or takes too much work to read";
        is_allowed
            .then_some(())
            .ok_or_else(|| Limit::DocumentSize.exceeded(self.size, what))
    }
}

/// The error for a file that only a person, or nobody, can open.
pub(in crate::documents) fn unreadable(why: impl Into<Message>) -> Finding {
    Finding::error(Code::NotAnAutomaton, why)
        .help("hand in its source, or save it as a PDF again, with its text and without a password")
}
