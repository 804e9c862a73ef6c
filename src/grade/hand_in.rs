//! One student's files as named bytes, wherever they are kept.

use schemars::JsonSchema;
use serde::Serialize;

use crate::assignment::matcher::{Matcher, Strength};
use crate::assignment::placing::{Name, Placing};
use crate::formats::without_extensions;
use crate::text::file_name::{is_scan, last_component};
use crate::text::{Code, Finding, Limit, Limits, Message, Source};

/// Where the bytes of a file are until they are needed.
pub(crate) trait Storage {
    /// Up to one byte more than `most`, so that the caller sees when there is too much.
    fn bytes(&self, most: u64) -> Result<Vec<u8>, Finding>;
}

impl Storage for Vec<u8> {
    fn bytes(&self, most: u64) -> Result<Vec<u8>, Finding> {
        let length = (self.len() as u64).min(most + 1);
        Ok(self[..length as usize].to_vec())
    }
}

pub(crate) enum Content {
    Stored(Box<dyn Storage>),
    /// A link, a device, or whatever else is not read, and why.
    Refused(Finding),
    /// An archive that could not be opened, and why. One that was opened is
    /// replaced by its files.
    ClosedArchive(Finding),
    /// It can hold no answer that counts, for this reason.
    Skipped(Message),
}

/// One file of a hand-in.
pub(crate) struct File {
    /// From the submissions root, with `/`.
    pub path: String,
    /// The part of the path that the student chose, which says what it answers.
    pub own_name: String,
    /// Grows with the date. Files of one attempt have the same.
    pub attempt: u64,
    /// Where the layout or a flag has settled it.
    pub problem: Option<usize>,
    pub content: Content,
}

impl File {
    /// One whose whole path the student chose.
    pub fn named(path: String, content: Content) -> Self {
        Self {
            own_name: path.clone(),
            path,
            attempt: 0,
            problem: None,
            content,
        }
    }

    /// Without its folders.
    pub fn name(&self) -> &str {
        last_component(&self.own_name)
    }

    /// The problem that it is for. The error says why its name does not say.
    pub(super) fn name_says(&self, matcher: &Matcher) -> Result<Name, Placing> {
        let name = |problem, is_plain| Ok(Name { problem, is_plain });
        if let Some(problem) = self.problem {
            return name(problem, false);
        }
        match &matcher.in_path(&self.own_name)[..] {
            [only] => name(only.problem, only.strength > Strength::Number),
            [] => Err(Placing::Nowhere("its name matches no problem")),
            _ => Err(Placing::Nowhere("its name matches several problems")),
        }
    }

    /// False if it is plainly for another problem than the one with this number.
    pub(super) fn may_answer(&self, problem: usize, matcher: &Matcher) -> bool {
        match self.problem {
            Some(own) => own == problem,
            None => matcher.may_answer(&self.own_name, problem),
        }
    }

    /// Whether its name could as well mean another problem than it was taken for.
    pub(super) fn is_named_by_a_guess(&self, matcher: &Matcher) -> bool {
        self.problem.is_none() && matcher.is_a_guess(&self.own_name)
    }

    /// Whether one of the two may be a print of the other, as `hw.pdf` is of `hw.tex`.
    pub(super) fn is_twin_of(&self, other: &Self) -> bool {
        let names = [self.name(), other.name()];
        !std::ptr::eq(self, other)
            && self.attempt == other.attempt
            && names.into_iter().any(is_scan)
            && without_extensions(names[0]) == without_extensions(names[1])
    }

    /// Up to one byte more than `most`, or why it cannot be read.
    pub fn bytes(&self, most: u64) -> Result<Vec<u8>, Finding> {
        match &self.content {
            Content::Stored(storage) => storage.bytes(most),
            Content::Refused(why) | Content::ClosedArchive(why) => Err(why.clone()),
            Content::Skipped(why) => Err(Finding::error(Code::NotAnAutomaton, why.clone())),
        }
    }

    /// Its text, or why it has none.
    pub fn source(&self, limits: &Limits) -> Result<Source, Finding> {
        let bytes = self.bytes(limits.get(Limit::FileSize))?;
        Source::decode(self.name(), bytes, limits)
    }
}

/// The kinds of reason for which a file is not graded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Cause {
    /// Nothing says whose it is.
    NoStudent,
    /// Nothing says which problem it answers.
    NoProblem,
    /// An archive, link or document that could not be opened.
    NotOpened,
    /// Another file counts for its problem.
    OtherFile,
    /// A later attempt counts.
    EarlierAttempt,
    /// Its problem is not graded in this run.
    OtherProblem,
    /// It is a note, or something else that holds no answer.
    NoAnswer,
}

/// A file that was not graded.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct Unmatched {
    pub file: String,
    pub student: Option<String>,
    pub code: Cause,
    pub reason: Message,
    /// An override says that it is rightly not graded. Left out where false.
    #[serde(
        rename = "decided",
        default,
        skip_serializing_if = "std::ops::Not::not"
    )]
    pub is_decided: bool,
}
