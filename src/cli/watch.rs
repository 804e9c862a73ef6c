//! Running a command again whenever a file is saved.
//!
//! Polling needs no support from the system, and sees a file that an editor replaces.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::thread::sleep;
use std::time::{Duration, SystemTime};

use walkdir::{DirEntry, WalkDir};

use super::output::{complain, remark, to_stdout};
use super::status::Finished;
use crate::text::FileError;
use crate::text::file_name::is_litter;

const BETWEEN_LOOKS: Duration = Duration::from_millis(200);
/// An editor saves in several steps.
const TIME_TO_SAVE: Duration = Duration::from_millis(100);

pub(super) struct Watch<'a> {
    /// Files and folders.
    pub paths: Vec<&'a Path>,
    /// The names of the files that the command itself writes.
    pub written: Vec<&'a OsStr>,
}

/// What changes when a file is saved.
#[derive(PartialEq)]
struct Stamp {
    path: PathBuf,
    modified: Option<SystemTime>,
    size: Option<u64>,
}

impl Watch<'_> {
    /// Runs `command` at once and after each change. It must be able to run at first.
    pub fn repeat(&self, command: impl Fn() -> Finished) -> Finished {
        let mut seen = self.stamps();
        command()?;
        loop {
            remark("\nWatching for changes; Ctrl-C stops.");
            while self.stamps() == seen {
                sleep(BETWEEN_LOOKS);
            }
            sleep(TIME_TO_SAVE);
            seen = self.stamps();
            clear_screen()?;
            if let Err(error) = command() {
                complain(&error);
            }
        }
    }

    fn stamps(&self) -> Vec<Stamp> {
        let mut stamps = Vec::new();
        for path in &self.paths {
            let entries = WalkDir::new(path).sort_by_file_name().into_iter();
            for entry in entries.filter_entry(|entry| self.covers(entry)).flatten() {
                if !entry.file_type().is_dir() {
                    stamps.push(Stamp::of(entry.into_path()));
                }
            }
        }
        stamps
    }

    fn covers(&self, entry: &DirEntry) -> bool {
        let is_named_itself = entry.depth() == 0;
        if is_named_itself {
            return true;
        }
        let name = entry.file_name();
        !is_litter(&name.to_string_lossy()) && !self.written.contains(&name)
    }
}

impl Stamp {
    fn of(path: PathBuf) -> Self {
        let found = path.metadata().ok();
        Self {
            path,
            modified: found.as_ref().and_then(|found| found.modified().ok()),
            size: found.map(|found| found.len()),
        }
    }
}

/// A Windows console need not know escape codes, and a file or a dumb terminal gets an empty line.
fn clear_screen() -> Result<(), FileError> {
    let terminal = console::Term::stdout();
    if terminal.is_term() && !console::is_dumb() && terminal.clear_screen().is_ok() {
        return Ok(());
    }
    to_stdout(|out| out.write_all(b"\n"))
}
