//! The flag `--reference`, and the assignment and overrides that it leads to.

use std::path::{Path, PathBuf};

use clap::Args;

use super::disk::{self, files_in, folder_of, is_same_file};
use super::limits::RaisedLimits;
use super::output::remark;
use crate::assignment::{Assignment, Folder, Overrides, is_assignment_file, key};
use crate::text::{FileError, Message, message};

#[derive(Args)]
pub(super) struct ReferenceFlags {
    /// A folder of references, one reference, or a key
    #[arg(short, long, value_name = "PATH", default_value = "reference")]
    reference: PathBuf,
    #[command(flatten)]
    pub raised: RaisedLimits,
}

impl ReferenceFlags {
    /// As the user typed it.
    pub fn path(&self) -> &Path {
        &self.reference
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

    /// Warnings about the staff's files that lie where they have no effect: above the
    /// references, or in one of the `other_folders`.
    pub fn misplaced(
        &self,
        assignment: &Assignment,
        has_overrides: bool,
        other_folders: &[&Path],
    ) -> Vec<Message> {
        let Some(own) = assignment.files.first().map(|file| folder_of(file)) else {
            return Vec::new();
        };
        let has_assignment = assignment.files.iter().any(|file| is_assignment_file(file));
        let has_overrides = has_overrides || overrides_beside(assignment).is_some();
        let is_lacking = |file: &PathBuf| {
            let is_overrides = Overrides::FILE_NAMES
                .iter()
                .any(|name| file.ends_with(name));
            // `assignment.txt` may be the problem sheet.
            let is_settings = is_assignment_file(file) && file.extension() != Some("txt".as_ref());
            is_overrides && !has_overrides || is_settings && !has_assignment
        };
        let above = match own.file_name() {
            Some(_) => folder_of(own).to_owned(),
            None => own.join(".."),
        };
        let folders = other_folders
            .iter()
            .copied()
            .filter(|folder| !is_same_file(folder, &above));
        let files = folders
            .chain([above.as_path()])
            .flat_map(|folder| files_in(folder).unwrap_or_default());
        let mut files: Vec<_> = files.filter(is_lacking).collect();
        files.sort();
        let warning = |file: &PathBuf| {
            let file = file.strip_prefix(".").unwrap_or(file);
            message!(
                "{} is not used; to take effect, it must be in {}",
                file.display(),
                own.display()
            )
        };
        files.iter().map(warning).collect()
    }

    /// The same on standard error, for a command that takes no overrides.
    pub fn tell_of_misplaced(&self, assignment: &Assignment) {
        for warning in self.misplaced(assignment, true, &[]) {
            remark(&format!("warning: {}", warning.as_str()));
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

fn overrides_beside(assignment: &Assignment) -> Option<PathBuf> {
    let reference = assignment.files.first()?;
    let paths = Overrides::FILE_NAMES.map(|name| reference.with_file_name(name));
    paths.into_iter().find(|path| path.exists())
}
