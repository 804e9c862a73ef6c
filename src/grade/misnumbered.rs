//! A number in a name need not be the problem's: `ends_in_1` may answer the second.

use super::unplaced::Found;
use super::{Grader, Outcome, Verdict};
use crate::text::{Code, Finding, message};

/// Leaves a problem open if a file that was wrong for another has its language, and no file
/// is plainly named for either.
pub(super) fn look_for_misnumbered(
    outcomes: &mut [Outcome],
    found: &[Option<Found>],
    grader: &Grader,
) {
    let is_only_numbered = |Found { file, .. }: Found| {
        file.problem.is_none() && grader.matcher.is_by_a_number(&file.own_name)
    };
    let mut suspects = Vec::new();
    for (outcome, &found) in outcomes.iter().zip(found) {
        if let (Verdict::Wrong, Some(fingerprint)) = (outcome.verdict, &outcome.fingerprint)
            && let Some(found) = found
        {
            suspects.push((found, fingerprint.clone()));
        }
    }
    for (number, outcome) in outcomes.iter_mut().enumerate() {
        let wanted = grader.assignment.problems[number].question.fingerprint();
        let is_meant = |(found, own): &&(Found, _)| Some(own) == wanted && is_only_numbered(*found);
        if let Some((Found { file, .. }, _)) = suspects.iter().find(is_meant)
            && outcome.loses_points()
            && found[number].is_none_or(is_only_numbered)
        {
            let message = message!(
                "{} has this problem's language, but was taken for another by a number in its name",
                file.name()
            );
            outcome.file.get_or_insert_with(|| file.path.clone());
            outcome.leave_open(Finding::error(Code::UnclearName, message).secret());
        }
    }
}
