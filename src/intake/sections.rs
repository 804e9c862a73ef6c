//! Folders that each hold a part of the class, such as `section-2` and `late`.

use std::collections::{BTreeMap, BTreeSet};

use super::evidence::are_one_students;
use super::place::{Place, top_folders};
use crate::assignment::matcher::{Matcher, is_named_as_section};
use crate::formats::{has_machine_extension, without_extensions};
use crate::text::file_name::{extension, is_archive};

/// The names of the folders in each folder at the top.
type Sections<'a> = BTreeMap<&'a str, BTreeSet<&'a str>>;

/// In `section/student/…`, puts the students at the top. A name that is in two sections
/// keeps its section, since it may be two students'.
pub(super) fn without_sections<'a>(places: Vec<Place<'a>>, matcher: &Matcher) -> Vec<Place<'a>> {
    let sections = sections(&places, matcher);
    let lifted = |place: &Place<'a>| match place.below {
        Some(below) if sections.contains(place.top) => Place::new(below, place.file),
        _ => *place,
    };
    let mut homes = BTreeMap::<_, BTreeSet<_>>::new();
    for place in places.iter().filter(|_| !sections.is_empty()) {
        homes
            .entry(lifted(place).top)
            .or_default()
            .insert(place.top);
    }
    let mut result = Vec::new();
    for place in &places {
        let mut own = lifted(place);
        if own.top.is_empty() {
            continue;
        }
        if own.top != place.top && !own.is_loose() && homes[own.top].len() > 1 {
            own.top = with_section(place, own.top);
        }
        result.push(own);
    }
    result
}

/// `section/student`, as it stands in the file's path.
fn with_section<'a>(place: &Place<'a>, student: &'a str) -> &'a str {
    let path = &place.file.path;
    let start = path.len() - place.below.unwrap_or_default().len() - place.top.len() - 1;
    &path[start..start + place.top.len() + 1 + student.len()]
}

/// By what they hold, or failing that by their names.
fn sections<'a>(places: &[Place<'a>], matcher: &Matcher) -> BTreeSet<&'a str> {
    if let Some(all) = inner_folders(places)
        && hold_students(&all, matcher)
        && !are_most_one_students(places, matcher)
    {
        return all.into_keys().collect();
    }
    let mut folders = top_folders(places);
    folders.retain(|folder| is_named_as_section(folder));
    // One that has an answer of its own is a student's, whatever it is called.
    for place in places {
        let below = place.below.unwrap_or_default();
        if !below.contains('/') && matcher.exactly(without_extensions(below)).is_some() {
            folders.remove(place.top);
        }
    }
    folders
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
