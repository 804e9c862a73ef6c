//! One student's files and documents, sorted by the problem that they answer.

use super::candidate::{Candidate, Form};
use super::homework::{Homework, Name};
use super::likeness::is_note;
use super::scanning::{Nature, scan_all};
use super::{Cause, Content, File};
use crate::assignment::matcher::{Matcher, Strength};
use crate::documents::Scanned;
use crate::formats::has_machine_extension;
use crate::text::file_name::is_scan;
use crate::text::phrase::listed;
use crate::text::{Code, Finding, Limits, Message, message};

/// A candidate that is graded for no problem, and why.
pub(super) struct SetAside<'a> {
    pub candidate: Candidate<'a>,
    pub cause: Cause,
    pub reason: Message,
}

impl<'a> SetAside<'a> {
    /// For a candidate, in the form that it was found to have.
    pub fn new(candidate: Candidate<'a>, cause: Cause, reason: Message) -> Self {
        Self {
            candidate,
            cause,
            reason,
        }
    }

    /// For all of a file.
    pub fn whole(file: &'a File, cause: Cause, reason: Message) -> Self {
        Self::new(Candidate::whole(file), cause, reason)
    }
}

/// An archive, folder, link or document that was not opened, and why. It may hold any answer.
pub(super) struct Closed<'a> {
    pub file: &'a File,
    pub why: Finding,
}

pub(crate) struct Sorted<'a> {
    /// For each problem.
    pub answers: Vec<Vec<Candidate<'a>>>,
    pub(super) unmatched: Vec<SetAside<'a>>,
    pub(super) closed: Vec<Closed<'a>>,
    /// Those among the answers that may hold any other, too.
    pub(super) numbered_scans: Vec<&'a File>,
    /// What is sure not to count.
    pub(super) set_aside: Vec<SetAside<'a>>,
    pub(super) documents: Vec<Homework<'a>>,
    /// What the staff have pointed to, and so is graded wherever else it is listed.
    pub(super) chosen: Vec<&'a File>,
}

/// Every file ends up in one of the lists, or is included by a document that does.
pub(crate) fn sort<'a>(files: &'a [File], matcher: &Matcher, limits: &Limits) -> Sorted<'a> {
    let mut sorted = Sorted {
        answers: vec![Vec::new(); matcher.graded()],
        unmatched: Vec::new(),
        closed: Vec::new(),
        numbered_scans: Vec::new(),
        set_aside: Vec::new(),
        documents: Vec::new(),
        chosen: Vec::new(),
    };
    for (file, nature) in files.iter().zip(scan_all(files, limits)) {
        match nature {
            Nature::Included => {}
            Nature::File(form) => sorted.add(Candidate { file, form }, matcher),
            Nature::Document(scanned) => sorted.add_document(file, files, scanned, matcher),
            // With a name, or with just one problem, it is refused when it is graded.
            Nature::Refused(_)
                if matcher.graded() == 1 || problem_by_name(file, matcher).is_ok() =>
            {
                sorted.add(Candidate::whole(file), matcher);
            }
            Nature::Refused(why) => sorted.closed.push(Closed { file, why }),
        }
    }
    if let [answers] = &mut sorted.answers[..] {
        take_any_name(answers, &mut sorted.unmatched);
        for candidate in answers {
            if let Form::Document(number) = candidate.form {
                sorted.documents[number].give_rest_to(0);
            }
        }
    }
    sorted.numbered_scans = numbered_scans(&sorted.answers, matcher);
    sorted
}

/// A scan that is called `2` may be the second page, unless it is beside a machine `2`.
fn numbered_scans<'a>(answers: &[Vec<Candidate<'a>>], matcher: &Matcher) -> Vec<&'a File> {
    let are_scans = |own: &&Vec<Candidate>| own.iter().all(|own| is_scan(own.file.name()));
    let scans = answers
        .iter()
        .filter(are_scans)
        .flatten()
        .map(|own| own.file);
    let is_only_numbered =
        |file: &&File| problem_by_name(file, matcher).is_ok_and(|name| !name.is_plain);
    scans.filter(is_only_numbered).collect()
}

/// The problem that a file is for, or why its name does not say.
fn problem_by_name(file: &File, matcher: &Matcher) -> Result<Name, Message> {
    if let Some(problem) = file.problem {
        return Ok(Name {
            problem,
            is_plain: false,
        });
    }
    match &matcher.in_path(&file.own_name)[..] {
        [only] => Ok(Name {
            problem: only.problem,
            is_plain: only.strength > Strength::Number,
        }),
        [] => Err("its name matches no problem".into()),
        several => {
            let ids = several.iter().map(|found| matcher.id(found.problem));
            Err(message!("its name matches {}", listed(ids)))
        }
    }
}

/// With one problem any name will do, unless a file that is named for it is as recent.
fn take_any_name<'a>(answers: &mut Vec<Candidate<'a>>, unmatched: &mut Vec<SetAside<'a>>) {
    let machines = answers
        .iter()
        .filter(|named| has_machine_extension(named.file.name()) && !is_note(named.file.name()));
    let latest_named = machines.map(|named| named.file.attempt).max();
    let is_later = |other: &mut SetAside| Some(other.candidate.file.attempt) > latest_named;
    answers.extend(
        unmatched
            .extract_if(.., is_later)
            .map(|other| other.candidate),
    );
}

impl<'a> Sorted<'a> {
    /// Adds a file that goes whole, by its name.
    fn add(&mut self, candidate: Candidate<'a>, matcher: &Matcher) {
        let file = candidate.file;
        let by_name = problem_by_name(file, matcher);
        match &file.content {
            Content::Skipped(why) => {
                self.set_aside
                    .push(SetAside::whole(file, Cause::NoAnswer, why.clone()));
            }
            Content::ClosedArchive(why) => self.closed.push(Closed {
                file,
                why: why.clone(),
            }),
            Content::Refused(why) if by_name.is_err() && stands_for_folder(file, why) => {
                self.closed.push(Closed {
                    file,
                    why: why.clone(),
                });
            }
            _ => self.place(candidate, by_name.map(|name| name.problem), matcher),
        }
    }

    fn add_document(
        &mut self,
        file: &'a File,
        files: &'a [File],
        scanned: Scanned,
        matcher: &Matcher,
    ) {
        // `a1.tex` with many answers is the first assignment.
        let has_several_answers = scanned.document.has_several_answers();
        let name_of = |file: &File| {
            let is_too_weak = has_several_answers && matcher.is_by_a_letter(&file.own_name);
            problem_by_name(file, matcher)
                .ok()
                .filter(|_| !is_too_weak || file.problem.is_some())
        };
        let homework = Homework::new(file, files, scanned.document, name_of, matcher);
        let problems = homework.problems();
        if scanned.is_one_machine || homework.places.is_empty() {
            let candidate = Candidate {
                file,
                form: Form::OneMachine,
            };
            return match problems[..] {
                [only] => self.place(candidate, Ok(only), matcher),
                _ => self.add(candidate, matcher),
            };
        }
        let candidate = Candidate {
            file,
            form: Form::Document(self.documents.len()),
        };
        let mut graded = problems
            .iter()
            .filter(|&&problem| problem < matcher.graded())
            .peekable();
        if graded.peek().is_none() {
            let none = || "neither its name nor its headings match a problem".into();
            self.place(
                candidate,
                problems.first().copied().ok_or_else(none),
                matcher,
            );
        }
        for &problem in graded {
            self.answers[problem].push(candidate);
        }
        self.documents.push(homework);
    }

    fn place(
        &mut self,
        candidate: Candidate<'a>,
        problem: Result<usize, Message>,
        matcher: &Matcher,
    ) {
        match problem {
            Ok(problem) if problem < matcher.graded() => self.answers[problem].push(candidate),
            Ok(other) => {
                let reason = not_in_this_run(other, matcher);
                self.set_aside
                    .push(SetAside::new(candidate, Cause::OtherProblem, reason));
            }
            Err(reason) => {
                let cause = if is_note(candidate.file.name()) {
                    Cause::NoAnswer
                } else {
                    Cause::NoProblem
                };
                self.unmatched.push(SetAside::new(candidate, cause, reason));
            }
        }
    }
}

/// Why an answer to this problem is set aside.
pub(super) fn not_in_this_run(problem: usize, matcher: &Matcher) -> Message {
    message!(
        "it answers {}, which is not graded in this run",
        matcher.id(problem)
    )
}

/// Whether a link, or what the system does not give up, may be a folder.
fn stands_for_folder(file: &File, why: &Finding) -> bool {
    !file.name().contains('.') && matches!(why.code, Code::Link | Code::SpecialFile | Code::Io)
}
