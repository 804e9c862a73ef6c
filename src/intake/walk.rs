//! Listing a folder or a download, without its litter.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::File;
use super::source::{self, Source};
use crate::formats::decode::tidy;
use crate::formats::{Diagnostic, FileError, is_litter};

pub(super) fn name_of(path: &Path) -> String {
    let whole = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    tidy(
        whole
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .trim_end_matches(".zip")
            .to_owned(),
    )
}

fn with_slashes(path: &Path) -> String {
    let text = path.to_string_lossy();
    tidy(if cfg!(windows) {
        text.replace('\\', "/")
    } else {
        text.into_owned()
    })
}

/// Every file and folder, sorted by path.
pub(super) fn class(root: &Path, excluded: &[PathBuf]) -> Result<Vec<File>, FileError> {
    let metadata = root
        .metadata()
        .map_err(|cause| FileError::io(root, "read the submissions", cause))?;
    let mut files = if metadata.is_dir() {
        folder(root, excluded)?
    } else {
        source::download(root, "").map_err(|error| error.in_file(root))?
    };
    // The download was put in the submissions folder as it came.
    if let [
        File {
            path,
            source: Source::Disk(zip),
            ..
        },
    ] = &files[..]
        && source::is_zip(path)
        && let Ok(inside) = source::download(zip, &format!("{path}/"))
    {
        files = inside;
    }
    files.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(files)
}

/// The files at a path that the user typed, named as typed.
pub(super) fn own(path: &Path, excluded: &[PathBuf]) -> Result<Vec<File>, FileError> {
    let typed = with_slashes(path);
    if !path
        .metadata()
        .map_err(|cause| FileError::io(path, "read the answers", cause))?
        .is_dir()
    {
        let name = typed.rsplit('/').next().unwrap_or_default().to_owned();
        return Ok(vec![File {
            own_name: name,
            ..File::new(typed, Source::Disk(path.to_owned()))
        }]);
    }
    let prefix = format!("{}/", typed.trim_end_matches('/'));
    let named = |file: File| File {
        path: format!("{}{}", prefix.trim_start_matches("./"), file.path),
        own_name: file.path.clone(),
        ..file
    };
    let mut files: Vec<_> = folder(path, excluded)?
        .into_iter()
        .filter(|file| !file.is_folder())
        .map(named)
        .collect();
    files.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(files)
}

fn folder(root: &Path, excluded: &[PathBuf]) -> Result<Vec<File>, FileError> {
    let real_root = root
        .canonicalize()
        .and_then(|real| real.read_dir().map(|_| real))
        .map_err(|cause| FileError::io(root, "read the folder", cause))?;
    let inside =
        |path: &PathBuf| Some(root.join(path.canonicalize().ok()?.strip_prefix(&real_root).ok()?));
    let excluded: Vec<_> = excluded.iter().filter_map(inside).collect();
    let wanted = |entry: &walkdir::DirEntry| {
        !is_litter(&entry.file_name().to_string_lossy())
            && !excluded.iter().any(|path| path == entry.path())
    };
    let file = |entry: Result<walkdir::DirEntry, walkdir::Error>| match entry {
        Ok(entry) => {
            let (path, kind) = (with_slashes(entry.relative_path()), entry.file_type());
            let source = if kind.is_file() {
                Source::Disk(entry.into_path())
            } else if kind.is_dir() {
                Source::Folder
            } else if kind.is_symlink() {
                Source::link()
            } else {
                Source::Refused(Box::new(Diagnostic::error(
                    "special-file",
                    "this is a pipe or a device, not a file",
                )))
            };
            File::new(path, source)
        }
        Err(error) => {
            let path = error
                .path()
                .map(|path| with_slashes(path.strip_prefix(root).unwrap_or(path)))
                .unwrap_or_default();
            let cause = error
                .io_error()
                .map_or_else(|| error.to_string(), ToString::to_string);
            File::new(
                format!("{path}/"),
                Source::Refused(Box::new(source::unreadable(cause))),
            )
        }
    };
    Ok(WalkDir::new(root)
        .min_depth(1)
        .into_iter()
        .filter_entry(wanted)
        .map(file)
        .collect())
}
