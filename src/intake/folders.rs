//! The layout with a folder for each student, or for each of their answers.

use std::collections::BTreeSet;

use super::place::{Place, top_folders};
use super::register::{Claim, Register};
use crate::assignment::matcher::{Matcher, Strength, owner};
use crate::text::file_name::without_archive_extensions;

/// Takes each folder for a student's, and returns the files that are in none.
pub(super) fn claim<'a>(
    places: Vec<Place<'a>>,
    register: &mut Register,
    matcher: &Matcher,
) -> Vec<Place<'a>> {
    let folders = top_folders(&places);
    let answers: Vec<_> = folders
        .iter()
        .filter_map(|folder| answer_in(folder, matcher))
        .collect();
    // If all have the same number, as in `sample_ex1`, it is that of the sheet.
    let problems: BTreeSet<_> = answers.iter().map(|&(_, problem)| problem).collect();
    let are_answers = problems.len() > 1 && 2 * answers.len() > folders.len();
    let mut loose = Vec::new();
    for place in places {
        if place.is_loose() {
            loose.push(place);
        } else if are_answers && let Some((student, problem)) = answer_in(place.top, matcher) {
            let claim = Claim::new(&register.spelt(student), None, matcher.id(problem));
            register.add(claim, &place);
        } else {
            let name = without_archive_extensions(place.top);
            register.add(Claim::new(name, None, ""), &place);
        }
    }
    loose
}

/// The student and the problem of a folder such as `sample_q1`.
fn answer_in<'a>(folder: &'a str, matcher: &Matcher) -> Option<(&'a str, usize)> {
    let [found] = &matcher.in_text(folder)[..] else {
        return None;
    };
    let student = owner(folder, Some(found));
    (found.strength > Strength::Number && !student.is_empty()).then_some((student, found.problem))
}
