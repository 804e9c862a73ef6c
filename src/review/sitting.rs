//! The class while it is being marked. The files of overrides are the only record: the results
//! always follow from what they hold, whoever wrote that.

use std::path::PathBuf;
use std::sync::Arc;

use super::store::{Stamp, Store};
use crate::assignment::overrides::{Author, Edit, Inverse, OverrideFile, rewritten};
use crate::assignment::{Assignment, Overrides};
use crate::class::GradedClass;
use crate::text::{Code, FileError, Finding};

pub(crate) struct Sitting<'a> {
    pub(super) store: &'a dyn Store,
    pub(super) marker: Option<String>,
    /// The ids of those that are listed. With none, all are.
    pub(super) problems: Vec<String>,
    pub(super) graded: GradedClass,
    /// It grows with each change, so that a decision can say what its page had seen.
    pub(super) revision: u64,
    /// How often the submissions have been read again.
    pub(super) loads: u64,
    /// What the results follow from.
    files: Files,
    stamp: Stamp,
    /// A file has changed so that everyone must be graded again.
    is_outdated: bool,
    steps: Vec<Step>,
}

/// Those of all markers, in the order in which `grade` takes them.
type Files = Vec<Arc<OverrideFile>>;

/// A decision that can be undone.
pub(super) struct Step {
    /// The key of the item that it was about.
    pub item: String,
    pub description: String,
    /// Of the marker's own file.
    inverse: Inverse,
}

impl<'a> Sitting<'a> {
    /// Grades the class.
    pub fn open(
        store: &'a dyn Store,
        marker: Option<String>,
        problems: Vec<String>,
    ) -> Result<Self, FileError> {
        let course = store.course()?;
        let stamp = store.stamp(&course.assignment);
        let files = read_files(store, &course.assignment, &[])?;
        let overrides = Overrides::of(files.clone(), &course.assignment)?;
        Ok(Self {
            store,
            marker,
            problems,
            graded: course.grade(overrides, &|| ()),
            revision: 0,
            loads: 0,
            files,
            stamp,
            is_outdated: false,
            steps: Vec::new(),
        })
    }

    /// Reads and grades everything again, the submissions too.
    pub(super) fn reopen(&mut self) -> Result<(), FileError> {
        let fresh = Self::open(self.store, self.marker.clone(), self.problems.clone())?;
        *self = Self {
            revision: self.revision + 1,
            loads: self.loads + 1,
            steps: std::mem::take(&mut self.steps),
            ..fresh
        };
        Ok(())
    }

    /// Takes in what has changed on the disk. Returns whether that is more than other markers' work.
    pub(super) fn refresh(&mut self) -> Result<bool, FileError> {
        let assignment = &self.graded.course.assignment;
        let has_new_course = self.store.stamp(assignment) != self.stamp;
        let own = self.own_file();
        if !has_new_course {
            let files = read_files(self.store, assignment, &self.files)?;
            if files
                .iter()
                .map(Arc::as_ptr)
                .ne(self.files.iter().map(Arc::as_ptr))
            {
                self.follow(files)?;
            }
        }
        if has_new_course || self.is_outdated {
            self.reopen()?;
        }
        Ok(has_new_course || self.marker.is_none() && own.bytes != self.own_file().bytes)
    }

    /// Whether the results wait for the next refresh.
    pub(super) fn is_outdated(&self) -> bool {
        self.is_outdated
    }

    fn own_number(&self) -> usize {
        let is_own = |file: &Arc<OverrideFile>| file.path == self.store.overrides_path();
        self.files.iter().position(is_own).unwrap_or(0)
    }

    pub(super) fn author(&self) -> Author<'_> {
        Author {
            file: self.own_number(),
            name: self.marker.as_deref(),
        }
    }

    fn own_file(&self) -> Arc<OverrideFile> {
        self.files[self.own_number()].clone()
    }

    fn follow(&mut self, files: Files) -> Result<(), FileError> {
        let overrides = Overrides::of(files.clone(), &self.graded.course.assignment)?;
        self.take(files, overrides);
        Ok(())
    }

    fn take(&mut self, files: Files, overrides: Overrides) {
        self.is_outdated |= !self.graded.update(overrides);
        self.files = files;
        self.revision += 1;
    }

    /// Writes the marker's own file, before anything else knows of the change.
    fn write(&mut self, edit: &Edit) -> Result<(), FileError> {
        let (assignment, before) = (&self.graded.course.assignment, self.own_file());
        let after = Arc::new(rewritten(&before, edit, assignment)?);
        let mut files = self.files.clone();
        files[self.own_number()] = after.clone();
        let overrides = Overrides::of(files.clone(), assignment)?;
        self.store.replace_overrides(&before.bytes, &after.bytes)?;
        self.take(files, overrides);
        Ok(())
    }

    /// Saves a decision about an item.
    pub(super) fn save(
        &mut self,
        edit: &Edit,
        item: String,
        description: String,
    ) -> Result<(), FileError> {
        let edit = self.graded.overrides.within(self.author(), edit);
        let inverse = edit.inverse(&self.own_file());
        self.write(&edit)?;
        self.steps.push(Step {
            item,
            description,
            inverse,
        });
        Ok(())
    }

    /// The latest decision that can be undone.
    pub(super) fn last_step(&self) -> Option<&Step> {
        self.steps.last()
    }

    /// Takes back the latest decision, which it returns, and nothing that others have done since.
    pub(super) fn undo(&mut self) -> Result<Step, FileError> {
        let refusal = |why: &'static str| FileError::from(Finding::error(Code::Usage, why));
        let step = self
            .steps
            .pop()
            .ok_or_else(|| refusal("there is nothing to undo"))?;
        let edit = step.inverse.edit(&self.own_file());
        let edit = edit
            .ok_or_else(|| refusal("that decision has been changed since, so it is not undone"))?;
        match self.write(&edit) {
            Ok(()) => Ok(step),
            Err(error) => {
                self.steps.push(step);
                Err(error)
            }
        }
    }
}

/// A file that has the bytes of one that is `known` is not parsed again.
fn read_files(
    store: &dyn Store,
    assignment: &Assignment,
    known: &[Arc<OverrideFile>],
) -> Result<Files, FileError> {
    let mut paths = store.other_overrides(assignment)?;
    paths.push(store.overrides_path().to_owned());
    paths.sort_by_key(|path| (Overrides::is_markers_file(path), path.clone()));
    let read = |path: &PathBuf| {
        let bytes = store.overrides(path)?;
        match known
            .iter()
            .find(|file| file.path == *path && file.bytes == bytes)
        {
            Some(file) => Ok(file.clone()),
            None => OverrideFile::read(path, bytes, assignment).map(Arc::new),
        }
    };
    paths.iter().map(read).collect()
}
