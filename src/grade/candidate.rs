//! Anything that may be the answer to a problem: a file, a piece of a document, another reading
//! of either, a scan, or a misnamed file.

use std::rc::Rc;
use std::sync::Arc;

use super::{File, Reason};
use crate::documents::{Document, Entry, Lines};
use crate::drawing::trace::Tracing;
use crate::exercises::{Answer, Automaton};
use crate::notation::{Flips, Fork};
use crate::text::{Caveat, Finding, Limits, Message, Piece, message};

/// How strongly a candidate offers itself for a problem, from the weakest to the strongest. Names,
/// headings and content are weighed, and never whether it is right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Claim {
    /// It is given for another problem.
    Elsewhere,
    /// No name or heading says which problem it answers.
    Unplaced,
    /// It is a note, or is about something else.
    Aside,
    /// It is another reading of a file or a piece.
    OtherReading,
    /// It stands under the problem's heading, and a plainer or later piece is the answer.
    Draft,
    /// It is a scan, or text in which no answer was found.
    Unread,
    /// It reads, but as a note might: a single word, an expression in a sentence, or an
    /// automaton in a report.
    Mention,
    /// It is a picture in which a machine was traced.
    Traced,
    /// It is meant as the answer, but cannot be read.
    Faulty,
    /// It is meant as the answer, and reads.
    Given,
}

#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub file: &'a File,
    pub piece: Option<PiecePlace<'a>>,
}

#[derive(Clone, Copy)]
pub(super) struct PiecePlace<'a> {
    /// That of the whole document, which may include the piece's file.
    pub main_file: &'a File,
    pub document: &'a Document,
    pub entry: &'a Entry,
    /// An answer in words may go on through further entries.
    pub lines: Lines,
}

impl<'a> Place<'a> {
    /// Whether it starts in this file, and is all of that or has the line, if one is given.
    pub fn is_at(self, file: &File, line: Option<usize>) -> bool {
        let has_line =
            |(piece, line): (PiecePlace, _)| (piece.lines.first..=piece.lines.last).contains(&line);
        std::ptr::eq(self.file, file) && self.piece.zip(line).is_none_or(has_line)
    }

    /// The file, or the document that includes it.
    pub fn main_file(self) -> &'a File {
        self.piece.map_or(self.file, |piece| piece.main_file)
    }

    /// "sample/q1.jff", or "the table at lines 3–9 of homework.tex".
    pub fn in_words(self) -> Message {
        match self.piece {
            Some(PiecePlace { entry, lines, .. }) => {
                message!(
                    "the {} at {} of {}",
                    entry.noun.name(),
                    lines,
                    self.file.name()
                )
            }
            None => Message::plain(&self.file.path),
        }
    }
}

/// What has come of reading a candidate.
#[derive(Clone)]
pub(super) enum Content<'a> {
    Answer(Rc<Answer<'a>>),
    /// The student's file is at fault.
    Malformed(Finding),
    /// Only a person can read it.
    Unread(Reason, Finding),
}

#[derive(Clone)]
pub(super) struct Candidate<'a> {
    pub place: Place<'a>,
    /// `None` if it has no text.
    pub text: Option<Piece>,
    /// The doubts in the text that are decided against the plain reading.
    pub flips: Flips,
    pub content: Content<'a>,
    pub claim: Claim,
    /// The other problem for which it is given.
    pub given_for: Option<usize>,
    pub caveat: Option<Caveat>,
    /// Where its text is that of a tracing.
    pub tracing: Option<Arc<Tracing>>,
    /// What its searches may spend.
    pub limits: &'a Limits,
}

impl Candidate<'_> {
    pub fn automaton(&self) -> Option<&Automaton> {
        match &self.content {
            Content::Answer(answer) => answer.automaton.as_deref(),
            _ => None,
        }
    }

    /// Where it is a reading that the assignment or the format does not allow.
    pub fn ruled_out_by(&self) -> Option<&Fork> {
        let mut forks = self.automaton()?.machine.forks.iter();
        forks.find(|fork| fork.is_settled && self.flips.has(fork.doubt))
    }

    pub fn add_caveats(&mut self, caveats: impl IntoIterator<Item = Option<Caveat>>) {
        caveats
            .into_iter()
            .flatten()
            .for_each(|own| own.add_to(&mut self.caveat));
    }

    /// Grows with the date.
    pub fn attempt(&self) -> u64 {
        self.place.file.attempt
    }
}
