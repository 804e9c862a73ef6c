//! One student's files and documents, sorted by the problem that they answer.

use super::candidate::{Candidate, Form};
use super::homework::{Folder, Homework, Name};
use super::{Content, File, Verdict};
use crate::assignment::matcher::{Matcher, Strength};
use crate::documents::{Scanned, is_document, scan};
use crate::formats::has_machine_extension;
use crate::text::file_name::is_archive;
use crate::text::phrase::listed;
use crate::text::{Code, Finding, Limit, Limits, Message, Piece, message};

/// A candidate that is graded for no problem, and why.
pub(super) struct SetAside<'a> {
    pub candidate: Candidate<'a>,
    pub reason: Message,
}

/// An archive, folder, link or document that was not opened, and why. It may hold any answer.
pub(super) struct Closed<'a> {
    pub file: &'a File,
    pub why: Finding,
    /// For a problem that has no other file.
    pub verdict: Verdict,
}

pub(crate) struct Sorted<'a> {
    /// For each problem.
    pub answers: Vec<Vec<Candidate<'a>>>,
    pub(super) unmatched: Vec<SetAside<'a>>,
    pub(super) closed: Vec<Closed<'a>>,
    /// For problems that are not graded in this run.
    pub(super) elsewhere: Vec<SetAside<'a>>,
    pub(super) documents: Vec<Homework<'a>>,
}

/// Every file ends up in one of the lists, or is included by a document that does.
pub(crate) fn sort<'a>(files: &'a [File], matcher: &Matcher, limits: &Limits) -> Sorted<'a> {
    let mut sorted = Sorted {
        answers: vec![Vec::new(); matcher.graded()],
        unmatched: Vec::new(),
        closed: Vec::new(),
        elsewhere: Vec::new(),
        documents: Vec::new(),
    };
    for (file, found) in files.iter().zip(scan_all(files, limits)) {
        match found {
            Found::Included => {}
            Found::File(form) => sorted.add(Candidate { file, form }, matcher),
            Found::Document(scanned) => sorted.add_document(file, files, scanned, matcher),
            // With a name, or with just one problem, it is refused when it is graded.
            Found::Refused(_)
                if matcher.graded() == 1 || problem_by_name(file, matcher).is_ok() =>
            {
                sorted.add(
                    Candidate {
                        file,
                        form: Form::File,
                    },
                    matcher,
                );
            }
            Found::Refused(why) => sorted.closed.push(Closed {
                file,
                why,
                verdict: Verdict::Undecided,
            }),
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
    sorted
}

enum Found {
    File(Form),
    Document(Scanned),
    /// A document that is past a limit, or is no text.
    Refused(Finding),
    /// It is a part of another file's document.
    Included,
}

/// What each file is. This is the only scan of each document.
fn scan_all(files: &[File], limits: &Limits) -> Vec<Found> {
    let folder = Folder::new(files, limits);
    let mut found: Vec<_> = files.iter().map(|_| Found::File(Form::File)).collect();
    let mut size = 0;
    for (number, file) in files.iter().enumerate() {
        if !is_document(file.name()) || matches!(found[number], Found::Included) {
            continue;
        }
        let room = limits.check(
            Limit::UnpackedSize,
            size,
            "the documents are too large together",
        );
        let source = room.and_then(|()| file.source(limits));
        let scanned =
            source.and_then(|source| scan(&Piece::of_file(source), &folder.beside(number), limits));
        found[number] = match scanned {
            Ok(Some(scanned)) => {
                size += scanned.document.size();
                for included in scanned.document.included() {
                    found[included] = Found::Included;
                }
                Found::Document(scanned)
            }
            Ok(None) => Found::File(Form::OneMachine),
            Err(why) if matches!(why.code, Code::Limit | Code::Budget | Code::NotAnAutomaton) => {
                Found::Refused(why)
            }
            Err(_) => Found::File(Form::File),
        };
    }
    found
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
    /// Adds a file that goes whole, by its name.
    fn add(&mut self, candidate: Candidate<'a>, matcher: &Matcher) {
        let file = candidate.file;
        let by_name = match &file.content {
            Content::EmptyArchive => Err("the zip is empty".into()),
            _ => problem_by_name(file, matcher).map(|name| name.problem),
        };
        let is_closed = by_name.is_err() || matches!(file.content, Content::ClosedArchive(_));
        match why_closed(file).filter(|_| is_closed) {
            Some(why) => self.closed.push(Closed {
                file,
                why,
                verdict: Verdict::Invalid,
            }),
            None => self.place(candidate, by_name, matcher),
        }
    }

    fn add_document(
        &mut self,
        file: &'a File,
        files: &'a [File],
        scanned: Scanned,
        matcher: &Matcher,
    ) {
        let name_of = |file: &File| problem_by_name(file, matcher).ok();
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
                self.elsewhere.push(SetAside { candidate, reason });
            }
            Err(reason) => self.unmatched.push(SetAside { candidate, reason }),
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

/// Why a file that may hold others was not opened, if it is such a file.
fn why_closed(file: &File) -> Option<Finding> {
    match &file.content {
        Content::EmptyArchive => None,
        Content::ClosedArchive(why) => Some(why.clone()),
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
