//! One student's files and pieces, sorted by the problem that they answer.

use super::candidate::{Candidate, Opener, Part};
use super::placing::{only_problem, problem_of};
use super::{Content, File};
use crate::assignment::matcher::Matcher;
use crate::documents::is_document;
use crate::formats::has_machine_extension;
use crate::text::file_name::is_archive;
use crate::text::{Code, Finding, Limits, Message, message};

/// A candidate that is graded for no problem, and why.
pub(super) struct SetAside<'a> {
    pub candidate: Candidate<'a>,
    pub reason: Message,
}

/// An archive, folder or link that was not opened, and why. It may hold any answer.
pub(super) struct Closed<'a> {
    pub file: &'a File,
    pub why: Finding,
}

pub(crate) struct Sorted<'a> {
    /// For each problem.
    pub answers: Vec<Vec<Candidate<'a>>>,
    pub(super) unmatched: Vec<SetAside<'a>>,
    pub(super) closed: Vec<Closed<'a>>,
    /// For problems that are not graded in this run.
    pub(super) elsewhere: Vec<SetAside<'a>>,
    pub(super) opener: Opener<'a>,
}

/// Every file, or each piece of it, ends up in exactly one of the lists.
pub(crate) fn sort<'a>(files: &'a [File], matcher: &Matcher, limits: &'a Limits) -> Sorted<'a> {
    let mut sorted = Sorted {
        answers: vec![Vec::new(); matcher.graded()],
        unmatched: Vec::new(),
        closed: Vec::new(),
        elsewhere: Vec::new(),
        opener: Opener::new(limits),
    };
    for file in files {
        sorted.add(file, matcher);
    }
    if let [answers] = &mut sorted.answers[..] {
        take_any_name(answers, &mut sorted.unmatched);
    }
    sorted
}

/// With one problem any name will do, unless a file that is named for it is as recent.
fn take_any_name<'a>(answers: &mut Vec<Candidate<'a>>, unmatched: &mut Vec<SetAside<'a>>) {
    let machines = answers
        .iter()
        .filter(|named| has_machine_extension(named.file.name()));
    let latest_named = machines.map(|named| named.file.attempt).max();
    let is_later = |other: &mut SetAside| Some(other.candidate.file.attempt) > latest_named;
    answers.extend(
        unmatched
            .extract_if(.., is_later)
            .map(|other| other.candidate),
    );
}

impl<'a> Sorted<'a> {
    fn add(&mut self, file: &'a File, matcher: &Matcher) {
        let by_name = match (&file.content, file.problem) {
            (Content::ClosedArchive(why), _) => {
                return self.closed.push(Closed {
                    file,
                    why: why.clone(),
                });
            }
            (Content::EmptyArchive, _) => Err("the zip is empty".into()),
            (_, Some(problem)) => Ok(problem),
            (_, None) => only_problem(&matcher.in_path(&file.own_name), "its name", matcher),
        };
        if is_document(file.name())
            && self.add_pieces(file, by_name.as_ref().ok().copied(), matcher)
        {
            return;
        }
        match why_closed(file) {
            Some(why) if by_name.is_err() => self.closed.push(Closed { file, why }),
            _ => self.place(Candidate::whole(file), by_name, matcher),
        }
    }

    /// Returns whether it did so. If not, the document goes whole by its name.
    fn add_pieces(&mut self, file: &'a File, by_name: Option<usize>, matcher: &Matcher) -> bool {
        let pieces = self.opener.pieces_of(file).unwrap_or_default();
        match &pieces[..] {
            [] => return false,
            [only] if only.headings.marker.is_none() && by_name.is_some() => return false,
            _ => {}
        }
        for (number, piece) in pieces.iter().enumerate() {
            let part = Some(Part {
                number,
                line: piece.line,
            });
            let problem = problem_of(&piece.headings, by_name, matcher);
            self.place(Candidate { file, part }, problem, matcher);
        }
        true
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
                let reason = message!(
                    "it answers {}, which is not graded in this run",
                    matcher.id(other)
                );
                self.elsewhere.push(SetAside { candidate, reason });
            }
            Err(reason) => self.unmatched.push(SetAside { candidate, reason }),
        }
    }
}

/// Why a file that may hold others was not opened, if it is such a file.
fn why_closed(file: &File) -> Option<Finding> {
    match &file.content {
        Content::EmptyArchive => None,
        _ if is_archive(file.name()) => {
            let message = "this archive is not a zip, so it is not opened";
            let help = "hand in a zip, or the files themselves";
            Some(Finding::error(Code::Archive, message).help(help))
        }
        // Without an extension, it may stand for a folder.
        Content::Refused(why) if !file.name().contains('.') => Some(why.clone()),
        _ => None,
    }
}
