//! Listing a folder or a download, without its litter.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use walkdir::{DirEntry, WalkDir};

use super::archive::{self, Entries, EntryType};
use super::code_page::{CodePage, Sample};
use super::listed::{Listed, Location, OwnFile};
use super::reading::{installed_programs, link, special_file, unreadable};
use crate::parallel;
use crate::text::decode::tidy;
use crate::text::file_name::{
    is_archive, is_litter, is_tool_folder, last_component, without_archive_extensions,
};
use crate::text::{Code, FileError, Finding, message};

/// Bounds on the TA's download, which no real one comes near.
const LARGEST_DOWNLOAD: u64 = 4 << 30;
const MOST_ENTRIES: usize = 500_000;

/// What a folder or archive is called, even where it was typed as `.`.
pub(super) fn name_of(path: &Path) -> String {
    let whole = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let name = whole.file_name().unwrap_or_default().to_string_lossy();
    tidy(without_archive_extensions(&name).to_owned())
}

/// Every file and folder of the submissions, sorted by path.
pub(super) fn list_submissions(
    root: &Path,
    excluded: &[PathBuf],
) -> Result<Vec<Listed>, FileError> {
    let mut files = if is_folder(root, "read the submissions")? {
        list_folder(root, excluded)?
    } else {
        list_download(root, "").map_err(|cause| {
            let message = message!("this is neither a folder nor a readable archive: {}", cause);
            Finding::error(Code::Io, message).in_file(root)
        })?
    };
    // The TA's own tools are nobody's hand-in.
    files.retain(|file| !is_tool_folder(&file.path));
    // The download was put in the submissions folder as it came.
    if let [only] = &files[..]
        && let Location::Disk(download) = &only.location
        && is_archive(&only.path)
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
    let typed = with_slashes(path, CodePage::Dos);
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
fn list_download(path: &Path, prefix: &str) -> io::Result<Vec<Listed>> {
    let mut allowance = LARGEST_DOWNLOAD;
    let input = Location::Disk(path.to_owned()).input(&mut allowance)?;
    let mut archive = archive::open(input, &mut allowance)?;
    let Entries { found, cut } = archive::entries(&mut *archive, MOST_ENTRIES);
    // Whole students could be in the part that is lacking.
    if let Some(cause) = cut {
        return Err(cause);
    }
    let archive = Arc::new(Mutex::new(archive));
    let mut files = Vec::new();
    for entry in found {
        let location = match entry.entry_type {
            EntryType::File => Location::Download {
                archive: archive.clone(),
                number: entry.number,
            },
            EntryType::Folder => Location::Folder,
            EntryType::Link => Location::refused(link()),
            EntryType::Tools => Location::Skipped(installed_programs()),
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
    let mut files = entries_in(Path::new(""), 1, root, &excluded);
    let folders = files
        .iter()
        .filter(|(_, location)| matches!(location, Location::Folder));
    let below = parallel::map(folders.collect(), |(folder, _)| {
        entries_in(folder, usize::MAX, root, &excluded)
    });
    files.extend(below.into_iter().flatten());
    Ok(with_names(files))
}

/// What is in a `folder` of the root, down to a `depth`, with its path from the root.
fn entries_in(
    folder: &Path,
    depth: usize,
    root: &Path,
    excluded: &[PathBuf],
) -> Vec<(PathBuf, Location)> {
    let mut files = Vec::new();
    let walk = WalkDir::new(root.join(folder))
        .min_depth(1)
        .max_depth(depth);
    // The user may name a link, but one may not take the place of a folder that was listed.
    let is_root = folder.as_os_str().is_empty();
    let mut walk = walk
        .follow_root_links(is_root)
        .sort_by_file_name()
        .into_iter();
    while let Some(entry) = walk.next() {
        let entry = match entry {
            Ok(entry) => entry,
            Err(error) => {
                files.push(not_entered(&error, root));
                continue;
            }
        };
        let name = entry.file_name().to_string_lossy();
        let is_folder = entry.file_type().is_dir();
        let holds_tools = is_folder && is_tool_folder(&name);
        let is_unwanted = is_litter(&name) || excluded.iter().any(|path| path == entry.path());
        if is_folder && entry.depth() < depth && (holds_tools || is_unwanted) {
            walk.skip_current_dir();
        }
        if holds_tools {
            let skipped = Location::Skipped(installed_programs());
            files.push((folder.join(entry.relative_path()), skipped));
        } else if !is_unwanted {
            files.push((folder.join(entry.relative_path()), location_of(entry)));
        }
    }
    files
}

/// A zip that was unpacked by another program may have left names in any code page.
fn with_names(files: Vec<(PathBuf, Location)>) -> Vec<Listed> {
    let mut sample = Sample::default();
    for (path, _) in &files {
        sample.add(path.as_os_str().as_encoded_bytes());
    }
    let code_page = sample.code_page();
    let named = |(path, location): (PathBuf, _)| Listed {
        path: with_slashes(&path, code_page),
        location,
    };
    files.into_iter().map(named).collect()
}

fn location_of(entry: DirEntry) -> Location {
    let file_type = entry.file_type();
    if file_type.is_file() {
        Location::Disk(entry.into_path())
    } else if file_type.is_dir() {
        Location::Folder
    } else if file_type.is_symlink() {
        Location::refused(link())
    } else {
        Location::refused(special_file())
    }
}

/// Stands for whatever is in a folder that cannot be read.
fn not_entered(error: &walkdir::Error, root: &Path) -> (PathBuf, Location) {
    let folder = error.path().unwrap_or(root);
    let why = match error.io_error() {
        Some(cause) => unreadable(cause),
        None => unreadable(error),
    };
    let inside = folder.strip_prefix(root).unwrap_or(folder).join("");
    (inside, Location::refused(why))
}

fn with_slashes(path: &Path, code_page: CodePage) -> String {
    if let Some(text) = path.to_str() {
        return tidy(text.replace(std::path::MAIN_SEPARATOR, "/"));
    }
    tidy(code_page.decode_path(path.as_os_str().as_encoded_bytes()))
}
