//! The answer that is shown: its files, what else could be graded, and what that would come to.

use std::borrow::Cow;

use super::source::Source;
use super::work::sources;
use crate::class::{Course, GradedClass};
use crate::documents::Shot;
use crate::formats::write_yaml;
use crate::grade::{Alternative, Outcome, Reason, Verdict};
use crate::review::position::Choice;
use crate::text::file_name::is_scan;
use crate::text::{Code, Message};

pub(super) struct Examined<'a> {
    course: &'a Course,
    student: usize,
    /// As it stands.
    pub outcome: &'a Outcome,
    /// The same, or what the preview would come to.
    pub shown: Cow<'a, Outcome>,
    pub preview: Option<Choice>,
    /// Where what is shown is a tracing.
    pub traced: Option<Traced>,
    /// Each with the id of the other problem for which it is graded. The likeliest come first.
    pub alternatives: Vec<(Alternative, Option<&'a str>)>,
}

pub(super) struct Traced {
    overlay: Option<Shot>,
    pub doubts: Vec<Message>,
}

impl<'a> Examined<'a> {
    /// An undecided answer is shown with the choice that would settle it, unless another is
    /// `asked` for.
    pub fn new(place: usize, graded: &'a GradedClass, asked: Option<&Choice>) -> Self {
        let GradedClass { course, book, .. } = graded;
        let (student, problem) = book.student_and_problem(place);
        let outcome = &book.results[place];
        let grader = course.grader();
        let files = course.class.open(
            student,
            &graded.pointers[student],
            &course.assignment.limits,
        );
        let with_use = |alternative| {
            let others = book
                .results_of(student)
                .iter()
                .filter(|other| other.problem != outcome.problem);
            let mut users = others.filter(|other| !other.is_open());
            let user = users.find(|other| is_about(other, &alternative));
            (alternative, user.map(|other| other.problem.as_str()))
        };
        let mut alternatives: Vec<_> = grader
            .alternatives(&files, problem)
            .into_iter()
            .map(with_use)
            .collect();
        alternatives.sort_by_key(|(own, user)| {
            (!is_about(outcome, own), !own.may_be_right, user.is_some())
        });

        let result_of = |choice: &Choice| {
            let mut choice = choice.clone();
            let mut tried = graded.with_choice(student, choice.for_problem(problem));
            let mut traced = None;
            // A tracing is shown as it would be once it is confirmed.
            if let Some(machine) = tried.answer.machine.clone().filter(|_| tried.answer.traced) {
                let overlay = grader.overlay(&files, &choice.for_problem(problem));
                let doubts = tried
                    .findings
                    .into_iter()
                    .filter(|own| own.code == Code::UnclearTracing);
                traced = Some(Traced {
                    overlay,
                    doubts: doubts.map(|own| own.message).collect(),
                });
                choice.answer = Some(write_yaml(&machine));
                tried = graded.with_choice(student, choice.for_problem(problem));
            }
            tried
                .findings
                .retain(|finding| finding.code != Code::ChosenFile);
            ((choice, tried), traced)
        };
        let suggested = || {
            if outcome.is_open() && outcome.reason == Some(Reason::Traced) {
                return Some(result_of(&Choice::of_answer(outcome)?));
            }
            let choice = right_and_free(outcome, &alternatives)?;
            Some(result_of(&choice)).filter(|((_, tried), _)| tried.verdict == Verdict::Correct)
        };
        let (previewed, traced) = asked.map(result_of).or_else(suggested).unzip();
        let (preview, tried) = previewed.unzip();
        let of_outcome =
            || result_of(&Choice::of_answer(outcome).filter(|_| outcome.answer.traced)?).1;
        Self {
            course,
            student,
            outcome,
            shown: tried.map_or(Cow::Borrowed(outcome), Cow::Owned),
            preview,
            traced: traced.unwrap_or_else(of_outcome),
            alternatives,
        }
    }

    /// Whether the answer's score comes from this alternative.
    pub fn is_graded(&self, alternative: &Alternative) -> bool {
        self.outcome.verdict != Verdict::Undecided && is_about(self.outcome, alternative)
    }

    /// Whether the student, or nobody, has a file with this path.
    pub fn has_file(&self, path: &str) -> bool {
        let Course {
            class, assignment, ..
        } = self.course;
        class
            .digest_of_file(Some(self.student), path, assignment)
            .is_some()
    }

    /// The place among the alternatives of what is shown.
    pub fn current(&self) -> Option<usize> {
        let is_shown = |own: &Alternative| match &self.preview {
            Some(Choice { file, line, .. }) if line.is_some() => {
                (file, line) == (&own.pointer.file, &own.pointer.line)
            }
            Some(_) => is_about(&self.shown, own),
            // What an undecided result points at is yet to be tried, unless it was read or is
            // a scan.
            None => {
                let is_seen =
                    self.outcome.answer.fingerprint.is_some() || is_scan(&own.pointer.file);
                self.is_graded(own) || is_seen && is_about(self.outcome, own)
            }
        };
        self.alternatives.iter().position(|(own, _)| is_shown(own))
    }

    /// That of the one to try after it.
    pub fn next(&self) -> usize {
        self.current()
            .map_or(0, |current| (current + 1) % self.alternatives.len())
    }

    /// The file that is shown, and while the answer is undecided, the student's other scans.
    pub fn sources(&self) -> Vec<Source> {
        let is_undecided = self.outcome.verdict == Verdict::Undecided;
        let mut sources = sources(self.course, self.student, &self.shown, is_undecided);
        let overlay = self.traced.as_ref().and_then(|own| own.overlay.clone());
        let traced = sources
            .first()
            .zip(overlay)
            .map(|(own, overlay)| own.with_overlay(overlay));
        sources.splice(..0, traced);
        sources
    }
}

fn is_about(outcome: &Outcome, alternative: &Alternative) -> bool {
    let own_lines = outcome.answer.piece.as_ref().map(|piece| piece.lines);
    outcome.answer.file.as_ref() == Some(&alternative.pointer.file)
        && alternative
            .piece
            .is_none_or(|(_, lines)| Some(lines) == own_lines)
}

/// For an open answer, what is right and answers nothing else. What loses points is never
/// suggested, and nor is a right rival of something wrong, which may be only a draft.
fn right_and_free(
    outcome: &Outcome,
    alternatives: &[(Alternative, Option<&str>)],
) -> Option<Choice> {
    let fits = |(own, user): &&(Alternative, Option<&str>)| {
        let is_free = user.is_none() && outcome.answer.fingerprint.is_none();
        own.may_be_right && (is_free || is_about(outcome, own))
    };
    // A picture under the problem's own heading must be looked at first.
    let is_pasted = outcome.reason == Some(Reason::Scan)
        && outcome
            .answer
            .piece
            .as_ref()
            .is_some_and(|own| own.sight.is_some());
    if !outcome.is_open() || is_pasted || outcome.finding(Code::SeveralFiles).is_some() {
        return None;
    }
    let (found, _) = alternatives.iter().find(fits)?;
    Some(Choice::of(&found.pointer))
}
