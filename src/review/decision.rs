//! From what the TA decides about an item to an edit of the overrides.

use serde::{Deserialize, Serialize};

use super::position::Choice;
use crate::assignment::overrides::Edit;
use crate::assignment::{GradebookRow, Override, Points};
use crate::class::{GradedClass, Item, Subject};
use crate::grade::{Outcome, Verdict};
use crate::text::{Code, Message, message};

/// So many digits of a fingerprint are written. No class has two languages that share them.
const DIGITS: usize = 12;

#[derive(Clone, Deserialize, Serialize)]
#[serde(tag = "do", rename_all = "kebab-case")]
pub(super) enum Action {
    /// With no points, nerode's score stands. With no comment, any that is there stays.
    Mark {
        points: Option<String>,
        comment: Option<String>,
        /// What is graded from now on.
        choice: Option<Choice>,
    },
    /// The group's language is another reading of the question.
    Also,
    /// The file is rightly not graded.
    LeaveFile,
    /// With no id, the student's grade goes into no row.
    GiveRow {
        id: Option<String>,
    },
    TakeBack,
}

impl Action {
    /// Sets these points, or lets the score stand.
    pub fn mark(points: Option<Points>, comment: Option<&str>, choice: Option<&Choice>) -> Self {
        Self::Mark {
            points: points.map(|points| points.to_string()),
            comment: comment.map(str::to_owned),
            choice: choice.cloned(),
        }
    }

    /// The error says why the action does not fit the item.
    pub fn edit(&self, item: &Item, graded: &GradedClass) -> Result<Edit, Message> {
        let mut editor = Editor {
            graded,
            edit: Edit::default(),
        };
        match (self, &item.subject) {
            (
                Self::Mark {
                    points,
                    comment,
                    choice,
                },
                subject,
            ) if !item.members().is_empty() => {
                let first = item.members()[0];
                let mark = Mark::new(points.as_deref(), comment.as_deref(), editor.outcome(first))?;
                match (choice, subject) {
                    (Some(choice), _) => editor.choose(first, choice, &mark),
                    (None, Subject::Language(_)) => mark.put_into(editor.group_entry(first), true),
                    (None, _) => item
                        .members()
                        .iter()
                        .for_each(|&place| editor.mark(place, &mark)),
                }
            }
            (Self::Also, Subject::Language(members)) => {
                let entry = editor.group_entry(members[0]);
                take_back(entry);
                entry.also = true;
            }
            (Self::TakeBack, Subject::Language(members)) => {
                for number in editor.entries_for(members[0], false) {
                    take_back(editor.entry(number));
                }
            }
            (Self::TakeBack, Subject::Answers(members)) => {
                let own = members
                    .iter()
                    .flat_map(|&place| editor.entries_for(place, true));
                for number in own.collect::<Vec<_>>() {
                    take_back(editor.entry(number));
                }
            }
            (Self::LeaveFile, &Subject::File(place)) => editor.file_entry(place).accept = true,
            (Self::TakeBack, &Subject::File(place)) => editor.file_entry(place).accept = false,
            (Self::GiveRow { id }, &Subject::Row(student)) => {
                let row = id
                    .clone()
                    .map_or(GradebookRow::Nowhere, GradebookRow::WithId);
                editor.row_entry(student).row = Some(row);
            }
            (Self::TakeBack, &Subject::Row(student)) => editor.row_entry(student).row = None,
            _ => return Err("that cannot be done with this item".into()),
        }
        Ok(editor.edit)
    }

    /// For the button that undoes it.
    pub fn description(&self) -> String {
        match self {
            Self::Mark {
                points: Some(points),
                ..
            } => format!("score {}", points.trim()),
            Self::Mark {
                choice: Some(choice),
                ..
            } => format!("{} is graded", choice.file),
            Self::Mark { .. } => "the score stands".to_owned(),
            Self::Also => "another reading of the question".to_owned(),
            Self::LeaveFile => "left ungraded".to_owned(),
            Self::GiveRow { id: Some(id) } => format!("row {id}"),
            Self::GiveRow { id: None } => "left out of the gradebook".to_owned(),
            Self::TakeBack => "decision taken back".to_owned(),
        }
    }
}

struct Mark<'a> {
    points: Option<Points>,
    comment: Option<&'a str>,
}

impl<'a> Mark<'a> {
    fn new(
        typed: Option<&str>,
        comment: Option<&'a str>,
        outcome: &Outcome,
    ) -> Result<Self, Message> {
        let most = outcome.max_score;
        let read = |typed: &str| {
            let points = Points::parse(&typed.trim().replace(',', "."));
            let refusal = || message!("give from 0 to {} points, with at most two decimals", most);
            points.filter(|&points| points <= most).ok_or_else(refusal)
        };
        Ok(Self {
            points: typed.map(read).transpose()?,
            comment: comment.map(str::trim),
        })
    }

    /// Without points, the entry accepts nerode's score if it `has_score`.
    fn put_into(&self, entry: &mut Override, has_score: bool) {
        entry.points = self.points;
        entry.accept = self.points.is_none() && has_score;
        entry.also = false;
        if let Some(comment) = self.comment {
            // A student's empty comment hides the group's.
            let is_needed = !comment.is_empty() || entry.student.is_some();
            entry.comment = is_needed.then(|| comment.to_owned());
        }
    }
}

fn take_back(entry: &mut Override) {
    *entry = Override {
        problem: entry.problem.take(),
        student: entry.student.take(),
        fingerprint: entry.fingerprint.take(),
        ..Override::default()
    };
}

/// Finds the entry that has the last word on something, or adds one.
struct Editor<'a> {
    graded: &'a GradedClass,
    edit: Edit,
}

impl<'a> Editor<'a> {
    fn outcome(&self, place: usize) -> &'a Outcome {
        &self.graded.book.results[place]
    }

    fn entries(&self) -> &'a [Override] {
        &self.graded.overrides.entries
    }

    fn entry(&mut self, number: usize) -> &mut Override {
        let original = &self.entries()[number];
        self.edit
            .changed
            .entry(number)
            .or_insert_with(|| original.clone())
    }

    fn entry_or(&mut self, number: Option<usize>, blank: Override) -> &mut Override {
        match number {
            Some(number) => self.entry(number),
            None => self.edit.added.push_mut(blank),
        }
    }

    /// The name by which an entry means this student and no other.
    fn name_of(&self, student: usize) -> String {
        let own = &self.graded.book.students[student].student;
        let is_clear = self.graded.course.class.called(&own.name) == [student];
        own.id
            .clone()
            .filter(|_| !is_clear)
            .unwrap_or(own.name.clone())
    }

    /// The numbers of the student's own entries for a result, or else its group's. The last wins.
    fn entries_for(&self, place: usize, are_own: bool) -> Vec<usize> {
        let (student, _) = self.graded.book.student_and_problem(place);
        let student = &self.graded.book.students[student].student;
        let outcome = self.outcome(place);
        let fits = |&number: &usize| {
            let entry = &self.entries()[number];
            let who = entry.student.as_deref();
            entry.is_for(&outcome.problem)
                && who.map_or(!are_own, |who| are_own && student.is_called(who))
                && entry.fits_language(outcome.fingerprint.as_deref())
        };
        let mut numbers: Vec<_> = (0..self.entries().len()).filter(fits).collect();
        numbers.sort_by_key(|&number| self.entries()[number].fingerprint.is_some());
        numbers
    }

    fn blank_for_language(&self, place: usize) -> Override {
        let outcome = self.outcome(place);
        Override {
            problem: Some(outcome.problem.clone()),
            fingerprint: outcome
                .fingerprint
                .as_ref()
                .map(|all| all[..DIGITS].to_owned()),
            ..Override::default()
        }
    }

    /// It is tied to the answer's language, so that a new answer does not get the old score.
    fn blank_for_student(&self, place: usize) -> Override {
        let (student, _) = self.graded.book.student_and_problem(place);
        Override {
            student: Some(self.name_of(student)),
            ..self.blank_for_language(place)
        }
    }

    fn group_entry(&mut self, place: usize) -> &mut Override {
        let last = self.entries_for(place, false).pop();
        self.entry_or(last, self.blank_for_language(place))
    }

    fn mark(&mut self, place: usize, mark: &Mark) {
        let outcome = self.outcome(place);
        let own = self.entries_for(place, true);
        if outcome.finding(Code::StaleChoice).is_some() {
            for &number in &own {
                let entry = self.entry(number);
                (entry.file, entry.line, entry.points) = (None, None, None);
            }
        }
        let entry = self.entry_or(own.last().copied(), self.blank_for_student(place));
        mark.put_into(entry, outcome.verdict != Verdict::Undecided);
    }

    /// Earlier points go, since they were for something else.
    fn choose(&mut self, place: usize, choice: &Choice, mark: &Mark) {
        let own = self.entries_for(place, true);
        for &number in &own {
            let entry = self.entry(number);
            (entry.points, entry.accept) = (None, false);
        }
        let untied = own
            .into_iter()
            .find(|&number| self.entries()[number].fingerprint.is_none());
        let blank = Override {
            fingerprint: None,
            ..self.blank_for_student(place)
        };
        let entry = self.entry_or(untied, blank);
        (entry.file, entry.line) = (Some(choice.file.clone()), choice.line);
        mark.put_into(entry, false);
    }

    fn file_entry(&mut self, place: usize) -> &mut Override {
        let file = Some(self.graded.book.unmatched[place].file.clone());
        let is_its = |entry: &Override| entry.problem.is_none() && entry.file == file;
        let number = self.entries().iter().position(is_its);
        self.entry_or(
            number,
            Override {
                file,
                ..Override::default()
            },
        )
    }

    fn row_entry(&mut self, student: usize) -> &mut Override {
        let own = &self.graded.book.students[student].student;
        let is_theirs = |entry: &Override| {
            entry.row.is_some()
                && entry
                    .student
                    .as_deref()
                    .is_some_and(|who| own.is_called(who))
        };
        let number = self.entries().iter().rposition(is_theirs);
        let student = Some(self.name_of(student));
        self.entry_or(
            number,
            Override {
                student,
                ..Override::default()
            },
        )
    }
}
