//! The flag `--reference`, and the assignment and overrides that it leads to.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;

use super::disk::{self, files_in, folder_of, is_same_file};
use super::limits::RaisedLimits;
use crate::assignment::overrides::OverrideFile;
use crate::assignment::{Assignment, Folder, Overrides, is_assignment_file, key};
use crate::text::FileError;
use crate::text::file_name::{has_extension, is_litter};

#[derive(Args, Default)]
pub(super) struct ReferenceFlags {
    /// A folder of references, one reference, or a key [default: reference, or else key.yaml]
    #[arg(short, long, value_name = "PATH")]
    reference: Option<PathBuf>,
    #[command(flatten)]
    pub raised: RaisedLimits,
}

impl ReferenceFlags {
    /// As if only `-r` had been given.
    pub fn of(path: &Path) -> Self {
        Self {
            reference: Some(path.to_owned()),
            ..Self::default()
        }
    }

    /// As the user typed it, if they did.
    pub fn named(&self) -> Option<&Path> {
        self.reference.as_deref()
    }

    /// The one that is named, or else the usual one that is there.
    pub fn path(&self) -> &Path {
        let usual = ["reference", "key.yaml"].map(Path::new);
        let present = || usual.into_iter().find(|path| path.exists());
        self.named().or_else(present).unwrap_or(usual[0])
    }

    /// The assignment in a folder, its assignment file, one reference or a key.
    pub fn load(&self) -> Result<Assignment, FileError> {
        let path = self.path();
        if path.is_dir() {
            return self.load_folder(path, None);
        }
        let bytes = disk::load(path).map_err(with_what_is_taken)?;
        if key::is_key(&bytes) {
            let assignment = key::read(bytes, &self.raised.changes());
            assignment.map_err(|error| error.in_file(path))
        } else if is_assignment_file(path) {
            self.load_folder(folder_of(path), None)
        } else {
            self.load_folder(folder_of(path), Some(path))
        }
    }

    fn load_folder(&self, path: &Path, only: Option<&Path>) -> Result<Assignment, FileError> {
        let folder = Folder {
            path,
            files: files_in(path)?,
            load: &disk::load,
        };
        Assignment::from_folder(&folder, only, &self.raised.changes())
    }
}

fn with_what_is_taken(mut error: FileError) -> FileError {
    let help = "`-r` takes a folder of references, one reference or a key; \
        `nerode init` writes an example";
    *error.finding = error.finding.help(help);
    error
}

/// The overrides in the file that is `named` or else in one beside the references, and in each
/// marker's file.
pub(super) fn load_overrides(
    named: Option<&Path>,
    assignment: &Assignment,
) -> Result<Overrides, FileError> {
    let read =
        |path: &PathBuf| OverrideFile::read(path, disk::load(path)?, assignment).map(Arc::new);
    let files = overrides_paths(named, assignment)?
        .iter()
        .map(read)
        .collect::<Result<_, _>>()?;
    Overrides::of(files, assignment)
}

/// Those files, in an order that is the same on every machine.
pub(super) fn overrides_paths(
    named: Option<&Path>,
    assignment: &Assignment,
) -> Result<Vec<PathBuf>, FileError> {
    let first = named
        .map(Path::to_owned)
        .or_else(|| overrides_beside(assignment));
    let folder = markers_folder(assignment).filter(|folder| folder.is_dir());
    let mut markers = folder
        .as_deref()
        .map(files_in)
        .transpose()?
        .unwrap_or_default();
    markers.retain(|path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let is_first = first
            .as_ref()
            .is_some_and(|first| is_same_file(first, path));
        has_extension(&name, &["yaml", "yml", "json"]) && !is_litter(&name) && !is_first
    });
    markers.sort();
    Ok(first.into_iter().chain(markers).collect())
}

/// Where the markers' own files are, or would be. A key has no such folder.
pub(super) fn markers_folder(assignment: &Assignment) -> Option<PathBuf> {
    Some(assignment.files.first()?.with_file_name(Overrides::FOLDER))
}

/// The file of overrides among the references, if there is one.
pub(super) fn overrides_beside(assignment: &Assignment) -> Option<PathBuf> {
    let reference = assignment.files.first()?;
    let paths = Overrides::FILE_NAMES.map(|name| reference.with_file_name(name));
    paths.into_iter().find(|path| path.exists())
}
