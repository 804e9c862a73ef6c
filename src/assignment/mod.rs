//! What was asked: the problems, their rules and their references.

mod file;
mod folder;
pub(crate) mod key;
pub(crate) mod overrides;
mod points;
mod problem;
mod settings;

use std::path::{Path, PathBuf};

pub(crate) use file::AssignmentFile;
pub(crate) use points::Points;
pub(crate) use problem::{Problem, Reference, Target};
pub(crate) use settings::{Credit, Feedback, Kind, Settings, Task};

use crate::formats::{self, Diagnostic, FileError, Limits};

pub(crate) struct Assignment {
    pub title: Option<String>,
    pub problems: Vec<Problem>,
    /// The ids of the folder's other problems, where one reference was named alone.
    pub others: Vec<String>,
    pub limits: Limits,
    /// About the references. They are for the TA alone.
    pub warnings: Vec<FileError>,
    /// The references and the assignment file, as a platform needs them. Empty for a key.
    pub files: Vec<PathBuf>,
}

/// `--limit` flags, as name and value. They win over the assignment's own limits.
pub(crate) type RaisedLimits<'a> = &'a [(String, String)];

impl Assignment {
    /// `path` is a folder, its assignment file, one reference or a key.
    pub fn load(path: &Path, raised: RaisedLimits) -> Result<Self, FileError> {
        if path.is_dir() {
            return folder::load(path, None, raised);
        }
        let bytes = formats::load(path).map_err(|error| {
            let help = "`-r` takes a folder of references, one reference or a key; `nerode init` writes an example";
            FileError { diagnostic: error.diagnostic.advice(help), ..error }
        })?;
        if key::is_key(&bytes) {
            return key::read(bytes, raised).map_err(|error| error.in_file(path));
        }
        folder::load(
            formats::folder_of(path),
            Some(path).filter(|path| !folder::is_assignment_file(path)),
            raised,
        )
    }

    pub fn max_score(&self) -> Points {
        self.problems
            .iter()
            .map(|problem| problem.settings.points)
            .sum()
    }

    /// The number of the problem with this id, in any letter case.
    pub fn find(&self, id: &str) -> Result<usize, Diagnostic> {
        let ids = || self.problems.iter().map(|problem| problem.id.as_str());
        let found = ids()
            .position(|known| known == id)
            .or_else(|| ids().position(|known| known.eq_ignore_ascii_case(id)));
        found.ok_or_else(|| {
            Diagnostic::error(
                "unknown-problem",
                format!("there is no problem {}", formats::phrase::quoted(id)),
            )
            .help(format!(
                "the problems are {}",
                formats::phrase::listed(ids())
            ))
        })
    }
}

pub(crate) fn raise(mut limits: Limits, raised: RaisedLimits) -> Result<Limits, Diagnostic> {
    for (name, value) in raised {
        limits
            .set(name, value)
            .map_err(|message| Diagnostic::error("usage", message))?;
    }
    Ok(limits)
}
