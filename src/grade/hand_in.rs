//! One student's files to a result for every problem. Each file is graded or listed with a reason.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use super::{Grader, Outcome, Verdict, answer};
use crate::assignment::{Credit, Problem};
use crate::automata::Language;
use crate::formats::decode::FOREIGN;
use crate::formats::phrase::listed;
use crate::formats::{self, Context, Diagnostic};
use crate::intake::{Candidate, HandIn, Sorted, Unmatched};

/// So that a heap of files cannot hold up the class.
const MOST_CANDIDATES: usize = 8;
const MOST_UNMATCHED_READ: usize = 50;

/// A fault in nerode itself must cost one answer at most.
pub(super) fn contained<T>(work: impl FnOnce() -> T) -> Result<T, Diagnostic> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|_| {
        Diagnostic::error(
            "internal",
            "nerode failed on this submission; please grade it by hand and report the fault",
        )
    })
}

struct Desk<'a> {
    grader: &'a Grader<'a>,
    student: Arc<str>,
    unmatched: Vec<Unmatched>,
}

/// A result for each problem, and the files that were not graded.
pub(super) type Graded = (Vec<Outcome>, Vec<Unmatched>);

pub(super) fn grade(hand_in: &HandIn, grader: &Grader) -> Graded {
    let mut desk = Desk {
        grader,
        student: hand_in.student.name.as_str().into(),
        unmatched: Vec::new(),
    };
    match contained(|| desk.grade_all(hand_in)) {
        Ok(outcomes) => (outcomes, desk.unmatched),
        Err(fault) => {
            let undecided = |problem| {
                Outcome::new(&desk.student, problem, Verdict::Undecided).with(fault.clone())
            };
            (
                grader.assignment.problems.iter().map(undecided).collect(),
                desk.unmatched,
            )
        }
    }
}

fn is_foreign(outcome: &Outcome) -> bool {
    outcome
        .diagnostics
        .first()
        .is_some_and(|finding| finding.diagnostic.code == FOREIGN)
}

/// A problem without a file is not simply missing where something unread may hold its answer.
fn explain_absence(outcome: &mut Outcome, sorted: &Sorted) {
    let unclear = sorted
        .unmatched
        .iter()
        .find_map(|(candidate, reason)| Some((candidate, candidate.picture?.1, reason)));
    let diagnostic = if let Some((closed, why)) = sorted.closed.first() {
        (outcome.verdict, outcome.file) = (Verdict::Invalid, Some(closed.file.path.clone()));
        why.clone()
    } else if let Some((picture, line, reason)) = unclear {
        (outcome.verdict, outcome.file) = (Verdict::Undecided, Some(picture.file.path.clone()));
        Diagnostic::error(
            "unclear-picture",
            format!("the picture at line {line} may be the answer, but {reason}"),
        )
    } else if !sorted.unmatched.is_empty() {
        let names = listed(sorted.unmatched.iter().map(|entry| entry.0.file.name()));
        Diagnostic::note(
            "unmatched-files",
            format!("no problem was found in the name of {names}"),
        )
        .help(format!(
            "name the answer `{}`, with any extension",
            outcome.problem
        ))
    } else if let Some(latex) = sorted
        .answers
        .iter()
        .flatten()
        .find(|candidate| candidate.picture.is_some())
    {
        Diagnostic::note(
            "no-picture",
            format!("{} has no picture for this problem", latex.file.name()),
        )
        .advice("only TikZ automata are read from LaTeX; an expression needs a file of its own")
    } else {
        return;
    };
    outcome.diagnostics.push(diagnostic.into());
}

impl Desk<'_> {
    fn grade_all(&mut self, hand_in: &HandIn) -> Vec<Outcome> {
        let assignment = self.grader.assignment;
        let sorted = hand_in.sort(&self.grader.matcher, &assignment.limits);
        sorted
            .elsewhere
            .iter()
            .for_each(|(candidate, reason)| self.set_aside(candidate, reason.clone()));
        let mut outcomes: Vec<_> = assignment
            .problems
            .iter()
            .zip(&sorted.answers)
            .map(|(problem, candidates)| {
                self.latest_attempt(problem, candidates.iter().collect(), sorted.latest)
            })
            .collect();
        for (number, (candidate, reason)) in sorted.unmatched.iter().enumerate() {
            let found = (number < MOST_UNMATCHED_READ)
                .then(|| self.look_into(candidate, &outcomes))
                .flatten();
            self.set_aside(
                candidate,
                found.map_or_else(|| reason.clone(), |found| format!("{reason}; {found}")),
            );
        }
        sorted
            .closed
            .iter()
            .for_each(|(closed, why)| self.set_aside(closed, why.message.clone()));
        for (outcome, problem) in outcomes.iter_mut().zip(&assignment.problems) {
            if outcome.verdict == Verdict::Missing {
                explain_absence(outcome, &sorted);
            }
            if problem.settings.credit == Credit::Partial && outcome.score_reason.is_none() {
                outcome.score_reason = Some(
                    match outcome.verdict {
                        Verdict::Missing => "Nothing was handed in.",
                        Verdict::Invalid => "The file cannot be read, which earns nothing.",
                        _ => "There is no score until a person has looked.",
                    }
                    .to_owned(),
                );
            }
        }
        outcomes
    }

    fn set_aside(&mut self, candidate: &Candidate, reason: String) {
        let reason = candidate.picture.map_or(reason.clone(), |(_, line)| {
            format!("the picture at line {line}: {reason}")
        });
        self.unmatched.push(Unmatched {
            file: candidate.file.path.clone(),
            student: Some(self.student.to_string()),
            reason,
        });
    }

    fn context<'p>(&'p self, problem: &'p Problem, candidate: &Candidate) -> Context<'p> {
        Context {
            picture: candidate.picture.map(|picture| picture.0),
            ..problem.context(&self.grader.assignment.limits)
        }
    }

    fn one(&self, problem: &Problem, candidate: &Candidate) -> Outcome {
        let blank = |verdict| Outcome {
            file: Some(candidate.file.path.clone()),
            ..Outcome::new(&self.student, problem, verdict)
        };
        let context = self.context(problem, candidate);
        let graded = contained(|| match candidate.file.bytes(context.limits) {
            Ok(bytes) => answer::grade(
                blank(Verdict::Undecided),
                bytes,
                candidate.file.name(),
                problem,
                context,
                self.grader,
            ),
            Err(why) => blank(Verdict::Invalid).with(why),
        });
        let outcome = graded.unwrap_or_else(|fault| blank(Verdict::Undecided).with(fault));
        if outcome.verdict != Verdict::Correct && candidate.is_a_guess(&self.grader.matcher) {
            return outcome.with(Diagnostic::warning(
                "unclear-name",
                format!("the file was taken for {} by a number in its name, which may mean something else", problem.id),
            ));
        }
        outcome
    }

    /// Grades the latest attempt that has more than scans and notes for this problem.
    fn latest_attempt(
        &mut self,
        problem: &Problem,
        mut candidates: Vec<&Candidate>,
        latest: u64,
    ) -> Outcome {
        candidates.sort_by_key(|candidate| std::cmp::Reverse(candidate.file.attempt));
        let (mut chosen, mut foreign) = (None, Vec::new());
        for attempt in candidates.chunk_by(|a, b| a.file.attempt == b.file.attempt) {
            if chosen.is_some() {
                attempt.iter().for_each(|earlier| {
                    self.set_aside(earlier, format!("a later attempt answers {}", problem.id))
                });
                continue;
            }
            let mut graded = Vec::new();
            for &candidate in attempt {
                if graded.len() > MOST_CANDIDATES {
                    self.set_aside(candidate, format!("too many files answer {}", problem.id));
                    continue;
                }
                let outcome = self.one(problem, candidate);
                if is_foreign(&outcome) {
                    foreign.push((candidate, outcome))
                } else {
                    graded.push((candidate, outcome))
                }
            }
            chosen = self.settle(problem, graded).map(|outcome| match attempt[0].file.attempt < latest {
                true => outcome.with(Diagnostic::warning(
                    "earlier-attempt",
                    "the latest attempt has no answer to this problem, so an earlier one was graded",
                )),
                false => outcome,
            });
        }
        let mut foreign = foreign.into_iter();
        let chosen = chosen.or_else(|| foreign.next().map(|first| first.1));
        foreign.for_each(|(candidate, outcome)| {
            self.set_aside(candidate, outcome.diagnostics[0].diagnostic.message.clone())
        });
        chosen.unwrap_or_else(|| Outcome::new(&self.student, problem, Verdict::Missing))
    }

    /// Several files count as one if they agree.
    fn settle(
        &mut self,
        problem: &Problem,
        mut graded: Vec<(&Candidate, Outcome)>,
    ) -> Option<Outcome> {
        if graded.len() < 2 {
            return graded.pop().map(|only| only.1);
        }
        let first = &graded[0].1;
        let agrees = |other: &Outcome| {
            other.verdict == first.verdict
                && (first.verdict != Verdict::Wrong
                    || first.fingerprint.is_some() && first.fingerprint == other.fingerprint)
        };
        if graded.len() > MOST_CANDIDATES || !graded.iter().all(|entry| agrees(&entry.1)) {
            let files: Vec<_> = graded
                .iter()
                .map(|(candidate, outcome)| {
                    format!("{} ({})", candidate.describe(), outcome.verdict.name())
                })
                .collect();
            let how = if graded.len() > MOST_CANDIDATES {
                "too many files answer this problem"
            } else {
                "several files answer this problem, and they disagree"
            };
            let error = Diagnostic::error("several-files", format!("{how}: {}", files.join(", ")))
                .advice("keep one file for each problem");
            return Some(
                Outcome {
                    file: first.file.clone(),
                    ..Outcome::new(&self.student, problem, Verdict::Undecided)
                }
                .with(error),
            );
        }
        graded.sort_by_key(|entry| std::cmp::Reverse(entry.1.score));
        let (best, outcome) = graded.remove(0);
        let relation = if outcome.verdict == Verdict::Invalid {
            "cannot be read, and nor can"
        } else {
            "agrees with"
        };
        graded.iter().for_each(|(twin, _)| {
            self.set_aside(
                twin,
                format!(
                    "it {relation} {}, which stands for {}",
                    best.describe(),
                    problem.id
                ),
            )
        });
        Some(outcome)
    }

    /// What an unmatched file is, where that helps the TA.
    fn look_into(&self, candidate: &Candidate, outcomes: &[Outcome]) -> Option<String> {
        let (problems, limits) = (
            &self.grader.assignment.problems,
            &self.grader.assignment.limits,
        );
        let context = Context {
            picture: candidate.picture.map(|picture| picture.0),
            ..Context::new(limits)
        };
        let machine = match candidate
            .file
            .bytes(limits)
            .and_then(|bytes| formats::read(bytes, candidate.file.name(), context))
        {
            Ok(machine) => machine,
            Err(error) => {
                return [FOREIGN, "link", "special-file"]
                    .contains(&error.code)
                    .then_some(error.message);
            }
        };
        let mut lacking = problems
            .iter()
            .zip(outcomes)
            .filter(|entry| entry.1.verdict == Verdict::Missing)
            .peekable();
        lacking.peek()?;
        let fingerprint =
            Language::new(machine.nfa, limits.budget().at_most(1 << 20)).fingerprint?;
        let (problem, _) = lacking.find(|entry| entry.0.fingerprint() == Some(&fingerprint))?;
        Some(format!(
            "it has the language of {}, which is missing: rename it if it was meant for that",
            problem.id
        ))
    }
}
