//! Where a file lies, seen from the level at which the students are told apart.

use std::collections::BTreeSet;

use super::listed::Listed;

/// A file's place below the wrapper folders.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    /// The first part of its path.
    pub top: &'a str,
    /// The rest. `None` for a file at the top, and empty for a folder there.
    pub below: Option<&'a str>,
    pub file: &'a Listed,
}

impl<'a> Place<'a> {
    /// `path` is the end of the file's own.
    pub fn new(path: &'a str, file: &'a Listed) -> Self {
        let (top, below) = match path.split_once('/') {
            Some((top, below)) => (top, Some(below)),
            None if file.is_folder() => (path, Some("")),
            None => (path, None),
        };
        Self { top, below, file }
    }

    /// For a file whose place says nothing.
    pub fn loose(file: &'a Listed) -> Self {
        let (top, below) = ("", None);
        Self { top, below, file }
    }

    /// The same, without the folders that a platform has put between student and file.
    pub fn with_below(self, below: &'a str) -> Self {
        let below = Some(below);
        Self { below, ..self }
    }

    /// Whether it is a file at the top, in no folder.
    pub fn is_loose(&self) -> bool {
        self.below.is_none()
    }
}

/// The place of each file inside `wrapper`, which is empty or ends in a slash.
pub(super) fn places_in<'a>(files: &'a [Listed], wrapper: &str) -> Vec<Place<'a>> {
    let mut places = Vec::new();
    for file in files {
        if let Some(path) = file.path_in(wrapper)
            && !path.is_empty()
        {
            places.push(Place::new(path, file));
        }
    }
    places
}

/// The names of the folders at the top.
pub(super) fn top_folders<'a>(places: &[Place<'a>]) -> BTreeSet<&'a str> {
    let runs = places.chunk_by(|a, b| a.top == b.top && a.is_loose() == b.is_loose());
    let in_folders = runs.map(|run| run[0]).filter(|place| !place.is_loose());
    in_folders.map(|place| place.top).collect()
}
