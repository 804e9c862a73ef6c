//! The flag `--reference`, and the assignment and overrides that it leads to.

use std::path::{Path, PathBuf};

use clap::Args;

use super::disk::{self, files_in, folder_of};
use super::limits::RaisedLimits;
use crate::assignment::{Assignment, Folder, Overrides, is_assignment_file, key};
use crate::text::FileError;

#[derive(Args)]
pub(super) struct ReferenceFlags {
    /// A folder of references, one reference, or a key [default: reference, or else key.yaml]
    #[arg(short, long, value_name = "PATH")]
    reference: Option<PathBuf>,
    #[command(flatten)]
    pub raised: RaisedLimits,
}

impl ReferenceFlags {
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

/// The overrides in the file that is `named`, or else in one beside the references.
pub(super) fn load_overrides(
    named: Option<&Path>,
    assignment: &Assignment,
) -> Result<Overrides, FileError> {
    let path = match named {
        Some(path) => Some(path.to_owned()),
        None => overrides_beside(assignment),
    };
    match path {
        Some(path) => Overrides::read(&path, disk::load(&path)?, assignment),
        None => Ok(Overrides::default()),
    }
}

/// The file of overrides among the references, if there is one.
pub(super) fn overrides_beside(assignment: &Assignment) -> Option<PathBuf> {
    let reference = assignment.files.first()?;
    let paths = Overrides::FILE_NAMES.map(|name| reference.with_file_name(name));
    paths.into_iter().find(|path| path.exists())
}
