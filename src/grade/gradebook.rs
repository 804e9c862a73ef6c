//! The class, graded in parallel and collected in a fixed order.

use rayon::prelude::*;
use schemars::JsonSchema;
use serde::Serialize;

use super::copies::{SameLayout, same_layouts};
use super::groups::{Doubt, doubt, groups};
use super::{Change, Grader, Group, Outcome, Verdict, hand_in, overrides};
use crate::assignment::Points;
use crate::assignment::overrides::Overrides;
use crate::intake::{Class, HandIn, Layout, Student, Unmatched};

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct Column {
    pub id: String,
    pub points: Points,
    pub prompt: Option<String>,
    /// The wrong answers by language, the largest group first.
    pub groups: Vec<Group>,
    pub doubt: Option<Doubt>,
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
    pub warnings: Vec<String>,
    pub same_layouts: Vec<SameLayout>,
    /// With `--since`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub changes: Option<Vec<Change>>,
}

impl Grader<'_> {
    /// `student_done` is called from the workers.
    pub fn grade_class(
        &self,
        class: Class,
        decisions: &Overrides,
        student_done: &(dyn Fn() + Sync),
    ) -> Gradebook {
        let grade = |hand_in: HandIn| {
            let graded = hand_in::grade(&hand_in, self);
            student_done();
            (hand_in.student, graded)
        };
        let mut book = self.collect(
            class
                .hand_ins
                .into_par_iter()
                .with_max_len(8)
                .map(grade)
                .collect(),
        );
        book.layout = Some(class.layout);
        book.unmatched.extend(class.strays);
        book.warnings = class.warnings;
        for warning in &self.assignment.warnings {
            let name = std::path::Path::new(&warning.file)
                .file_name()
                .unwrap_or_default()
                .display();
            let line = warning
                .diagnostic
                .line()
                .map(|line| format!(":{line}"))
                .unwrap_or_default();
            book.warnings.push(format!(
                "the reference {name}{line}: {}",
                warning.diagnostic.message
            ));
        }
        let stale = overrides::apply(decisions, &mut book);
        book.warnings.extend(stale);
        for (number, problem) in self.assignment.problems.iter().enumerate() {
            let groups = groups(book.column(number));
            let right = book
                .column(number)
                .filter(|entry| matches!(entry.1.verdict, Verdict::Correct | Verdict::BreaksRules))
                .count();
            book.problems[number].doubt = doubt(problem, &groups, right, &book.results);
            book.problems[number].groups = groups;
        }
        book.same_layouts = same_layouts(&self.assignment.problems, &book.results);
        book.add_up();
        book
    }

    /// One person's results, with no more in them than each problem's feedback level allows.
    /// `wanted` says which of the results are kept.
    pub fn check(&self, hand_in: &HandIn, wanted: impl Fn(usize, &Outcome) -> bool) -> Gradebook {
        let mut book = self.collect(vec![(
            hand_in.student.clone(),
            hand_in::grade(hand_in, self),
        )]);
        let all = book
            .problems
            .into_iter()
            .zip(book.results)
            .zip(&self.assignment.problems)
            .enumerate();
        let kept = all.filter(|(number, ((_, outcome), _))| wanted(*number, outcome));
        (book.problems, book.results) = kept
            .map(|(_, ((column, outcome), problem))| {
                (column, outcome.for_student(problem.settings.feedback))
            })
            .unzip();
        book.add_up();
        book
    }

    fn collect(&self, graded: Vec<(Student, hand_in::Graded)>) -> Gradebook {
        let problems = &self.assignment.problems;
        let column = |problem: &crate::assignment::Problem| Column {
            id: problem.id.clone(),
            points: problem.settings.points,
            prompt: problem.settings.prompt.clone(),
            groups: Vec::new(),
            doubt: None,
        };
        let mut book = Gradebook {
            version: 1,
            title: self.assignment.title.clone(),
            layout: None,
            max_score: Points::ZERO,
            problems: problems.iter().map(column).collect(),
            students: Vec::new(),
            results: Vec::with_capacity(graded.len() * problems.len()),
            unmatched: Vec::new(),
            warnings: Vec::new(),
            same_layouts: Vec::new(),
            changes: None,
        };
        for (student, (outcomes, unmatched)) in graded {
            book.students.push(Row {
                student,
                score: Points::ZERO,
            });
            book.results.extend(outcomes);
            book.unmatched.extend(unmatched);
        }
        book
    }
}

impl Gradebook {
    fn add_up(&mut self) {
        self.max_score = self.problems.iter().map(|problem| problem.points).sum();
        for (row, outcomes) in self
            .students
            .iter_mut()
            .zip(self.results.chunks(self.problems.len().max(1)))
        {
            row.score = outcomes.iter().map(|outcome| outcome.score).sum();
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = (&Row, &[Outcome])> {
        self.students
            .iter()
            .zip(self.results.chunks(self.problems.len().max(1)))
    }

    /// One problem's results, with their places.
    pub fn column(&self, problem: usize) -> impl Iterator<Item = (usize, &Outcome)> {
        self.results
            .iter()
            .enumerate()
            .skip(problem)
            .step_by(self.problems.len())
    }

    pub fn is_all_correct(&self) -> bool {
        self.results
            .iter()
            .all(|outcome| outcome.verdict == Verdict::Correct)
    }
}
