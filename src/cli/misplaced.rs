//! An `assignment.yaml` or `overrides.yaml` that lies where it has no effect.

use std::path::{Path, PathBuf};

use super::disk::{files_in, folder_of, is_same_file};
use super::output::remark;
use super::reference::overrides_beside;
use crate::assignment::{Assignment, Overrides, is_assignment_file};
use crate::text::{Message, message};

/// Warnings about the staff's files that lie where they have no effect: above the
/// references, or in one of the `other_folders`.
pub(super) fn misplaced(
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
pub(super) fn tell_of_misplaced(assignment: &Assignment) {
    for warning in misplaced(assignment, true, &[]) {
        remark(&format!("warning: {}", warning.as_str()));
    }
}
