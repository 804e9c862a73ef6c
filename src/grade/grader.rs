//! What every answer is graded with.

use super::description::Describer;
use super::{mending, repair};
use crate::assignment::Assignment;
use crate::assignment::matcher::Matcher;
use crate::exercises::Reference;
use crate::notation::condition::Condition;

pub(crate) struct Grader<'a> {
    pub assignment: &'a Assignment,
    pub matcher: Matcher,
    /// Search for repairs and descriptions even where no problem asks for them.
    pub repair: bool,
    /// Keep small machines in the results, for a report that draws them.
    pub keep_machines: bool,
    /// Keep each wrong answer's language, so that it can become another reading.
    pub keep_languages: bool,
    pub(super) repairs: repair::Searched,
    pub(super) mendings: mending::Searched,
    pub(super) describer: Describer,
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
            keep_languages: false,
            repairs: Default::default(),
            mendings: Default::default(),
            describer: Describer::default(),
        }
    }

    /// The condition that a reference states, or a short one with its language.
    pub fn condition_of(&self, reference: &Reference) -> Option<Condition> {
        self.describer
            .condition_of(reference, self.assignment.limits.budget())
    }
}
