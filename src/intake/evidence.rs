//! What names show about who is who. One student answers each problem once, so files for one
//! problem speak for several students, and files that complete each other speak for one.

use std::collections::{BTreeMap, BTreeSet};

use super::people::squashed;
use super::place::Place;
use crate::assignment::matcher::{Matcher, is_named_as_note, without_variant};
use crate::formats::has_machine_extension;
use crate::text::file_name::{extension, has_extension, is_archive, is_plain_text, last_component};

/// What a file seems to answer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Answers {
    Problem(usize),
    Everything,
}

impl Answers {
    /// By its path. `None` for a file that may be no answer.
    pub fn of(path: &str, matcher: &Matcher) -> Option<Self> {
        let name = last_component(path);
        let is_readable = has_machine_extension(name) || extension(name).is_empty();
        let may_hold_all = is_archive(name) || has_extension(name, &["tex", "typ", "md", "pdf"]);
        match &matcher.in_path(path)[..] {
            _ if name.is_empty() || is_plain_text(name) && is_named_as_note(name) => None,
            [only] if is_readable || may_hold_all => Some(Self::Problem(only.problem)),
            [] if is_readable && matcher.is_alone() => Some(Self::Problem(0)),
            [] if may_hold_all => Some(Self::Everything),
            _ => None,
        }
    }
}

/// Whether the folders at the top hold the parts or the versions of one student's work.
pub(super) fn are_one_students(places: &[Place], matcher: &Matcher) -> bool {
    let mut with_answers = BTreeSet::new();
    let mut first_folders = BTreeMap::new();
    for place in places.iter().filter(|place| !place.file.is_folder()) {
        if let Some(below) = place.below
            && let Some(answers) = Answers::of(below, matcher)
                .or_else(|| Answers::of(&format!("{}/{below}", place.top), matcher))
        {
            with_answers.insert(place.top);
            let is_version = without_variant(place.top).is_empty();
            if !is_version && *first_folders.entry(answers).or_insert(place.top) != place.top {
                return false;
            }
        }
    }
    with_answers.len() >= 2
}

/// The names, squashed, that occur with several endings such as `_dfa` and `_final`.
pub(super) struct Variants(BTreeSet<String>);

impl Variants {
    /// From the names in all files.
    pub fn among<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        let mut first_seen = BTreeMap::new();
        let mut with_variants = BTreeSet::new();
        for name in names {
            let bare = squashed(without_variant(name));
            if !bare.is_empty() && *first_seen.entry(bare.clone()).or_insert(name) != name {
                with_variants.insert(bare);
            }
        }
        Self(with_variants)
    }

    /// A name keeps an ending that does not split its student.
    pub fn student<'a>(&self, name: &'a str) -> &'a str {
        let bare = without_variant(name);
        if self.0.contains(&squashed(bare)) {
            bare
        } else {
            name
        }
    }
}
