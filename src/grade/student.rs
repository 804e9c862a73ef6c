//! One student's files through the four steps, for each problem.

use std::sync::Arc;

use super::budget::{HandInBudget, contained};
use super::check::check;
use super::decide::decide;
use super::explain::{NO_SCORE_YET, explain};
use super::gather::{Gatherer, HandIn, scan_all};
use super::ungraded::{self, Ungraded};
use super::{File, Grader, Outcome, Reason, Unmatched, Verdict};
use crate::assignment::{Pointer, Problem};
use crate::feedback::Mark;
use crate::text::{Code, Finding};

pub(crate) struct Graded {
    /// One for each problem.
    pub outcomes: Vec<Outcome>,
    pub unmatched: Vec<Unmatched>,
}

impl Grader<'_> {
    /// Grades the files that `open` gives. Whatever they hold, every problem gets a result.
    pub fn grade(&self, student: &str, open: impl FnOnce() -> Vec<File>) -> Graded {
        self.grade_as_told(student, &[], open)
    }

    /// The same, where the staff have said what answers some of the problems.
    pub fn grade_as_told(
        &self,
        student: &str,
        pointers: &[Pointer],
        open: impl FnOnce() -> Vec<File>,
    ) -> Graded {
        let student: Arc<str> = student.into();
        contained(|| self.grade_files(&student, &open(), pointers)).unwrap_or_else(|| {
            let problems = self.assignment.problems.iter();
            Graded {
                outcomes: problems.map(|problem| failed(&student, problem)).collect(),
                unmatched: Vec::new(),
            }
        })
    }

    fn grade_files(&self, student: &Arc<str>, files: &[File], pointers: &[Pointer]) -> Graded {
        let budget = HandInBudget::new(&self.assignment.limits);
        let scans = scan_all(files, &self.matcher, &budget);
        let hand_in = HandIn::new(
            files,
            &scans,
            pointers,
            &self.matcher,
            &budget,
            &self.tracings,
        );
        let mut passed_over = Vec::new();
        let mut outcomes = Vec::with_capacity(self.assignment.problems.len());
        for (number, problem) in self.assignment.problems.iter().enumerate() {
            let outcome = contained(|| {
                let candidates = Gatherer::new(&hand_in, self.assignment, number).gather();
                let decision = decide(&candidates, check);
                passed_over.extend(ungraded::passed_over(&candidates));
                explain(decision, &candidates, student, self)
            });
            outcomes.push(outcome.unwrap_or_else(|| failed(student, problem)));
        }
        let listed = |(file, code, reason): Ungraded| Unmatched {
            file: file.path.clone(),
            student: Some(student.to_string()),
            code,
            reason,
            is_decided: false,
        };
        passed_over.extend(ungraded::for_no_problem(&hand_in));
        let unmatched = passed_over.into_iter().map(listed).collect();
        Graded {
            outcomes,
            unmatched,
        }
    }
}

fn failed(student: &Arc<str>, problem: &Problem) -> Outcome {
    let message = "nerode failed on this submission; please grade it by hand and report the fault";
    Outcome {
        student: student.clone(),
        problem: problem.id.clone(),
        answer: Default::default(),
        verdict: Verdict::Undecided,
        reason: Some(Reason::Internal),
        if_confirmed: None,
        mark: Mark::nothing(problem, NO_SCORE_YET),
        explanation: Default::default(),
        findings: vec![Finding::error(Code::Internal, message)],
    }
}
