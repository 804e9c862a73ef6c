//! The result that one candidate would give for one problem.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use super::candidate::{Candidate, Form};
use super::homework::{self, Chosen, GradedEntry, Homework, Scope};
use super::likeness::{Likeness, is_for_a_person, is_note};
use super::{File, Grader, Outcome, Verdict, answer};
use crate::assignment::Problem;
use crate::text::file_name::{extension, is_plain_text};
use crate::text::{Code, Finding, message};

/// A fault in nerode itself must cost one answer at most.
pub(super) fn contained<T>(work: impl FnOnce() -> T) -> Result<T, Finding> {
    let message = "nerode failed on this submission; \
                   please grade it by hand and report the fault";
    let done = catch_unwind(AssertUnwindSafe(work));
    done.map_err(|_| Finding::error(Code::Internal, message))
}

/// A candidate with the result that it would give.
pub(super) struct Tried<'a> {
    pub candidate: Candidate<'a>,
    pub outcome: Outcome,
    pub likeness: Likeness,
}

/// Tries one student's candidates for one problem.
pub(super) struct Trier<'t> {
    pub grader: &'t Grader<'t>,
    pub student: &'t Arc<str>,
    pub number: usize,
    /// Whether the problem has several candidates.
    pub has_rivals: bool,
    /// Whether the student has files that went to no problem.
    pub has_unplaced: bool,
}

impl<'t> Trier<'t> {
    /// For one candidate, with no other to weigh it against.
    pub fn alone(grader: &'t Grader<'t>, student: &'t Arc<str>, number: usize) -> Self {
        Self {
            grader,
            student,
            number,
            has_rivals: false,
            has_unplaced: false,
        }
    }

    /// A document remembers which of its pieces was graded.
    pub fn try_out<'a>(
        &self,
        candidate: Candidate<'a>,
        documents: &mut [Homework<'a>],
    ) -> Tried<'a> {
        let Form::Document(document) = candidate.form else {
            return self.file(candidate);
        };
        let document = &mut documents[document];
        self.as_list(document)
            .unwrap_or_else(|| self.document(candidate, document, &Scope::Placed))
    }

    /// The result of a file that the staff chose, whatever its name.
    pub fn chosen_file(&self, file: &File) -> Outcome {
        self.graded(Candidate::whole(file))
    }

    /// The result of the part of a document that the staff chose.
    pub fn chosen_part(&self, homework: &mut Homework, scope: Scope) -> Outcome {
        if let Scope::Only(entry) = scope {
            homework.places[entry].give_if_free(self.number);
        } else if let Some(list) = self.as_list(homework) {
            return list.outcome;
        }
        self.document(Candidate::whole(homework.file), homework, &scope)
            .outcome
    }

    /// The one that candidates are tried for.
    pub fn problem(&self) -> &Problem {
        &self.grader.assignment.problems[self.number]
    }

    /// The result for a file that has not been read yet.
    pub fn blank(&self, file: &File) -> Outcome {
        Outcome {
            file: Some(file.path.clone()),
            ..Outcome::new(self.student, self.problem(), Verdict::Undecided)
        }
    }

    /// Weighing takes a second reading, so it is done only where it can matter.
    fn weighed(&self, outcome: &Outcome, weigh: impl FnOnce() -> Likeness) -> Likeness {
        let matters = self.has_rivals || self.has_unplaced && outcome.loses_points();
        if !matters {
            return Likeness::Answer;
        }
        contained(weigh).unwrap_or(Likeness::Unclear)
    }

    fn document<'a>(
        &self,
        candidate: Candidate<'a>,
        homework: &mut Homework,
        scope: &Scope,
    ) -> Tried<'a> {
        let blank = self.blank(candidate.file);
        let chosen =
            contained(|| homework::grade(blank.clone(), homework, scope, self.number, self.grader));
        let Chosen {
            outcome,
            entry,
            is_given_as_answer,
        } = chosen.unwrap_or_else(|fault| Chosen {
            outcome: blank.with(fault),
            entry: None,
            is_given_as_answer: true,
        });
        let name = candidate.file.name();
        let likeness = self.weighed(&outcome, || {
            let Some(entry) = entry else {
                return if is_note(name) {
                    Likeness::Note
                } else {
                    Likeness::ForAPerson
                };
            };
            let document = &homework.document;
            let piece = document.piece(&document.entries[entry]);
            let limits = &self.grader.assignment.limits;
            let most = if is_given_as_answer {
                Likeness::Answer
            } else {
                Likeness::Mention
            };
            Likeness::of(name, Ok(piece), self.problem(), limits).min(most)
        });
        if let Some(entry) = entry {
            homework.graded.push(GradedEntry {
                entry,
                problem: self.number,
                is_correct: outcome.verdict == Verdict::Correct,
                fingerprint: outcome.fingerprint.clone(),
            });
        }
        Tried {
            candidate,
            outcome,
            likeness,
        }
    }

    /// An answer in words has no format to show that its file is no document. `None` if it is one.
    fn as_list<'a>(&self, homework: &Homework<'a>) -> Option<Tried<'a>> {
        let Homework { file, document, .. } = homework;
        let is_plain = is_plain_text(file.name()) || extension(file.name()).is_empty();
        let has_one_answer = !document.has_several_answers() && homework.problems().len() <= 1;
        if self.problem().exercise.takes_machines() || !is_plain || !has_one_answer {
            return None;
        }
        let form = Form::OneMachine;
        let whole = self.file(Candidate { file, form });
        let may_read_better = match whole.outcome.verdict {
            Verdict::Invalid => !homework.is_named || document.has_delimited_piece(),
            Verdict::Undecided => document
                .sections
                .iter()
                .any(|headings| !headings.is_empty()),
            _ => false,
        };
        (!may_read_better).then_some(whole)
    }

    fn graded(&self, candidate: Candidate) -> Outcome {
        let (file, problem) = (candidate.file, self.problem());
        let limits = &self.grader.assignment.limits;
        let graded = contained(|| match candidate.open(limits) {
            Ok(piece) => answer::grade(self.blank(file), &piece, problem, self.grader),
            Err(why) => answer::unreadable(self.blank(file), why),
        });
        let mut outcome = graded.unwrap_or_else(|fault| self.blank(file).with(fault));
        let first_finding = outcome.findings.first();
        if first_finding.is_some_and(|why| is_for_a_person(file.name(), why)) {
            outcome.verdict = Verdict::Undecided;
        }
        outcome
    }

    fn file<'a>(&self, candidate: Candidate<'a>) -> Tried<'a> {
        let (file, problem) = (candidate.file, self.problem());
        let limits = &self.grader.assignment.limits;
        let mut outcome = self.graded(candidate);
        let mut likeness = self.weighed(&outcome, || {
            Likeness::of(file.name(), candidate.open(limits), problem, limits)
        });
        let is_in_doubt = self.has_rivals || outcome.verdict != Verdict::Correct;
        if is_in_doubt && file.is_named_by_a_guess(&self.grader.matcher) {
            likeness = likeness.min(Likeness::Mention);
            if outcome.verdict != Verdict::Correct {
                outcome.findings.push(taken_by_a_guess(problem));
            }
        }
        Tried {
            candidate,
            outcome,
            likeness,
        }
    }
}

fn taken_by_a_guess(problem: &Problem) -> Finding {
    let message = message!(
        "the file was taken for {} by a number in its name, which may mean something else",
        problem.id
    );
    Finding::warning(Code::UnclearName, message)
}
