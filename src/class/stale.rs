//! An override that no longer holds. It is kept, and shown, until a person has dealt with it.

use crate::assignment::Override;
use crate::text::Message;

#[derive(Clone, Debug)]
pub(crate) struct StaleEntry {
    /// Among the overrides.
    pub number: usize,
    pub entry: Override,
    pub lapse: Lapse,
    /// The number of another marker's entry that disagrees with it.
    pub rival: Option<usize>,
    /// Of the results that now stand where those stood that it was for.
    pub places: Vec<usize>,
    pub warning: Message,
}

/// What has changed under an entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lapse {
    /// Its reference, rules or points.
    Problem,
    /// The student's work.
    Answer,
    /// Another marker has given the same answer another mark.
    Dispute,
    /// What it names is not there, or not clear.
    Subject,
}
