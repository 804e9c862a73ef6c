//! What every answer is graded with.

use crate::assignment::Assignment;
use crate::assignment::matcher::Matcher;
use crate::feedback::Explainer;

pub(crate) struct Grader<'a> {
    pub assignment: &'a Assignment,
    pub matcher: Matcher,
    pub explainer: Explainer,
    /// Keep small machines in the results, for a report that draws them.
    pub keep_machines: bool,
    /// Keep a picture of each piece of a PDF too.
    pub keep_shots: bool,
    /// Keep each wrong answer's language, so that it can become another reading.
    pub keep_languages: bool,
}

impl<'a> Grader<'a> {
    /// A grader that does no more than the problems ask for.
    pub fn new(assignment: &'a Assignment) -> Self {
        Self {
            assignment,
            matcher: assignment.matcher(),
            explainer: Explainer::default(),
            keep_machines: false,
            keep_shots: false,
            keep_languages: false,
        }
    }
}
