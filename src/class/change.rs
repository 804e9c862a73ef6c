//! A verdict or score that differs from an earlier run's.

use schemars::JsonSchema;
use serde::Serialize;

use crate::assignment::Points;
use crate::grade::Verdict;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, JsonSchema)]
pub(crate) struct Mark {
    pub verdict: Verdict,
    pub score: Points,
}

/// `before` or `after` is null where the student or problem is in one run only.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct Change {
    pub student: String,
    pub problem: String,
    pub before: Option<Mark>,
    pub after: Option<Mark>,
}
