//! All that a class is graded from.

use std::sync::Arc;

use super::export::Export;
use crate::assignment::Assignment;
use crate::grade::{Grader, Tracings};
use crate::intake::Class;

/// What a run asks of the grader beyond what the problems do.
#[derive(Clone, Copy, Default)]
pub(crate) struct GradingOptions {
    /// Search for repairs and descriptions at every level of feedback.
    pub repair: bool,
    /// Keep small machines in the results, for a report that draws them.
    pub keep_machines: bool,
    /// Keep a picture of each piece of a PDF too.
    pub keep_shots: bool,
}

pub(crate) struct Course {
    pub assignment: Assignment,
    pub class: Class,
    /// The platform's, to be filled in.
    pub export: Option<Export>,
    pub options: GradingOptions,
    /// `review` grades a student again and again.
    pub tracings: Arc<Tracings>,
}

impl Course {
    /// A grader that searches for repairs and keeps machines if the run asks for that.
    pub fn grader(&self) -> Grader<'_> {
        let mut grader = Grader::new(&self.assignment);
        grader.explainer.always_searches = self.options.repair;
        grader.keep_machines = self.options.keep_machines;
        grader.keep_shots = self.options.keep_shots;
        grader.tracings = self.tracings.clone();
        grader
    }
}
