//! Recognising how a download is laid out.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;
use schemars::JsonSchema;
use serde::Serialize;

use super::File;
use super::matching::{Matcher, Strength, owner};
use super::platforms::{self, Claim, GRADESCOPE_METADATA};
use super::source::{is_archive, is_zip};
use crate::formats::{extension, has_machine_extension, without_extensions};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Layout {
    /// A folder or zip for each student
    Folders,
    /// A folder for each problem
    ByProblem,
    /// Files such as student_q1.yaml
    Flat,
    Canvas,
    Moodle,
    Blackboard,
    Brightspace,
    Gradescope,
}

/// One student seldom has more endings than `dfa`, `nfa`, `regex` and `old` on their files.
const MOST_VARIANTS: usize = 4;

type Parser = fn(&str) -> Option<Claim>;

/// Canvas's pattern is the loosest, so it comes last.
pub(super) const PLATFORMS: [(Layout, Parser); 4] = [
    (Layout::Moodle, platforms::moodle),
    (Layout::Blackboard, platforms::blackboard),
    (Layout::Brightspace, platforms::brightspace),
    (Layout::Canvas, platforms::canvas),
];

/// A file's place below the wrapper folders.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub top: &'a str,
    /// `None` for a file at the top.
    pub below: Option<&'a str>,
    pub file: &'a File,
}

impl<'a> Place<'a> {
    fn at(path: &'a str, file: &'a File) -> Self {
        let (top, below) = path
            .split_once('/')
            .map_or((path, file.is_folder().then_some("")), |(top, below)| {
                (top, Some(below))
            });
        Self { top, below, file }
    }
}

pub(super) fn places<'a>(files: &'a [File], wrapper: &str) -> Vec<Place<'a>> {
    files
        .iter()
        .filter_map(|file| {
            Some(Place::at(
                file.path
                    .strip_prefix(wrapper)
                    .filter(|path| !path.is_empty())?,
                file,
            ))
        })
        .collect()
}

pub(super) fn folders<'a>(places: &[Place<'a>]) -> BTreeSet<&'a str> {
    let runs = places.chunk_by(|a, b| a.top == b.top && a.below.is_some() == b.below.is_some());
    runs.filter(|run| run[0].below.is_some())
        .map(|run| run[0].top)
        .collect()
}

fn platform(places: &[Place]) -> Option<Layout> {
    if places.iter().any(|place| place.top == GRADESCOPE_METADATA) {
        return Some(Layout::Gradescope);
    }
    let tops: Vec<_> = places
        .chunk_by(|a, b| a.top == b.top)
        .map(|run| run[0])
        .filter(|place| place.top != "index.html")
        .collect();
    let fits = |(layout, parse): &(Layout, Parser)| {
        let named_so = tops.iter().filter(|place| {
            (*layout != Layout::Canvas || place.below.is_none()) && parse(place.top).is_some()
        });
        2 * named_so.count() >= tops.len().max(1)
    };
    PLATFORMS.into_iter().find(fits).map(|found| found.0)
}

/// The student and problem in a name such as `alpha_q1.yaml`. `None` if it is nobody's answer.
pub(super) fn flat_owner<'a>(name: &'a str, matcher: &Matcher) -> Option<(&'a str, Option<usize>)> {
    let stem = without_extensions(name);
    if is_archive(name) {
        let stem = stem.trim_end_matches(".tar");
        let named = matcher
            .in_text(stem)
            .pop()
            .filter(|found| found.strength == Strength::Id);
        return Some(named.map_or((stem, None), |found| {
            (owner(stem, Some(&found)), Some(found.problem))
        }));
    }
    match &matcher.in_text(stem)[..] {
        // `student_1.yaml` is a student's name where there is no other problem to tell apart.
        [found] if !matcher.is_alone() || found.strength > Strength::Number => {
            Some((owner(stem, Some(found)), Some(found.problem)))
        }
        _ if stem.eq_ignore_ascii_case("readme") => None,
        _ if extension(name) == "tex" || matcher.is_alone() && has_machine_extension(name) => {
            Some((owner(stem, None), None))
        }
        _ => None,
    }
}

/// The student in `q1/alpha.yaml`, `q1/alpha_q1.yaml` or `q1/alpha/answer.yaml`.
pub(super) fn owner_below<'a>(below: &'a str, problem: usize, matcher: &Matcher) -> &'a str {
    if let Some((folder, _)) = below.split_once('/') {
        return folder;
    }
    let stem = without_extensions(below);
    let found = matcher
        .in_text(stem)
        .into_iter()
        .find(|found| found.problem == problem && found.strength > Strength::Number);
    found.map_or(stem, |found| owner(stem, Some(&found)))
}

/// Each problem folder with each student in it, if the folders are named after problems and the files after people.
fn owners_by_problem<'a>(
    places: &[Place<'a>],
    matcher: &Matcher,
) -> Option<BTreeSet<(&'a str, &'a str)>> {
    let folders = folders(places);
    let problems: HashMap<_, _> = folders
        .iter()
        .filter_map(|&folder| Some((folder, matcher.exactly(folder)?)))
        .collect();
    if 2 * problems.len() < folders.len().max(1) {
        return None;
    }
    let inside = places
        .iter()
        .filter(|place| !place.file.is_folder())
        .filter_map(|place| {
            Some((
                place.top,
                owner_below(place.below?, *problems.get(place.top)?, matcher),
            ))
        });
    let (unnamed, owners): (Vec<_>, Vec<_>) = inside.partition(|(_, owner)| {
        owner.is_empty()
            || owner.starts_with(char::is_alphabetic) && matcher.exactly(owner).is_some()
    });
    (owners.len() > unnamed.len()).then(|| owners.into_iter().collect())
}

/// The layout, and whether these files are surely the work of a class rather than of one student.
pub(super) fn recognise(places: &[Place], matcher: &Matcher) -> (Layout, bool) {
    if let Some(layout) = platform(places) {
        return (layout, true);
    }
    if let Some(owners) = owners_by_problem(places, matcher) {
        return (
            Layout::ByProblem,
            owners
                .iter()
                .zip(owners.iter().skip(1))
                .any(|(a, b)| a.0 == b.0),
        );
    }
    let at_top = || places.iter().filter(|place| place.below.is_none());
    let owners: BTreeSet<_> = at_top()
        .filter_map(|place| Some(flat_owner(place.top, matcher)?.0.to_lowercase()))
        .collect();
    let folders: Vec<_> = folders(places)
        .into_iter()
        .filter(|folder| {
            matcher.exactly(folder).is_none() || folder.starts_with(|c: char| c.is_ascii_digit())
        })
        .collect();
    let loose = at_top().filter(|place| !is_archive(place.top)).count();
    let layout = if folders.is_empty() && loose > 0 && !owners.is_empty() {
        Layout::Flat
    } else {
        Layout::Folders
    };
    // `q1.yaml` and `q1_old.yaml` both start with their problem, as one student's files do.
    let starts_with_problem = |place: &Place| {
        matcher
            .in_text(without_extensions(place.top))
            .first()
            .is_some_and(|found| found.span.start == 0)
    };
    let fewest = if at_top().any(starts_with_problem) {
        MOST_VARIANTS + 1
    } else {
        2
    };
    let several = !owners.contains("")
        && owners.len() + folders.len() >= fewest
        && (fewest == 2 || owners.len() < loose);
    (layout, several)
}

/// The folders around it all, with a final slash.
pub(super) fn wrapper(files: &[File], chosen: Option<Layout>, matcher: &Matcher) -> String {
    let (mut path, mut sure) = (String::new(), String::new());
    for _ in 0..8 {
        let here = places(files, &path);
        let folders = folders(&here);
        let answers_beside = || {
            here.iter()
                .any(|place| place.below.is_none() && flat_owner(place.top, matcher).is_some())
        };
        let (Some(&only), 1) = (folders.first(), folders.len()) else {
            break;
        };
        if platform(&here).is_some() || matcher.exactly(only).is_some() || answers_beside() {
            break;
        }
        path = format!("{path}{only}/");
        let (layout, is_class) = recognise(&places(files, &path), matcher);
        // Nobody is called `hw1` or `submissions`, though a student's own folder may be.
        let is_nobody = owner(only, None).is_empty()
            || ["submissions", "download", "export"]
                .iter()
                .any(|word| only.to_lowercase().contains(word));
        let is_generic = is_nobody && path.len() == sure.len() + only.len() + 1;
        if chosen.map_or(is_class || is_generic, |chosen| {
            chosen == layout && (is_class || chosen != Layout::Folders)
        }) {
            sure.clone_from(&path);
        }
    }
    sure
}

/// In `section/student/…`, the students. Folders that each student has, such as `part1`, would repeat.
pub(super) fn without_sections<'a>(places: Vec<Place<'a>>, matcher: &Matcher) -> Vec<Place<'a>> {
    let mut sections = BTreeMap::<&str, BTreeSet<&str>>::new();
    for (top, below) in places
        .iter()
        .filter_map(|place| Some((place.top, place.below.filter(|below| !below.is_empty())?)))
    {
        match below.split_once('/') {
            Some((student, _)) => _ = sections.entry(top).or_default().insert(student),
            None if has_machine_extension(below) || is_zip(below) => return places,
            None => {}
        }
    }
    let students: BTreeSet<_> = sections.values().flatten().collect();
    let are_distinct = students.len() == sections.values().map(BTreeSet::len).sum::<usize>();
    if sections.len() < 2
        || !are_distinct
        || sections.values().any(|students| students.len() < 2)
        || students.iter().any(|name| matcher.exactly(name).is_some())
    {
        return places;
    }
    let lifted = |place: Place<'a>| match place.below.filter(|_| sections.contains_key(place.top)) {
        Some("") => None,
        Some(below) => Some(Place::at(below, place.file)),
        None => Some(place),
    };
    places.into_iter().filter_map(lifted).collect()
}
