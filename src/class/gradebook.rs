//! The results of a run, in a fixed order. Every report is made from these.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::ops::{Not, Range};

use schemars::JsonSchema;
use serde::ser::{Error, SerializeSeq};
use serde::{Serialize, Serializer};
use serde_json::value::to_raw_value;

use super::change::Change;
use super::groups::{Doubt, Group};
use super::look_alikes::SameLayout;
use super::stale::StaleEntry;
use crate::assignment::{Assignment, Difference, GradebookRow, Points, Problem, RubricItem};
use crate::grade::{Graded, Outcome, Unmatched, Verdict};
use crate::intake::{Layout, Student};
use crate::parallel;
use crate::text::Message;

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct Column {
    pub id: String,
    pub points: Points,
    pub prompt: Option<String>,
    /// Its points count in a student's total, and not in the maximum. Left out where false.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub bonus: bool,
    /// With the items that markers have added. `check` leaves it out.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rubric: Vec<RubricItem>,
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
            bonus: problem.settings.bonus,
            rubric: Vec::new(),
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
    /// They are a part of `score`, which is never below zero.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub adjustments: Vec<Adjustment>,
    /// Where an override sends the grade in the platform's export.
    #[serde(skip)]
    pub told_row: Option<GradebookRow>,
}

/// A change of a student's total, as for lateness.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct Adjustment {
    pub points: Difference,
    pub comment: Option<String>,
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
    /// How many of each student's problems count, if not all.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub best: Option<NonZeroUsize>,
    pub problems: Vec<Column>,
    pub students: Vec<Row>,
    /// For each student in turn, one for each problem.
    #[serde(serialize_with = "on_all_cores")]
    pub results: Vec<Outcome>,
    pub unmatched: Vec<Unmatched>,
    /// For the TA: names that may be one student, how a reference was read, and overrides that were not applied.
    pub warnings: Vec<Message>,
    pub same_layouts: Vec<SameLayout>,
    /// With `--since`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub changes: Option<Vec<Change>>,
    /// The numbers of the students for whom the platform's export has no row.
    #[serde(skip)]
    pub without_row: Vec<usize>,
    /// The overrides that were not applied.
    #[serde(skip)]
    pub stale: Vec<StaleEntry>,
    /// The names that may not be those of students of their own, each with whether the TA has said.
    #[serde(skip)]
    pub doubted_names: BTreeMap<String, bool>,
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
            best: assignment.best,
            problems: assignment.problems.iter().map(Column::new).collect(),
            students: Vec::with_capacity(graded.len()),
            results: Vec::with_capacity(graded.len() * assignment.problems.len()),
            unmatched: Vec::new(),
            warnings: Vec::new(),
            same_layouts: Vec::new(),
            changes: None,
            without_row: Vec::new(),
            stale: Vec::new(),
            doubted_names: BTreeMap::new(),
        };
        for (student, graded) in graded {
            book.students.push(Row {
                student,
                score: Points::ZERO,
                adjustments: Vec::new(),
                told_row: None,
            });
            book.results.extend(graded.outcomes);
            book.unmatched.extend(graded.unmatched);
        }
        book
    }

    /// Sets the maximum and each student's total.
    pub(super) fn add_up(&mut self) {
        let counted = self.problems.iter().filter(|problem| !problem.bonus);
        self.max_score = Points::sum_of_best(counted.map(|problem| problem.points), self.best);
        let by_student = self.results.chunks_mut(self.problems.len().max(1));
        for (row, outcomes) in self.students.iter_mut().zip(by_student) {
            if let Some(best) = self.best {
                drop_all_but(best, outcomes);
            }
            row.score = total(row, outcomes, self.best, |outcome| outcome.mark.score);
        }
    }

    /// Whether a student's total may rise once a person has looked at their results.
    pub fn may_rise(&self, row: &Row, outcomes: &[Outcome]) -> bool {
        let at_best = |outcome: &Outcome| {
            if outcome.awaits_a_person() {
                outcome.mark.max_score
            } else {
                outcome.mark.score
            }
        };
        total(row, outcomes, self.best, at_best) > row.score
    }

    /// The most that nerode gives a student with these results.
    pub fn max_checked_score(&self, outcomes: &[Outcome]) -> Points {
        let counted = outcomes.iter().filter(|outcome| !outcome.mark.is_bonus);
        Points::sum_of_best(
            counted.map(|outcome| outcome.mark.most_checked()),
            self.best,
        )
    }

    /// The places among the results of the student with this number.
    pub fn places_of(&self, student: usize) -> Range<usize> {
        let problems = self.problems.len();
        student * problems..(student + 1) * problems
    }

    /// The results of the student with this number.
    pub fn results_of(&self, student: usize) -> &[Outcome] {
        &self.results[self.places_of(student)]
    }

    /// The numbers of the student and the problem that a result's place stands for.
    pub fn student_and_problem(&self, place: usize) -> (usize, usize) {
        (place / self.problems.len(), place % self.problems.len())
    }

    /// The number of the student with exactly this name.
    pub fn student_named(&self, name: &str) -> Option<usize> {
        self.students
            .iter()
            .position(|row| row.student.name == name)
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

    /// Whether all that nerode checks is `correct`, whatever the overrides say.
    pub fn is_all_correct(&self) -> bool {
        let is_correct =
            |outcome: &Outcome| outcome.verdict == Verdict::Correct || outcome.is_unchecked();
        self.results.iter().all(is_correct)
    }
}

/// The results are nearly all of a class's JSON, and nothing else is left to do by then.
fn on_all_cores<S: Serializer>(results: &[Outcome], serializer: S) -> Result<S::Ok, S::Error> {
    const AT_ONCE: usize = 1 << 13;
    let mut list = serializer.serialize_seq(Some(results.len()))?;
    for some in results.chunks(AT_ONCE) {
        for text in parallel::map(some.iter().collect(), to_raw_value) {
            list.serialize_element(&text.map_err(S::Error::custom)?)?;
        }
    }
    list.end()
}

/// The best problems, every bonus, and the adjustments.
fn total(
    row: &Row,
    outcomes: &[Outcome],
    best: Option<NonZeroUsize>,
    score: impl Fn(&Outcome) -> Points,
) -> Points {
    let of = |is_bonus| {
        outcomes
            .iter()
            .filter(move |own| own.mark.is_bonus == is_bonus)
            .map(&score)
    };
    let earned = Points::sum_of_best(of(false), best) + of(true).sum();
    earned.changed_by(row.adjustments.iter().map(|own| own.points))
}

/// Of problems with equal scores, the earlier counts.
fn drop_all_but(best: NonZeroUsize, outcomes: &mut [Outcome]) {
    let mut ranked: Vec<_> = outcomes
        .iter_mut()
        .filter(|own| !own.mark.is_bonus)
        .collect();
    ranked.sort_by_key(|outcome| Reverse(outcome.mark.score));
    for (rank, outcome) in ranked.into_iter().enumerate() {
        outcome.mark.is_dropped = rank >= best.get();
    }
}

impl AsRef<Self> for Gradebook {
    fn as_ref(&self) -> &Self {
        self
    }
}
