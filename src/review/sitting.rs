//! The class while it is being marked. The file of overrides is the only record: the results
//! always follow from what it holds, whoever wrote that.

use super::store::{Stamp, Store};
use crate::assignment::Overrides;
use crate::assignment::overrides::{Edit, rewritten};
use crate::class::GradedClass;
use crate::text::{Code, FileError, Finding};

pub(crate) struct Sitting<'a> {
    pub(super) store: &'a dyn Store,
    pub(super) graded: GradedClass,
    /// It grows with each change, so that a decision can say what its page had seen.
    pub(super) revision: u64,
    /// How often the submissions have been read again.
    pub(super) readings: u64,
    /// What the results follow from.
    bytes: Vec<u8>,
    stamp: Stamp,
    /// The file has changed so that everyone must be graded again.
    is_outdated: bool,
    steps: Vec<Step>,
}

/// A decision that can be undone.
pub(super) struct Step {
    /// The key of the item that it was about.
    pub item: String,
    pub description: String,
    before: Vec<u8>,
}

impl<'a> Sitting<'a> {
    /// Grades the class.
    pub fn open(store: &'a dyn Store) -> Result<Self, FileError> {
        let course = store.course()?;
        let stamp = store.stamp(&course.assignment);
        let bytes = store.overrides()?;
        let overrides = Overrides::read(store.overrides_path(), bytes.clone(), &course.assignment)?;
        Ok(Self {
            store,
            graded: course.grade(overrides, &|| ()),
            revision: 0,
            readings: 0,
            bytes,
            stamp,
            is_outdated: false,
            steps: Vec::new(),
        })
    }

    /// Reads and grades everything again, the submissions too.
    pub(super) fn reopen(&mut self) -> Result<(), FileError> {
        let fresh = Self::open(self.store)?;
        let mut steps = std::mem::take(&mut self.steps);
        if fresh.bytes != self.bytes {
            steps.clear();
        }
        *self = Self {
            revision: self.revision + 1,
            readings: self.readings + 1,
            steps,
            ..fresh
        };
        Ok(())
    }

    /// Takes in what has changed on the disk. Returns whether someone else changed it.
    pub(super) fn refresh(&mut self) -> Result<bool, FileError> {
        let has_new_course = self.store.stamp(&self.graded.course.assignment) != self.stamp;
        let bytes = self.store.overrides()?;
        let has_new_overrides = bytes != self.bytes;
        if has_new_overrides && !has_new_course {
            self.follow(bytes)?;
            // To undo would now undo the other edit too.
            self.steps.clear();
        }
        if has_new_course || self.is_outdated {
            self.reopen()?;
        }
        Ok(has_new_course || has_new_overrides)
    }

    /// Whether the results wait for the next refresh.
    pub(super) fn is_outdated(&self) -> bool {
        self.is_outdated
    }

    fn follow(&mut self, bytes: Vec<u8>) -> Result<(), FileError> {
        let assignment = &self.graded.course.assignment;
        let overrides = Overrides::read(self.store.overrides_path(), bytes.clone(), assignment)?;
        self.is_outdated |= !self.graded.update(overrides);
        self.bytes = bytes;
        self.revision += 1;
        Ok(())
    }

    /// Writes a decision about an item to the file, before anything else knows of it.
    pub(super) fn save(
        &mut self,
        edit: &Edit,
        item: String,
        description: String,
    ) -> Result<(), FileError> {
        let GradedClass {
            course, overrides, ..
        } = &self.graded;
        let after = rewritten(&self.bytes, overrides, edit, &course.assignment)?;
        self.store.replace_overrides(&self.bytes, &after)?;
        self.steps.push(Step {
            item,
            description,
            before: self.bytes.clone(),
        });
        self.follow(after)
    }

    /// The latest decision that can be undone.
    pub(super) fn last_step(&self) -> Option<&Step> {
        self.steps.last()
    }

    /// Puts the file back as it was before the latest decision, which it returns.
    pub(super) fn undo(&mut self) -> Result<Step, FileError> {
        let Some(step) = self.steps.pop() else {
            return Err(Finding::error(Code::Usage, "there is nothing to undo").into());
        };
        if let Err(error) = self.store.replace_overrides(&self.bytes, &step.before) {
            self.steps.push(step);
            return Err(error);
        }
        self.follow(step.before.clone())?;
        Ok(step)
    }
}
