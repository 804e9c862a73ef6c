//! The results of a run, in a fixed order. Every report is made from these.

use schemars::JsonSchema;
use serde::Serialize;

use super::change::Change;
use super::groups::{Doubt, Group};
use super::look_alikes::SameLayout;
use crate::assignment::{Assignment, Points, Problem};
use crate::grade::{Graded, Outcome, Unmatched, Verdict};
use crate::intake::{Layout, Student};
use crate::text::Message;

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct Column {
    pub id: String,
    pub points: Points,
    pub prompt: Option<String>,
    /// The wrong answers by language, the largest group first.
    pub groups: Vec<Group>,
    pub doubt: Option<Doubt>,
}

impl Column {
    fn new(problem: &Problem) -> Self {
        Self {
            id: problem.id.clone(),
            points: problem.settings.points,
            prompt: problem.settings.prompt.clone(),
            groups: Vec::new(),
            doubt: None,
        }
    }
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct Row {
    #[serde(flatten)]
    pub student: Student,
    pub score: Points,
}

/// What `grade --json` and `check --json` write.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[schemars(title = "nerode results")]
pub(crate) struct Gradebook {
    version: u32,
    pub title: Option<String>,
    /// How the submissions were found. Null for `check`.
    pub layout: Option<Layout>,
    pub max_score: Points,
    pub problems: Vec<Column>,
    pub students: Vec<Row>,
    /// For each student in turn, one for each problem.
    pub results: Vec<Outcome>,
    pub unmatched: Vec<Unmatched>,
    /// For the TA: names that may be one student, how a reference was read, and overrides that were not applied.
    pub warnings: Vec<Message>,
    pub same_layouts: Vec<SameLayout>,
    /// With `--since`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub changes: Option<Vec<Change>>,
}

impl Gradebook {
    /// One person's results, with no more in them than each feedback level allows.
    ///
    /// `wanted` is given each problem's number and result, and says which are kept.
    pub fn of_student(
        assignment: &Assignment,
        student: Student,
        graded: Graded,
        wanted: impl Fn(usize, &Outcome) -> bool,
    ) -> Self {
        let mut columns = Vec::new();
        let mut shown = Graded {
            outcomes: Vec::new(),
            unmatched: graded.unmatched,
        };
        let answers = assignment.problems.iter().zip(&graded.outcomes);
        for (number, (problem, outcome)) in answers.enumerate() {
            if wanted(number, outcome) {
                columns.push(Column::new(problem));
                let level = problem.settings.feedback;
                shown.outcomes.push(outcome.for_student(level));
            }
        }
        let mut book = Self::new(assignment, vec![(student, shown)]);
        book.problems = columns;
        book.add_up();
        book
    }

    /// The results as they were graded, not yet added up.
    pub(super) fn new(assignment: &Assignment, graded: Vec<(Student, Graded)>) -> Self {
        let mut book = Self {
            version: 1,
            title: assignment.title.clone(),
            layout: None,
            max_score: Points::ZERO,
            problems: assignment.problems.iter().map(Column::new).collect(),
            students: Vec::with_capacity(graded.len()),
            results: Vec::with_capacity(graded.len() * assignment.problems.len()),
            unmatched: Vec::new(),
            warnings: Vec::new(),
            same_layouts: Vec::new(),
            changes: None,
        };
        for (student, graded) in graded {
            book.students.push(Row {
                student,
                score: Points::ZERO,
            });
            book.results.extend(graded.outcomes);
            book.unmatched.extend(graded.unmatched);
        }
        book
    }

    /// Sets the maximum and each student's total.
    pub(super) fn add_up(&mut self) {
        self.max_score = self.problems.iter().map(|problem| problem.points).sum();
        let by_student = self.results.chunks(self.problems.len().max(1));
        for (row, outcomes) in self.students.iter_mut().zip(by_student) {
            row.score = outcomes.iter().map(|outcome| outcome.score).sum();
        }
    }

    /// Each student with their results.
    pub fn rows(&self) -> impl Iterator<Item = (&Row, &[Outcome])> {
        let by_student = self.results.chunks(self.problems.len().max(1));
        self.students.iter().zip(by_student)
    }

    /// One problem's results, with their places.
    pub fn column(&self, problem: usize) -> impl Iterator<Item = (usize, &Outcome)> {
        let with_places = self.results.iter().enumerate();
        with_places.skip(problem).step_by(self.problems.len())
    }

    /// Whether every verdict is `correct`, whatever the overrides say.
    pub fn is_all_correct(&self) -> bool {
        let is_correct = |outcome: &Outcome| outcome.verdict == Verdict::Correct;
        self.results.iter().all(is_correct)
    }
}
