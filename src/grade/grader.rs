//! What every answer is graded with.

use std::sync::Arc;

use super::gather::Tracings;
use crate::assignment::Assignment;
use crate::assignment::matcher::Matcher;
use crate::feedback::Explainer;

pub(crate) struct Grader<'a> {
    pub assignment: &'a Assignment,
    pub matcher: Matcher,
    pub explainer: Explainer,
    /// Keep small machines in the results, for a report that draws them.
    pub keep_machines: bool,
    /// Keep a picture of each piece of a PDF, and of each tracing, too.
    pub keep_shots: bool,
    /// Keep each wrong answer's language, so that it can become another interpretation.
    pub keep_languages: bool,
    /// The editor shows all of a result, whatever students may see of it.
    pub is_for_staff: bool,
    pub tracings: Arc<Tracings>,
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
            is_for_staff: false,
            tracings: Arc::default(),
        }
    }
}
