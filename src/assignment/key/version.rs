//! How a key is known for one, and which version it needs.

use crate::assignment::{Assignment, Problem};

/// The first key of the file. Its value is the version.
pub(super) const MARK: &str = "nerode_key";
pub(super) const VERSIONS: [&str; 2] = ["1", "2"];

/// The keys of the short words, with the verdict on the words under each.
pub(super) const WORD_LISTS: [(&str, bool); 2] = [("accepted", true), ("rejected", false)];

/// The oldest version that can hold an assignment, so that older programs open all they can.
pub(super) fn oldest_for(assignment: &Assignment) -> &'static str {
    let is_2 = assignment.best.is_some() || assignment.problems.iter().any(needs_2);
    VERSIONS[usize::from(is_2)]
}

/// Whether version 1 cannot hold a problem.
pub(super) fn needs_2(problem: &Problem) -> bool {
    let Problem {
        settings, question, ..
    } = problem;
    question.has_leeway()
        || settings.extended
        || settings.step.is_some()
        || settings.exercise().key_version == 2
        || question.given.iter().any(|given| !given.is_shown)
}
