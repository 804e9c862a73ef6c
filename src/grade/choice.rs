//! One student's files to a result for every problem. Each file is graded
//! or listed with a reason.

use std::cmp::Reverse;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use super::candidate::{Candidate, Form};
use super::homework::{self, Chosen, GradedEntry, Homework};
use super::sorting::{SetAside, Sorted, sort};
use super::ungraded::{explain_absence, look_into, unplaced_pieces};
use super::{File, Grader, Outcome, Unmatched, Verdict, answer};
use crate::assignment::{Credit, Problem};
use crate::text::file_name::is_scan;
use crate::text::{Code, Finding, Message, message};

/// So that a heap of files cannot hold up the class.
const MOST_CANDIDATES: usize = 8;
const MOST_UNMATCHED_READ: usize = 50;

pub(crate) struct Graded {
    /// One for each problem.
    pub outcomes: Vec<Outcome>,
    pub unmatched: Vec<Unmatched>,
}

impl Grader<'_> {
    /// Grades the files that `open` gives. Whatever they hold, every
    /// problem gets a result.
    pub fn grade(&self, student: &str, open: impl FnOnce() -> Vec<File>) -> Graded {
        let student: Arc<str> = student.into();
        let mut unmatched = Vec::new();
        let graded = contained(|| {
            let files = open();
            let chooser = Chooser {
                grader: self,
                student: &student,
                latest_attempt: files.iter().map(|file| file.attempt).max().unwrap_or(0),
                sorted: sort(&files, &self.matcher, &self.assignment.limits),
                unmatched: &mut unmatched,
            };
            chooser.grade_all()
        });
        let outcomes = graded.unwrap_or_else(|fault| {
            let undecided = |problem| Outcome::new(&student, problem, Verdict::Undecided);
            let outcomes = self.assignment.problems.iter().map(undecided);
            outcomes
                .map(|outcome| outcome.with(fault.clone()))
                .collect()
        });
        Graded {
            outcomes,
            unmatched,
        }
    }
}

/// A fault in nerode itself must cost one answer at most.
fn contained<T>(work: impl FnOnce() -> T) -> Result<T, Finding> {
    let message = "nerode failed on this submission; \
                   please grade it by hand and report the fault";
    let done = catch_unwind(AssertUnwindSafe(work));
    done.map_err(|_| Finding::error(Code::Internal, message))
}

/// A candidate with the result that it would give.
struct Tried<'a> {
    candidate: Candidate<'a>,
    outcome: Outcome,
    /// If not, it is a scan or a note, which counts only where there is nothing else.
    is_answer: bool,
}

/// Chooses what counts for each problem, and lists the rest.
struct Chooser<'a> {
    grader: &'a Grader<'a>,
    student: &'a Arc<str>,
    /// The student's latest, whatever it holds.
    latest_attempt: u64,
    sorted: Sorted<'a>,
    unmatched: &'a mut Vec<Unmatched>,
}

impl<'a> Chooser<'a> {
    fn grade_all(mut self) -> Vec<Outcome> {
        let problems = &self.grader.assignment.problems;
        for SetAside { candidate, reason } in std::mem::take(&mut self.sorted.elsewhere) {
            self.set_aside(candidate, reason);
        }
        let mut outcomes = Vec::with_capacity(problems.len());
        for number in 0..problems.len() {
            let candidates = self.sorted.answers[number].clone();
            outcomes.push(self.choose(number, candidates));
        }
        self.list_unread(&outcomes);
        for (number, (outcome, problem)) in outcomes.iter_mut().zip(problems).enumerate() {
            self.look_again(outcome, number);
            let needs_reason = problem.settings.credit == Credit::Partial;
            if needs_reason && outcome.score_reason.is_none() {
                outcome.score_reason = Some(why_no_score(outcome.verdict).to_owned());
            }
        }
        outcomes
    }

    /// Looks through the rest of the hand-in before an answer loses points.
    fn look_again(&self, outcome: &mut Outcome, number: usize) {
        for document in &self.sorted.documents {
            let is_in_doubt = match outcome.verdict {
                Verdict::Correct | Verdict::Undecided => false,
                Verdict::Missing => !document.is_named,
                _ => outcome.piece.is_some(),
            };
            if is_in_doubt {
                homework::look_elsewhere(outcome, document, number, self.grader);
            }
        }
        if outcome.verdict == Verdict::Missing {
            let problem = &self.grader.assignment.problems[number];
            explain_absence(outcome, problem, &self.sorted, self.grader);
        }
    }

    fn set_aside(&mut self, candidate: Candidate, reason: Message) {
        self.unmatched
            .push(not_graded(self.student, candidate.file, reason));
    }

    /// Lists what answers no problem, and what could not be opened.
    fn list_unread(&mut self, outcomes: &[Outcome]) {
        let mut list = |file, reason| self.unmatched.push(not_graded(self.student, file, reason));
        for (number, SetAside { candidate, reason }) in self.sorted.unmatched.iter().enumerate() {
            let mut reason = reason.clone();
            if number < MOST_UNMATCHED_READ
                && let Some(found) = look_into(*candidate, outcomes, self.grader.assignment)
            {
                reason = message!("{}; {}", reason, found);
            }
            list(candidate.file, reason);
        }
        for document in &self.sorted.documents {
            for reason in unplaced_pieces(document, self.grader) {
                list(document.file, reason);
            }
        }
        for entry in &self.sorted.closed {
            list(entry.file, entry.why.message.clone());
        }
    }

    /// Grades the latest attempt that has more than scans and notes for this problem.
    fn choose(&mut self, number: usize, mut candidates: Vec<Candidate<'a>>) -> Outcome {
        let problem = &self.grader.assignment.problems[number];
        candidates.sort_by_key(|candidate| Reverse(candidate.file.attempt));
        let mut chosen = None;
        let mut not_answers = Vec::new();
        for attempt in candidates.chunk_by(|a, b| a.file.attempt == b.file.attempt) {
            if chosen.is_none() {
                chosen = self.grade_attempt(number, attempt, &mut not_answers);
                continue;
            }
            for &earlier in attempt {
                let reason = message!("a later attempt answers {}", problem.id);
                self.set_aside(earlier, reason);
            }
        }
        // What was read comes before what a person must read, and that before a note.
        not_answers.sort_by_key(|tried| match tried.outcome.verdict {
            Verdict::Correct => 0,
            Verdict::Undecided => 1,
            _ => 2,
        });
        for Tried {
            candidate, outcome, ..
        } in not_answers
        {
            match chosen {
                None => chosen = Some(outcome),
                Some(_) => {
                    let why = outcome
                        .findings
                        .first()
                        .map(|finding| finding.message.clone());
                    let other = || message!("another file answers {}", problem.id);
                    self.set_aside(candidate, why.unwrap_or_else(other));
                }
            }
        }
        chosen.unwrap_or_else(|| Outcome::new(self.student, problem, Verdict::Missing))
    }

    /// `None` if the attempt has only scans and notes. Those are added to `not_answers`.
    fn grade_attempt(
        &mut self,
        number: usize,
        attempt: &[Candidate<'a>],
        not_answers: &mut Vec<Tried<'a>>,
    ) -> Option<Outcome> {
        let problem = &self.grader.assignment.problems[number];
        let mut answers = Vec::new();
        for &candidate in attempt {
            if answers.len() > MOST_CANDIDATES {
                let reason = message!("too many files answer {}", problem.id);
                self.set_aside(candidate, reason);
                continue;
            }
            let tried = match candidate.form {
                Form::Document(document) => self
                    .grade_as_list(problem, &self.sorted.documents[document])
                    .unwrap_or_else(|| self.grade_document(number, candidate, document)),
                _ => self.grade_file(problem, candidate),
            };
            if tried.is_answer {
                answers.push(tried);
            } else {
                not_answers.push(tried);
            }
        }
        let outcome = self.settle(problem, answers)?;
        if attempt[0].file.attempt < self.latest_attempt {
            let message = "the latest attempt has no answer to this problem, \
                           so an earlier one was graded";
            return Some(outcome.with(Finding::warning(Code::EarlierAttempt, message)));
        }
        Some(outcome)
    }

    /// The result for a file that has not been read yet.
    fn blank(&self, problem: &Problem, file: &File) -> Outcome {
        Outcome {
            file: Some(file.path.clone()),
            ..Outcome::new(self.student, problem, Verdict::Undecided)
        }
    }

    fn grade_document(
        &mut self,
        number: usize,
        candidate: Candidate<'a>,
        document: usize,
    ) -> Tried<'a> {
        let blank = self.blank(&self.grader.assignment.problems[number], candidate.file);
        let document = &mut self.sorted.documents[document];
        let chosen = contained(|| homework::grade(blank.clone(), document, number, self.grader));
        let Chosen {
            outcome,
            entry,
            is_given_as_answer,
        } = chosen.unwrap_or_else(|fault| Chosen {
            outcome: blank.with(fault),
            entry: None,
            is_given_as_answer: true,
        });
        if let Some(entry) = entry {
            document.graded.push(GradedEntry {
                entry,
                problem: number,
                is_correct: outcome.verdict == Verdict::Correct,
                fingerprint: outcome.fingerprint.clone(),
            });
        }
        Tried {
            candidate,
            outcome,
            is_answer: is_given_as_answer,
        }
    }

    /// A list of words has no format to show that its file is no document. `None` if it is one.
    fn grade_as_list(&self, problem: &Problem, homework: &Homework<'a>) -> Option<Tried<'a>> {
        let Homework { file, document, .. } = homework;
        if problem.exercise.takes_machines() || document.has_several_answers() {
            return None;
        }
        let form = Form::OneMachine;
        let whole = self.grade_file(problem, Candidate { file, form });
        let may_be_prose = !homework.is_named || document.has_delimited_piece();
        (whole.outcome.verdict != Verdict::Invalid || !may_be_prose).then_some(whole)
    }

    fn grade_file(&self, problem: &Problem, candidate: Candidate<'a>) -> Tried<'a> {
        let file = candidate.file;
        let blank = || self.blank(problem, file);
        let graded = contained(|| match candidate.open(&self.grader.assignment.limits) {
            Ok(piece) => answer::grade(blank(), &piece, problem, self.grader),
            Err(why) => answer::unreadable(blank(), why),
        });
        let mut outcome = graded.unwrap_or_else(|fault| blank().with(fault));
        let code = outcome.findings.first().map(|finding| finding.code);
        // A scan may be too large, but that says nothing of what is on it.
        let is_for_a_person =
            is_scan(file.name()) && matches!(code, Some(Code::NotAnAutomaton | Code::Limit));
        if is_for_a_person {
            outcome.verdict = Verdict::Undecided;
        }
        if outcome.verdict != Verdict::Correct
            && file.problem.is_none()
            && self.grader.matcher.is_a_guess(file.name())
        {
            let message = message!(
                "the file was taken for {} by a number in its name, \
                 which may mean something else",
                problem.id
            );
            outcome
                .findings
                .push(Finding::warning(Code::UnclearName, message));
        }
        let is_answer = !is_for_a_person && code != Some(Code::NotAnAutomaton);
        Tried {
            candidate,
            outcome,
            is_answer,
        }
    }

    /// Several answers count as one if they agree.
    fn settle(&mut self, problem: &Problem, mut answers: Vec<Tried>) -> Option<Outcome> {
        let (first, others) = answers.split_first()?;
        if let Some(why) = why_unsettled(first, others) {
            let mut undecided = Outcome::new(self.student, problem, Verdict::Undecided);
            undecided.file = first.outcome.file.clone();
            return Some(undecided.with(several_files(why, &answers)));
        }
        answers.sort_by_key(|tried| Reverse(tried.outcome.score));
        let best = answers.remove(0);
        let relation = match best.outcome.verdict {
            Verdict::Invalid => "cannot be read, and nor can",
            _ => "agrees with",
        };
        for twin in answers {
            let reason = message!(
                "it {} {}, which stands for {}",
                relation,
                best.outcome.whereabouts().unwrap_or_default(),
                problem.id
            );
            self.set_aside(twin.candidate, reason);
        }
        Some(best.outcome)
    }
}

fn why_unsettled(first: &Tried, others: &[Tried]) -> Option<&'static str> {
    let Outcome {
        verdict,
        fingerprint,
        ..
    } = &first.outcome;
    let agrees = |Tried { outcome: other, .. }: &Tried| {
        let has_same_language = fingerprint.is_some() && *fingerprint == other.fingerprint;
        *verdict == other.verdict && (*verdict != Verdict::Wrong || has_same_language)
    };
    if others.len() >= MOST_CANDIDATES {
        Some("too many files answer this problem")
    } else if !others.iter().all(agrees) {
        Some("several files answer this problem, and they disagree")
    } else {
        None
    }
}

fn several_files(why: &str, answers: &[Tried]) -> Finding {
    let with_verdict = |tried: &Tried| {
        message!(
            "{} ({})",
            tried.outcome.whereabouts().unwrap_or_default(),
            tried.outcome.verdict.name()
        )
    };
    let files = Message::joined(answers.iter().map(with_verdict), ", ");
    let error = Finding::error(Code::SeveralFiles, message!("{}: {}", why, files));
    error.help("keep one file for each problem")
}

fn not_graded(student: &str, file: &File, reason: Message) -> Unmatched {
    Unmatched {
        file: file.path.clone(),
        student: Some(student.to_owned()),
        reason,
    }
}

/// For a problem with partial credit, where every score has a reason.
fn why_no_score(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Missing => "Nothing was handed in.",
        Verdict::Invalid => "The file cannot be read, which earns nothing.",
        _ => "There is no score until a person has looked.",
    }
}
