//! What every answer is graded with.

use std::sync::Arc;

use crate::assignment::Assignment;
use crate::assignment::matcher::Matcher;
use crate::exercises::Reference;
use crate::feedback::description::Describer;
use crate::feedback::{mending, repair};
use crate::machine::Machine;
use crate::notation::condition::Condition;

/// A larger machine is neither drawn nor shown as a table.
const MOST_CELLS_KEPT: usize = 2000;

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

    /// A machine as a result holds it, if a report will draw it.
    pub(super) fn kept(&self, machine: Machine) -> Option<Arc<Machine>> {
        let nfa = &machine.nfa;
        let cells = nfa.state_count() * nfa.alphabet().len().max(1);
        let is_small = cells.max(nfa.edge_count()) <= MOST_CELLS_KEPT;
        (self.keep_machines && is_small).then(|| Arc::new(machine.only_for_drawing()))
    }

    /// The condition that a reference states, or a short one with its language.
    pub fn condition_of(&self, reference: &Reference) -> Option<Condition> {
        self.describer
            .condition_of(reference, self.assignment.limits.budget())
    }
}
