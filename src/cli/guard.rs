//! No output may replace what a command reads, or anyone's work.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::disk::{folder_of, is_same_file};
use super::status::usage;
use crate::assignment::{Assignment, key};
use crate::intake::spreadsheet::{Sheet, Worksheet};
use crate::text::{FileError, message};

/// What each of nerode's reports has near its start.
const MARKS: [&str; 7] = [
    "% Made by nerode publish sheet.",
    "\"max_score\":",
    "\"gradable\":",
    "\"output_format\":",
    "<testsuites",
    "student,id,late,total",
    "content=\"default-src 'none'; style-src 'unsafe-inline'",
];
const START: u64 = 1 << 16;

/// The files that a command reads, and the folders in which any file may be someone's work.
#[derive(Default)]
pub(super) struct Inputs(Vec<PathBuf>);

impl Inputs {
    /// The references, and all else that lies beside them.
    pub fn of(assignment: &Assignment, reference: &Path) -> Self {
        let mut inputs = Self(assignment.all_files()).with([reference]);
        let Some(first) = assignment.files.first() else {
            return inputs;
        };
        // One file by itself may lie among anything.
        if assignment.files.len() > 1 || !assignment.others.is_empty() {
            inputs.0.push(folder_of(first).to_owned());
        }
        inputs
    }

    /// With more files and folders.
    pub fn with(mut self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        self.0
            .extend(paths.into_iter().map(|path| path.as_ref().to_owned()));
        self
    }

    /// Refuses an output that is an input, or a file among them that nerode did not write.
    pub fn spare(&self, output: &Path) -> Result<(), FileError> {
        let Some(real) = output.canonicalize().ok().filter(|real| real.is_file()) else {
            return Ok(());
        };
        if self.0.iter().any(|input| is_same_file(&real, input)) {
            let message = message!(
                "the output would replace {}, which this run reads",
                output.display()
            );
            return Err(usage(message));
        }
        match self.folder_with(&real) {
            Some(folder) if !is_written_by_nerode(&real) => Err(usage(message!(
                "the output would replace {}, which is in {} and is no earlier report",
                output.display(),
                folder.display()
            ))),
            _ => Ok(()),
        }
    }

    /// The same for each file in a folder of outputs, which is also left out of the grading.
    pub fn spare_all_in(&self, folder: &Path) -> Result<(), FileError> {
        let Some(among) = folder
            .canonicalize()
            .ok()
            .and_then(|real| self.folder_with(&real))
        else {
            return Ok(());
        };
        let mut entries = folder.read_dir().into_iter().flatten().flatten();
        let is_hidden = |path: &Path| {
            path.file_name()
                .is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
        };
        match entries
            .find(|entry| !is_hidden(&entry.path()) && !is_written_by_nerode(&entry.path()))
        {
            Some(entry) => Err(usage(message!(
                "the pages need a folder of their own, but {} is part of {}",
                entry.path().display(),
                among.display()
            ))),
            None => Ok(()),
        }
    }

    fn folder_with(&self, real: &Path) -> Option<&PathBuf> {
        let holds_it = |input: &&PathBuf| {
            input
                .canonicalize()
                .is_ok_and(|input| real.starts_with(input))
        };
        self.0.iter().find(holds_it)
    }
}

/// An empty file counts too, since nothing is lost with it.
fn is_written_by_nerode(path: &Path) -> bool {
    let mut start = Vec::new();
    if !path.is_file()
        || File::open(path)
            .and_then(|file| file.take(START).read_to_end(&mut start))
            .is_err()
    {
        return false;
    }
    let has = |mark: &&str| memchr::memmem::find(&start, mark.as_bytes()).is_some();
    let is_gradebook =
        |sheet: Sheet| sheet.column(&["student"]).is_some() || Worksheet::of(&sheet).is_some();
    start.is_empty()
        || MARKS.iter().any(has)
        || key::is_key(&start)
        || Sheet::read(start).is_ok_and(is_gradebook)
}
