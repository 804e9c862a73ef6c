//! How an export is to be filled.

use crate::grade::Outcome;

pub(crate) struct Filling<'a> {
    /// Leave out the other grades, which an import would put back as they were.
    pub is_only_column: bool,
    /// The answers were graded against a key.
    pub is_by_key: bool,
    /// What a student may read about their results, as HTML.
    pub feedback: &'a dyn Fn(&[Outcome]) -> String,
}
