//! The layout with a folder for each student, perhaps inside a folder for each section.

use std::collections::{BTreeMap, BTreeSet};

use super::evidence::are_one_students;
use super::place::Place;
use super::register::{Claim, Register};
use crate::assignment::matcher::Matcher;
use crate::formats::has_machine_extension;
use crate::text::file_name::{extension, is_archive, without_archive_extensions};

/// The names of the folders in each folder at the top.
type Sections<'a> = BTreeMap<&'a str, BTreeSet<&'a str>>;

/// Takes each folder for a student's, and returns the files that are in none.
pub(super) fn claim<'a>(places: Vec<Place<'a>>, register: &mut Register) -> Vec<Place<'a>> {
    let mut loose = Vec::new();
    for place in places {
        if place.is_loose() {
            loose.push(place);
        } else {
            let name = without_archive_extensions(place.top);
            register.add(Claim::new(name, None, ""), &place);
        }
    }
    loose
}

/// In `section/student/…`, puts the students at the top.
pub(super) fn without_sections<'a>(places: Vec<Place<'a>>, matcher: &Matcher) -> Vec<Place<'a>> {
    let sections = match inner_folders(&places) {
        Some(sections)
            if hold_students(&sections, matcher) && !are_most_one_students(&places, matcher) =>
        {
            sections
        }
        _ => return places,
    };
    let mut lifted = Vec::new();
    for place in places {
        match place.below {
            Some(below) if sections.contains_key(place.top) => {
                if !below.is_empty() {
                    lifted.push(Place::new(below, place.file));
                }
            }
            _ => lifted.push(place),
        }
    }
    lifted
}

/// `None` if an answer lies right in a folder at the top, which is then a student's.
fn inner_folders<'a>(places: &[Place<'a>]) -> Option<Sections<'a>> {
    let mut sections = Sections::new();
    for place in places {
        let below = place.below.unwrap_or_default();
        if let Some((folder, _)) = below.split_once('/') {
            sections.entry(place.top).or_default().insert(folder);
        } else if place.file.is_file() && may_be_answer(below) {
            return None;
        }
    }
    Some(sections)
}

fn may_be_answer(name: &str) -> bool {
    has_machine_extension(name)
        || is_archive(name)
        || !name.is_empty() && extension(name).is_empty()
}

fn hold_students(sections: &Sections, matcher: &Matcher) -> bool {
    let students: BTreeSet<_> = sections.values().flatten().collect();
    // Folders that each student has, such as `part1`, would repeat.
    let are_distinct = students.len() == sections.values().flatten().count();
    sections.len() >= 2
        && are_distinct
        && sections.values().all(|students| students.len() >= 2)
        && students.iter().all(|name| matcher.exactly(name).is_none())
}

/// Whether most folders at the top are of a student who keeps a folder for each answer.
fn are_most_one_students(places: &[Place], matcher: &Matcher) -> bool {
    let mut insides = BTreeMap::<_, Vec<_>>::new();
    for place in places {
        if let Some(below) = place.below {
            insides
                .entry(place.top)
                .or_default()
                .push(Place::new(below, place.file));
        }
    }
    let count = insides
        .values()
        .filter(|inside| are_one_students(inside, matcher))
        .count();
    2 * count > insides.len()
}
