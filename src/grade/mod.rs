//! One answer and one problem to one result; then the class to a gradebook.

mod answer;
mod changes;
mod copies;
mod diagnosis;
mod gradebook;
mod groups;
mod hand_in;
mod meanings;
mod outcome;
mod overrides;
mod repair;
mod rules;
mod score;
mod tasks;
mod walk;

#[cfg(test)]
mod tests;

pub(crate) use changes::{Change, Earlier};
pub(crate) use gradebook::{Gradebook, Row};
pub(crate) use groups::Group;
pub(crate) use outcome::{Finding, Outcome, Verdict};

use crate::assignment::Assignment;
use crate::intake::Matcher;

/// What every answer is graded with.
pub(crate) struct Grader<'a> {
    pub assignment: &'a Assignment,
    pub matcher: Matcher,
    /// Search for repairs even where no problem asks for them.
    pub repair: bool,
    /// Keep small machines in the results, for a report that draws them.
    pub keep_machines: bool,
}

impl<'a> Grader<'a> {
    pub fn new(assignment: &'a Assignment) -> Self {
        let names = assignment
            .problems
            .iter()
            .map(|problem| (problem.id.as_str(), problem.settings.files.as_slice()));
        Self {
            assignment,
            matcher: Matcher::new(names).beside(&assignment.others),
            repair: false,
            keep_machines: false,
        }
    }
}
