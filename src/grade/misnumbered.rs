//! A number in a name need not be the problem's: `ends_in_1` may answer the second.

use super::unplaced::Found;
use super::{Grader, Outcome};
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
    for (outcome, &found) in outcomes.iter_mut().zip(found) {
        if let Some(language) = outcome.wrong_language.clone()
            && let Some(found) = found.filter(|&found| is_only_numbered(found))
        {
            suspects.push((found.file, language));
        }
    }
    let budget = grader.assignment.limits.budget();
    for (number, outcome) in outcomes.iter_mut().enumerate() {
        let problem = &grader.assignment.problems[number];
        if outcome.loses_points()
            && let Some((file, _)) = suspects
                .iter()
                .find(|(_, own)| problem.is_answered_by(own, budget))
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
