//! JFLAP files whose states lie on the very same pixels. For the TA alone; it never changes a score.

use std::collections::BTreeMap;
use std::sync::Arc;

use schemars::JsonSchema;
use serde::Serialize;

use super::Outcome;
use crate::assignment::Problem;
use crate::formats::Machine;

/// Two states can meet by chance.
const FEWEST_STATES: usize = 3;
const MOST_STATES: usize = 200;

/// The sorted coordinates.
pub(super) type Placement = Box<[(i32, i32)]>;

/// Students whose files for these problems have the same hand-placed coordinates.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct SameLayout {
    pub students: Vec<Arc<str>>,
    pub problems: Vec<String>,
}

/// `None` where a program may have placed the states: the mouse leaves whole pixels, and no pattern.
pub(super) fn placement(machine: &Machine) -> Option<Placement> {
    if !machine.from_jflap || !(FEWEST_STATES..=MOST_STATES).contains(&machine.positions.len()) {
        return None;
    }
    let whole = |value: f64| (value.fract() == 0.0).then_some(value as i32);
    let mut points: Vec<_> = machine
        .positions
        .iter()
        .map(|at| whole(at.x).zip(whole(at.y)))
        .collect::<Option<_>>()?;
    points.sort_unstable();
    let on_grid = points.iter().all(|(x, y)| x % 5 == 0 && y % 5 == 0);
    let in_line = points.iter().all(|point| point.0 == points[0].0)
        || points.iter().all(|point| point.1 == points[0].1);
    (!on_grid && !in_line).then(|| points.into())
}

pub(super) fn same_layouts(problems: &[Problem], results: &[Outcome]) -> Vec<SameLayout> {
    let mut by_students = BTreeMap::<_, Vec<_>>::new();
    for (number, problem) in problems.iter().enumerate() {
        let mut sharing = BTreeMap::<_, Vec<&Outcome>>::new();
        for outcome in results.iter().skip(number).step_by(problems.len()) {
            outcome
                .placement
                .iter()
                .for_each(|placement| sharing.entry(placement).or_default().push(outcome));
        }
        // What many share, or what the reference has, was handed out.
        let many = (sharing.values().map(Vec::len).sum::<usize>() / 5).clamp(4, 10);
        let handed_out = problem
            .reference()
            .and_then(|reference| placement(&reference.machine));
        for (_, outcomes) in sharing.into_iter().filter(|(placement, outcomes)| {
            outcomes.len() <= many && handed_out.as_ref() != Some(placement)
        }) {
            // The members of a team share one file.
            if outcomes
                .iter()
                .any(|outcome| outcome.file != outcomes[0].file)
            {
                by_students
                    .entry(
                        outcomes
                            .iter()
                            .map(|outcome| outcome.student.clone())
                            .collect(),
                    )
                    .or_default()
                    .push(problem.id.clone());
            }
        }
    }
    let mut found: Vec<_> = by_students
        .into_iter()
        .map(|(students, problems)| SameLayout { students, problems })
        .collect();
    found.sort_by_key(|same| std::cmp::Reverse(same.problems.len()));
    found
}
