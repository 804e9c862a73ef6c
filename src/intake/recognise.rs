//! Recognising how the submissions are laid out, and which folders only wrap them.

use std::collections::BTreeSet;

use super::evidence::are_one_students;
use super::layout::Layout;
use super::listed::Listed;
use super::place::{Place, places_in, top_folders};
use super::{by_problem, flat, platforms};
use crate::assignment::matcher::{Matcher, owner};
use crate::formats::without_extensions;
use crate::text::file_name::is_archive;

/// One student seldom has more endings than `dfa`, `nfa`, `regex` and `old`.
const MOST_VARIANTS: usize = 4;
const DEEPEST_WRAPPER: usize = 8;

pub(super) struct Recognised {
    pub layout: Layout,
    /// These files are surely the work of a class rather than of one student.
    pub is_class: bool,
}

/// The layout that fits these files best.
pub(super) fn recognise(places: &[Place], matcher: &Matcher) -> Recognised {
    if let Some(platform) = platforms::recognise(places) {
        return Recognised {
            layout: platform.layout,
            is_class: true,
        };
    }
    if let Some(folders) = by_problem::students_by_folder(places, matcher) {
        return Recognised {
            layout: Layout::ByProblem,
            is_class: folders.values().any(|students| students.len() > 1),
        };
    }
    folders_or_flat(places, matcher)
}

fn folders_or_flat(places: &[Place], matcher: &Matcher) -> Recognised {
    let loose = places.iter().filter(|place| place.is_loose());
    let names: Vec<_> = loose.map(|place| place.top).collect();
    let plain_files = names.iter().filter(|name| !is_archive(name)).count();
    let named = names
        .iter()
        .filter_map(|name| flat::read_name(name, matcher));
    let owners: BTreeSet<_> = named.map(|named| named.student.to_lowercase()).collect();

    // A folder `1` may be a student's as well as a problem's.
    let mut folders = top_folders(places);
    folders.retain(|folder| {
        let is_number = folder.starts_with(|c: char| c.is_ascii_digit());
        is_number || matcher.exactly(folder).is_none()
    });

    let has_authors = !owners.is_empty() || names.iter().any(|name| flat::author(name).is_some());
    let is_flat = folders.is_empty() && plain_files > 0 && has_authors;
    let students = owners.len() + folders.len();
    // `q1.yaml` and `q1_old.yaml` start with their problem, as one student's files do.
    let are_several = if names.iter().any(|name| starts_with_problem(name, matcher)) {
        students > MOST_VARIANTS && owners.len() < plain_files
    } else {
        students >= 2 && !(owners.is_empty() && are_one_students(places, matcher))
    };
    Recognised {
        layout: if is_flat {
            Layout::Flat
        } else {
            Layout::Folders
        },
        is_class: are_several && !owners.contains(""),
    }
}

fn starts_with_problem(file_name: &str, matcher: &Matcher) -> bool {
    let matches = matcher.in_text(without_extensions(file_name));
    matches.first().is_some_and(|found| found.span.start == 0)
}

/// The folders around it all, with a final slash. `chosen` is the user's `--layout`.
pub(super) fn wrapper(files: &[Listed], chosen: Option<Layout>, matcher: &Matcher) -> String {
    let mut wrapper = String::new();
    let mut path = String::new();
    let mut places = places_in(files, &path);
    for _ in 0..DEEPEST_WRAPPER {
        let Some(folder) = only_folder(&places, matcher) else {
            break;
        };
        let is_next_to_wrapper = path == wrapper;
        path = format!("{path}{folder}/");
        places = places_in(files, &path);
        let Recognised { layout, is_class } = recognise(&places, matcher);
        let wraps = match chosen {
            Some(chosen) => chosen == layout && (is_class || chosen != Layout::Folders),
            None => is_class || is_next_to_wrapper && is_nobodys_name(folder),
        };
        if wraps {
            wrapper.clone_from(&path);
        }
    }
    wrapper
}

/// Nothing, and then each folder that holds all of the files, with a final slash.
pub(super) fn outer_folders(files: &[Listed]) -> Vec<String> {
    let mut folders = vec![String::new()];
    let mut path = String::new();
    for _ in 0..DEEPEST_WRAPPER {
        let [only] = Vec::from_iter(top_folders(&places_in(files, &path)))[..] else {
            break;
        };
        // A download in the submissions folder is no part of the paths that the TA sees.
        if is_archive(only) {
            folders.clear();
        }
        path = format!("{path}{only}/");
        folders.push(path.clone());
    }
    folders
}

/// The one folder at the top, unless the students or problems are told apart right here.
fn only_folder<'a>(places: &[Place<'a>], matcher: &Matcher) -> Option<&'a str> {
    let mut folders = top_folders(places);
    folders.remove(platforms::DRAFTS);
    let folder = folders.pop_first()?;
    // A platform names it after the assignment, which may be `Exercise 1`.
    let holds_download = || {
        let inside = places
            .iter()
            .filter_map(|place| Some(Place::new(place.below?, place.file)));
        let inside: Vec<_> = inside.filter(|place| !place.top.is_empty()).collect();
        platforms::recognise(&inside).is_some()
    };
    let is_answer =
        |place: &Place| place.is_loose() && flat::read_name(place.top, matcher).is_some();
    let may_wrap = folders.is_empty()
        && platforms::recognise(places).is_none()
        && (matcher.exactly(folder).is_none() || holds_download())
        && !places.iter().any(is_answer);
    may_wrap.then_some(folder)
}

/// Nobody is called `hw1` or `submissions`, though a student's own folder may be.
fn is_nobodys_name(folder: &str) -> bool {
    owner(folder, None).is_empty() || is_named_as_download(folder)
}

/// Whether a folder or archive is called as platforms call the work of a whole class.
pub(super) fn is_named_as_download(name: &str) -> bool {
    const WORDS: [&str; 3] = ["submissions", "download", "export"];
    let lower_case = name.to_lowercase();
    WORDS.iter().any(|word| lower_case.contains(word))
}
