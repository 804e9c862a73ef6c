//! What every answer is graded with.

use crate::assignment::Assignment;
use crate::assignment::matcher::Matcher;

pub(crate) struct Grader<'a> {
    pub assignment: &'a Assignment,
    pub matcher: Matcher,
    /// Search for repairs even where no problem asks for them.
    pub repair: bool,
    /// Keep small machines in the results, for a report that draws them.
    pub keep_machines: bool,
}

impl<'a> Grader<'a> {
    /// One that does no more than the problems ask for.
    pub fn new(assignment: &'a Assignment) -> Self {
        let problems = assignment.problems.iter();
        let names =
            problems.map(|problem| (problem.id.as_str(), problem.settings.files.as_slice()));
        Self {
            assignment,
            matcher: Matcher::new(names).beside(&assignment.others),
            repair: false,
            keep_machines: false,
        }
    }
}
