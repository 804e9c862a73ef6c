//! Finding the entry of the overrides that says something, or adding one.

use super::position::Choice;
use crate::assignment::Override;
use crate::assignment::overrides::{Edit, names_file};
use crate::class::GradedClass;
use crate::grade::Outcome;

/// So many digits of a fingerprint or a digest are written. No class has two that share them.
const DIGITS: usize = 12;

pub(super) struct Editor<'a> {
    graded: &'a GradedClass,
    pub edit: Edit,
}

impl<'a> Editor<'a> {
    /// With nothing changed yet.
    pub fn new(graded: &'a GradedClass) -> Self {
        let edit = Edit::default();
        Self { graded, edit }
    }

    fn entries(&self) -> &'a [Override] {
        &self.graded.overrides.entries
    }

    fn entry(&mut self, number: usize) -> &mut Override {
        let original = &self.entries()[number];
        let changed = self.edit.changed.entry(number);
        changed.or_insert_with(|| original.clone())
    }

    fn entry_or(&mut self, number: Option<usize>, blank: Override) -> &mut Override {
        match number {
            Some(number) => self.entry(number),
            None => self.edit.added.push_mut(blank),
        }
    }

    /// The numbers of those entries about a student's result that are `wanted`. The last wins.
    fn about(
        &self,
        student: usize,
        outcome: &Outcome,
        wanted: impl Fn(&Override) -> bool,
    ) -> Vec<usize> {
        let mut numbers = self.graded.entries_about(student, outcome);
        numbers.retain(|&number| wanted(&self.entries()[number]));
        numbers
    }

    /// An entry that names the student so that it means no other.
    fn blank_for(&self, student: usize) -> Override {
        let own = &self.graded.book.students[student].student;
        let is_clear = self.graded.course.class.called(&own.name) == [student];
        let id = own.id.as_ref().filter(|_| !is_clear);
        Override {
            student: Some(id.unwrap_or(&own.name).clone()),
            ..Override::default()
        }
    }

    fn digest(&self, student: usize) -> String {
        self.graded.course.class.hand_ins[student].digest()[..DIGITS].to_owned()
    }

    /// That for all with the language of a student's result.
    pub fn group_entry(&mut self, student: usize, outcome: &Outcome) -> &mut Override {
        let last = self
            .about(student, outcome, |entry| entry.student.is_none())
            .pop();
        let blank = Override {
            problem: Some(outcome.problem.clone()),
            fingerprint: fingerprint(outcome),
            ..Override::default()
        };
        self.entry_or(last, blank)
    }

    /// It is tied to what the TA saw, so that a later answer does not get this one's score.
    pub fn own_entry(&mut self, student: usize, outcome: &Outcome) -> &mut Override {
        let last = self
            .about(student, outcome, |entry| entry.verdict.is_some())
            .pop();
        let blank = Override {
            problem: Some(outcome.problem.clone()),
            fingerprint: fingerprint(outcome),
            hand_in: outcome
                .answer
                .fingerprint
                .is_none()
                .then(|| self.digest(student)),
            verdict: Some(outcome.verdict.name().to_owned()),
            ..self.blank_for(student)
        };
        self.entry_or(last, blank)
    }

    /// Has something else graded in place of the `old` result, whose own mark goes unless it
    /// holds for the `new` one.
    pub fn choose(&mut self, student: usize, old: &Outcome, new: &Outcome, choice: &Choice) {
        let still_hold = self.graded.entries_about(student, new);
        for number in self.about(student, old, |entry| entry.verdict.is_some()) {
            if !still_hold.contains(&number) {
                self.entry(number).take_back();
            }
        }
        let digest = self.digest(student);
        let is_for_choice = |entry: &Override| {
            entry.file.is_some()
                || entry.hand_in.as_ref() == Some(&digest) && entry.verdict.is_none()
        };
        let last = self.about(student, old, is_for_choice).pop();
        let blank = Override {
            problem: Some(old.problem.clone()),
            hand_in: Some(digest),
            ..self.blank_for(student)
        };
        let entry = self.entry_or(last, blank);
        (entry.file, entry.line) = (Some(choice.file.clone()), choice.line);
    }

    /// Empties the student's own entries about a result, or else its group's.
    pub fn take_back(&mut self, student: usize, outcome: &Outcome, are_own: bool) {
        for number in self.about(student, outcome, |entry| entry.student.is_some() == are_own) {
            self.entry(number).take_back();
        }
    }

    /// That for the file at this place among the unmatched.
    pub fn file_entry(&mut self, place: usize) -> &mut Override {
        let path = &self.graded.book.unmatched[place].file;
        let blank = Override {
            file: Some(path.clone()),
            ..Override::default()
        };
        let is_its = |entry: &Override| {
            let typed = entry.file.as_deref();
            entry.problem.is_none() && typed.is_some_and(|typed| names_file(typed, path))
        };
        let number = self.entries().iter().position(is_its);
        self.entry_or(number, blank)
    }

    /// That for a student's row in the export.
    pub fn row_entry(&mut self, student: usize) -> &mut Override {
        let own = &self.graded.book.students[student].student;
        let is_theirs = |entry: &Override| {
            let who = entry.student.as_deref();
            entry.row.is_some() && who.is_some_and(|who| own.is_called(who))
        };
        let number = self.entries().iter().rposition(is_theirs);
        self.entry_or(number, self.blank_for(student))
    }
}

fn fingerprint(outcome: &Outcome) -> Option<String> {
    Some(outcome.answer.fingerprint.as_ref()?[..DIGITS].to_owned())
}
