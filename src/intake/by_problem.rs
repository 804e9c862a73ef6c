//! The layout with a folder for each problem, in which files are named after people.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use super::evidence::Variants;
use super::place::{Place, top_folders};
use super::register::{Claim, Register};
use crate::assignment::matcher::{Matcher, Strength, is_named_as_note, owner, without_variant};
use crate::formats::without_extensions;
use crate::text::file_name::is_plain_text;

/// The students in each problem's folder, if the files are laid out this way.
pub(super) fn students_by_folder<'a>(
    places: &[Place<'a>],
    matcher: &Matcher,
) -> Option<BTreeMap<&'a str, BTreeSet<&'a str>>> {
    let folders = top_folders(places);
    let problems = problems_of(&folders, matcher);
    if 2 * problems.len() < folders.len().max(1) {
        return None;
    }
    let is_problem = |name: &str| {
        let is_word = name.starts_with(char::is_alphabetic);
        is_word && matcher.exactly(name).is_some()
    };
    let mut students = BTreeMap::<_, BTreeSet<_>>::new();
    let mut named = 0_usize;
    let mut unnamed = 0_usize;
    for place in places.iter().filter(|place| !place.file.is_folder()) {
        let Some(student) = student_at(place, &problems, matcher) else {
            continue;
        };
        if student.is_empty() || is_problem(student) {
            unnamed += 1;
        } else {
            named += 1;
            students.entry(place.top).or_default().insert(student);
        }
    }
    (named > unnamed).then_some(students)
}

/// Gives the files in the problems' folders to their students, and returns the others.
pub(super) fn claim<'a>(
    places: Vec<Place<'a>>,
    register: &mut Register,
    matcher: &Matcher,
) -> Vec<Place<'a>> {
    let problems = problems_of(&top_folders(&places), matcher);
    let files = places.iter().filter(|place| !place.file.is_folder());
    let variants = Variants::among(files.filter_map(|place| student_at(place, &problems, matcher)));
    let mut rest = Vec::new();
    for place in places.into_iter().filter(|place| !place.file.is_folder()) {
        match student_at(&place, &problems, matcher) {
            Some(student) if !student.is_empty() && !is_nobodys_note(student, &place) => {
                let mut claim =
                    Claim::new(&register.spelt(variants.student(student)), None, place.top);
                claim.problem = problems.get(place.top).copied();
                register.add(claim, &place);
            }
            _ if place.is_loose() => rest.push(place),
            // A folder that is no problem's is no student's either.
            _ => rest.push(Place::loose(place.file)),
        }
    }
    rest
}

fn is_nobodys_note(name: &str, place: &Place) -> bool {
    is_plain_text(&place.file.path) && is_named_as_note(name) && without_variant(name).is_empty()
}

fn problems_of<'a>(folders: &BTreeSet<&'a str>, matcher: &Matcher) -> HashMap<&'a str, usize> {
    let with_problem = |&folder: &&'a str| Some((folder, matcher.exactly(folder)?));
    folders.iter().filter_map(with_problem).collect()
}

/// The student in `q1/alpha.yaml`, `q1/alpha_q1.yaml` or `q1/alpha/answer.yaml`.
fn student_at<'a>(
    place: &Place<'a>,
    problems: &HashMap<&str, usize>,
    matcher: &Matcher,
) -> Option<&'a str> {
    let below = place.below?;
    let problem = *problems.get(place.top)?;
    if let Some((folder, _)) = below.split_once('/') {
        return Some(folder);
    }
    let stem = without_extensions(below);
    for found in matcher.in_text(stem) {
        if found.problem == problem && found.strength > Strength::Number {
            return Some(owner(stem, Some(&found)));
        }
    }
    Some(stem)
}
