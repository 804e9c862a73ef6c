//! Files whose states were placed by hand on the very same pixels.
//!
//! This is for the TA alone, and never changes a score.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use schemars::JsonSchema;
use serde::Serialize;

use crate::assignment::Problem;
use crate::grade::Outcome;
use crate::machine::Placement;

/// Students whose files for these problems have the same hand-placed coordinates.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct SameLayout {
    pub students: Vec<Arc<str>>,
    pub problems: Vec<String>,
}

/// Each set of students with files that look alike, those with the most problems first.
pub(super) fn same_layouts(problems: &[Problem], results: &[Outcome]) -> Vec<SameLayout> {
    let mut by_students = BTreeMap::<Vec<Arc<str>>, Vec<String>>::new();
    for (number, problem) in problems.iter().enumerate() {
        let answers = results.iter().skip(number).step_by(problems.len());
        for alike in placed_alike(problem, answers) {
            let students = alike.iter().map(|outcome| outcome.student.clone());
            let shared = by_students.entry(students.collect()).or_default();
            shared.push(problem.id.clone());
        }
    }
    let mut found = Vec::new();
    for (students, problems) in by_students {
        found.push(SameLayout { students, problems });
    }
    found.sort_by_key(|same| Reverse(same.problems.len()));
    found
}

/// The sets of answers that share a placement for no plain reason. A placement of the reference or of
/// a given machine has one. So has one that more than a fifth of the files share, taken as at least 4
/// and at most 10 files: it was likely handed out.
fn placed_alike<'a>(
    problem: &Problem,
    answers: impl Iterator<Item = &'a Outcome>,
) -> Vec<Vec<&'a Outcome>> {
    let mut sharing = BTreeMap::<&Placement, Vec<&Outcome>>::new();
    for outcome in answers {
        if let Some(placement) = &outcome.answer.placement {
            sharing.entry(placement).or_default().push(outcome);
        }
    }
    // What many share, or what the reference has, was handed out.
    let placed: usize = sharing.values().map(Vec::len).sum();
    let many = (placed / 5).clamp(4, 10);
    let reference = problem.reference().map(|own| &own.machine);
    for machine in problem.question.shown().chain(reference) {
        if let Some(handed_out) = machine.hand_placement() {
            sharing.remove(&handed_out);
        }
    }
    // The members of a team share one file.
    let is_one_file = |alike: &[&Outcome]| {
        alike
            .iter()
            .all(|outcome| outcome.answer.file == alike[0].answer.file)
    };
    sharing.retain(|_, alike| alike.len() <= many && !is_one_file(alike));
    sharing.into_values().collect()
}
