//! Listing a folder or a download, without its litter.

use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use walkdir::{DirEntry, WalkDir};

use super::archive::{EntryType, kind_of, kind_of_download};
use super::listed::{Listed, Location, OwnFile};
use super::reading::{link, special_file, unreadable};
use crate::text::decode::tidy;
use crate::text::file_name::{is_litter, last_component};
use crate::text::{Code, FileError, Finding, message};

/// What a folder or zip is called, even where it was typed as `.`.
pub(super) fn name_of(path: &Path) -> String {
    let whole = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let name = whole.file_name().unwrap_or_default().to_string_lossy();
    tidy(name.trim_end_matches(".zip").to_owned())
}

/// Every file and folder of the submissions, sorted by path.
pub(super) fn list_submissions(
    root: &Path,
    excluded: &[PathBuf],
) -> Result<Vec<Listed>, FileError> {
    let mut files = if is_folder(root, "read the submissions")? {
        list_folder(root, excluded)?
    } else {
        list_download(root, "").map_err(|error| error.in_file(root))?
    };
    // The download was put in the submissions folder as it came.
    if let [only] = &files[..]
        && let Location::Disk(download) = &only.location
        && kind_of(&only.path).is_some()
        && let Ok(inside) = list_download(download, &format!("{}/", only.path))
    {
        files = inside;
    }
    files.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(files)
}

/// The files at a path that the user typed, named as typed.
pub(super) fn list_own_files(path: &Path, excluded: &[PathBuf]) -> Result<Vec<OwnFile>, FileError> {
    let own_file = |path, own_name, location| OwnFile {
        listed: Listed { path, location },
        own_name,
        attempt: 0,
        problem: None,
    };
    let typed = with_slashes(path);
    if !is_folder(path, "read the answers")? {
        let name = last_component(&typed).to_owned();
        return Ok(vec![own_file(typed, name, Location::Disk(path.to_owned()))]);
    }
    let prefix = format!("{}/", typed.trim_end_matches('/'));
    let prefix = prefix.trim_start_matches("./");
    let mut files = Vec::new();
    for file in list_folder(path, excluded)? {
        if !file.is_folder() {
            let as_typed = format!("{prefix}{}", file.path);
            files.push(own_file(as_typed, file.path, file.location));
        }
    }
    files.sort_by(|a, b| a.listed.path.cmp(&b.listed.path));
    Ok(files)
}

fn is_folder(path: &Path, doing: &str) -> Result<bool, FileError> {
    match path.metadata() {
        Ok(metadata) => Ok(metadata.is_dir()),
        Err(cause) => Err(FileError::io(path, doing, cause)),
    }
}

/// The entries of the archive that the TA downloaded, with `prefix` before each path.
fn list_download(path: &Path, prefix: &str) -> Result<Vec<Listed>, Finding> {
    let input = BufReader::new(std::fs::File::open(path).map_err(unreadable)?);
    let kind = kind_of_download(&path.to_string_lossy());
    let archive = (kind.open)(Box::new(input)).map_err(|cause| {
        let message = message!("this is neither a folder nor a readable zip: {}", cause);
        Finding::error(Code::Io, message)
    })?;
    let entries = archive.entries()?;
    let archive = Arc::new(Mutex::new(archive));
    let mut files = Vec::new();
    for entry in entries {
        let location = match entry.entry_type {
            EntryType::File => Location::Download {
                archive: archive.clone(),
                index: entry.index,
            },
            EntryType::Folder => Location::Folder,
            EntryType::Link => Location::refused(link()),
        };
        files.push(Listed {
            path: format!("{prefix}{}", entry.path),
            location,
        });
    }
    Ok(files)
}

fn list_folder(root: &Path, excluded: &[PathBuf]) -> Result<Vec<Listed>, FileError> {
    let refused = |cause| FileError::io(root, "read the folder", cause);
    let real_root = root.canonicalize().map_err(refused)?;
    real_root.read_dir().map_err(refused)?;

    let as_walked = |path: &PathBuf| {
        let real = path.canonicalize().ok()?;
        Some(root.join(real.strip_prefix(&real_root).ok()?))
    };
    let excluded: Vec<_> = excluded.iter().filter_map(as_walked).collect();
    let is_wanted = |entry: &DirEntry| {
        !is_litter(&entry.file_name().to_string_lossy())
            && !excluded.iter().any(|path| path == entry.path())
    };
    let walk = WalkDir::new(root).min_depth(1).into_iter();
    let files = walk.filter_entry(is_wanted).map(|entry| match entry {
        Ok(entry) => found(entry),
        Err(error) => not_entered(&error, root),
    });
    Ok(files.collect())
}

fn found(entry: DirEntry) -> Listed {
    let path = with_slashes(entry.relative_path());
    let file_type = entry.file_type();
    let location = if file_type.is_file() {
        Location::Disk(entry.into_path())
    } else if file_type.is_dir() {
        Location::Folder
    } else if file_type.is_symlink() {
        Location::refused(link())
    } else {
        Location::refused(special_file())
    };
    Listed { path, location }
}

/// Stands for whatever is in a folder that cannot be read.
fn not_entered(error: &walkdir::Error, root: &Path) -> Listed {
    let folder = match error.path() {
        Some(path) => with_slashes(path.strip_prefix(root).unwrap_or(path)),
        None => String::new(),
    };
    let why = match error.io_error() {
        Some(cause) => unreadable(cause),
        None => unreadable(error),
    };
    Listed {
        path: format!("{folder}/"),
        location: Location::refused(why),
    }
}

fn with_slashes(path: &Path) -> String {
    let text = path.to_string_lossy();
    if cfg!(windows) {
        tidy(text.replace('\\', "/"))
    } else {
        tidy(text.into_owned())
    }
}
