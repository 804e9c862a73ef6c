//! One student's files to a result for every problem. Each file is graded
//! or listed with a reason.

use std::sync::Arc;

use super::choice::choose;
use super::likeness::Likeness;
use super::misnumbered::look_for_misnumbered;
use super::pointer::{self, Pointer};
use super::sorting::{SetAside, Sorted, sort};
use super::trying::{Trier, contained};
use super::unplaced::{self, Found};
use super::{File, Grader, Outcome, Unmatched, Verdict, homework, ungraded};
use crate::assignment::Credit;
use crate::text::{Code, Finding};

pub(crate) struct Graded {
    /// One for each problem.
    pub outcomes: Vec<Outcome>,
    pub unmatched: Vec<Unmatched>,
}

impl Grader<'_> {
    /// Grades the files that `open` gives. Whatever they hold, every
    /// problem gets a result.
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
        let graded = contained(|| self.grade_files(&student, &open(), pointers));
        graded.unwrap_or_else(|fault| {
            let undecided = |problem| Outcome::new(&student, problem, Verdict::Undecided);
            let outcomes = self.assignment.problems.iter().map(undecided);
            Graded {
                outcomes: outcomes
                    .map(|outcome| outcome.with(fault.clone()))
                    .collect(),
                unmatched: Vec::new(),
            }
        })
    }

    fn grade_files(&self, student: &Arc<str>, files: &[File], pointers: &[Pointer]) -> Graded {
        let problems = &self.assignment.problems;
        let mut sorted = sort(files, &self.matcher, &self.assignment.limits);
        let mut followed = Vec::new();
        for pointer in pointers {
            let trier = Trier::alone(self, student, pointer.problem);
            followed.push((pointer.problem, pointer.follow(files, &mut sorted, &trier)));
        }
        let mut outcomes = self.results(student, files, &mut sorted);
        for (number, followed) in followed {
            match followed {
                Ok(outcome) => outcomes[number] = outcome,
                Err(why) => pointer::tell_of_stale(&mut outcomes[number], why),
            }
        }
        for (number, outcome) in outcomes.iter_mut().enumerate() {
            if !self.keep_languages {
                outcome.wrong_language = None;
            }
            if outcome.verdict == Verdict::Missing {
                outcome
                    .findings
                    .extend(ungraded::advice(&problems[number], &sorted));
            }
            let needs_reason = problems[number].settings.credit == Credit::Partial;
            if needs_reason && outcome.score_reason.is_none() {
                outcome.score_reason = Some(why_no_score(outcome.verdict).to_owned());
            }
        }
        let not_graded = |aside: SetAside| Unmatched {
            file: aside.candidate.file.path.clone(),
            student: Some(student.to_string()),
            code: aside.cause,
            reason: aside.reason,
            is_decided: false,
        };
        let unmatched = ungraded::all(sorted, self).into_iter().map(not_graded);
        Graded {
            outcomes,
            unmatched: unmatched.collect(),
        }
    }

    /// One for each problem, from nerode's own choice among the files.
    fn results(&self, student: &Arc<str>, files: &[File], sorted: &mut Sorted) -> Vec<Outcome> {
        let problems = self.assignment.problems.len();
        let latest_attempt = files.iter().map(|file| file.attempt).max().unwrap_or(0);
        let mut outcomes = Vec::with_capacity(problems);
        let mut found = Vec::with_capacity(problems);
        for number in 0..problems {
            let (mut outcome, source) = self.first_result(student, number, sorted);
            if source.is_some_and(|source| source.file.attempt < latest_attempt) {
                outcome.findings.push(from_earlier_attempt());
            }
            outcomes.push(outcome);
            found.push(source);
        }
        for (number, outcome) in outcomes.iter_mut().enumerate() {
            if outcome.loses_points() {
                unplaced::look_through(outcome, number, found[number], sorted, self);
                self.look_through_documents(outcome, number, sorted);
            }
        }
        look_for_misnumbered(&mut outcomes, &found, self);
        outcomes
    }

    /// From the files that are named for the problem, with the one that counts.
    fn first_result<'a>(
        &self,
        student: &Arc<str>,
        number: usize,
        sorted: &mut Sorted<'a>,
    ) -> (Outcome, Option<Found<'a>>) {
        let candidates = std::mem::take(&mut sorted.answers[number]);
        let trier = Trier {
            has_rivals: candidates.len() > 1,
            has_unplaced: !sorted.unmatched.is_empty() || !sorted.closed.is_empty(),
            ..Trier::alone(self, student, number)
        };
        let Some(chosen) = choose(
            candidates,
            &trier,
            &mut sorted.documents,
            &mut sorted.set_aside,
        ) else {
            let problem = &self.assignment.problems[number];
            return (Outcome::new(student, problem, Verdict::Missing), None);
        };
        let found = Found {
            file: chosen.candidate.file,
            is_answer: chosen.likeness == Likeness::Answer,
        };
        (chosen.outcome, Some(found))
    }

    /// A heading may have been misread, so the rest of each document is looked at.
    fn look_through_documents(&self, outcome: &mut Outcome, number: usize, sorted: &Sorted) {
        let problem = &self.assignment.problems[number];
        let is_unanswered = outcome.verdict == Verdict::Missing;
        let may_answer = |document: &&homework::Homework| !is_unanswered || !document.is_named;
        let documents = sorted.documents.iter().filter(may_answer);
        for document in documents.clone() {
            if outcome.verdict == Verdict::Missing {
                homework::explain_absence(outcome, document, problem, self);
            }
        }
        for document in documents {
            if is_unanswered || outcome.piece.is_some() && outcome.loses_points() {
                homework::look_elsewhere(outcome, document, number, self);
            }
        }
    }
}

fn from_earlier_attempt() -> Finding {
    let message = "the latest attempt has no answer to this problem, \
                   so an earlier one was graded";
    Finding::warning(Code::EarlierAttempt, message)
}

/// For a problem with partial credit, where every score has a reason.
fn why_no_score(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Missing => "Nothing was handed in.",
        Verdict::Invalid => "The file cannot be read, which earns nothing.",
        _ => "There is no score until a person has looked.",
    }
}
