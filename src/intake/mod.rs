//! Who handed in which file.

mod dates;
mod layout;
mod matching;
mod pictures;
mod platforms;
mod register;
mod roster;
mod sorting;
mod source;
mod walk;

#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use schemars::JsonSchema;
use serde::Serialize;

pub(crate) use layout::Layout;
pub(crate) use matching::Matcher;
pub(crate) use sorting::{Candidate, Sorted};
pub(crate) use source::is_zip;

use crate::formats::{FileError, Limits, natural_order};
use source::Source;

#[derive(Clone, Debug, Default, PartialEq, Serialize, JsonSchema)]
pub(crate) struct Student {
    /// Unique in the class.
    pub name: String,
    /// The platform's or the roster's.
    pub id: Option<String>,
    pub late: bool,
    /// Known from the roster alone.
    #[serde(skip)]
    pub absent: bool,
}

#[derive(Clone)]
pub(crate) struct File {
    /// From the submissions root, with `/`.
    pub path: String,
    /// The part of the path that the student chose, which says what it answers.
    own_name: String,
    /// Grows with the date. Files of one attempt have the same.
    pub attempt: u64,
    /// Where the layout or a flag has settled it.
    problem: Option<usize>,
    source: Source,
}

/// One student's files.
pub(crate) struct HandIn {
    pub student: Student,
    files: Vec<File>,
}

/// A file that was not graded.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct Unmatched {
    pub file: String,
    pub student: Option<String>,
    pub reason: String,
}

pub(crate) struct Class {
    pub layout: Layout,
    pub hand_ins: Vec<HandIn>,
    /// Files that belong to nobody.
    pub strays: Vec<Unmatched>,
    pub warnings: Vec<String>,
}

pub(crate) struct Request<'a> {
    pub matcher: &'a Matcher,
    pub limits: &'a Limits,
    /// Paths that are no submissions even if they lie among them: the references and the reports.
    pub excluded: &'a [PathBuf],
}

impl Class {
    /// `root` is a folder or a zip.
    pub fn collect(
        root: &Path,
        layout: Option<Layout>,
        roster: Option<&Path>,
        request: &Request,
    ) -> Result<Self, FileError> {
        let mut class = register::assign(
            walk::class(root, request.excluded)?,
            &walk::name_of(root),
            layout,
            request,
        )
        .map_err(|error| error.in_file(root))?;
        if let Some(path) = roster {
            roster::add(&mut class.hand_ins, crate::formats::load(path)?)
                .map_err(|error| error.in_file(path))?;
        }
        class.make_names_unique();
        Ok(class)
    }

    fn make_names_unique(&mut self) {
        let sort = |hand_ins: &mut [HandIn]| {
            hand_ins.sort_by(|a, b| {
                natural_order(&a.student.name, &b.student.name)
                    .then_with(|| a.student.id.cmp(&b.student.id))
            })
        };
        let mut by_id = true;
        loop {
            sort(&mut self.hand_ins);
            let mut renamed = false;
            for namesakes in self
                .hand_ins
                .chunk_by_mut(|a, b| a.student.name == b.student.name)
                .filter(|namesakes| namesakes.len() > 1)
            {
                for (number, HandIn { student, .. }) in (1_usize..).zip(namesakes) {
                    let mark = student
                        .id
                        .clone()
                        .filter(|_| by_id)
                        .unwrap_or_else(|| number.to_string());
                    student.name += &format!(" ({mark})");
                }
                renamed = true;
            }
            if !renamed {
                return;
            }
            by_id = false;
        }
    }
}

impl HandIn {
    /// One person's files and folders. With `problem`, each file that is named itself answers it.
    pub fn collect(
        paths: &[PathBuf],
        problem: Option<usize>,
        request: &Request,
    ) -> Result<Self, FileError> {
        let mut files = Vec::new();
        for path in paths {
            let named_itself =
                problem.filter(|_| !path.is_dir() && !is_zip(&path.to_string_lossy()));
            files.extend(
                walk::own(path, request.excluded)?
                    .into_iter()
                    .map(|file| File {
                        problem: named_itself,
                        ..file
                    }),
            );
        }
        let name = match paths {
            [folder] if folder.is_dir() => walk::name_of(folder),
            _ => "you".to_owned(),
        };
        Ok(Self {
            student: Student {
                name,
                ..Student::default()
            },
            files,
        })
    }
}
