//! What may answer a problem: a whole file, or one piece of a document.

use std::rc::Rc;

use super::File;
use crate::documents::{self, wording::piece_at};
use crate::text::{Code, Finding, Limits, Message, Piece, message};

/// A piece of a document, by its place there.
#[derive(Clone, Copy)]
pub(super) struct Part {
    /// Counted from 0.
    pub number: usize,
    pub line: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Candidate<'a> {
    pub(super) file: &'a File,
    /// `None` for the whole file.
    pub(super) part: Option<Part>,
}

impl<'a> Candidate<'a> {
    /// All of a file.
    pub(super) fn whole(file: &'a File) -> Self {
        Self { file, part: None }
    }

    /// Its path, and which part of that file it is.
    pub(super) fn describe(&self) -> Message {
        match self.part {
            Some(part) => message!("{} ({})", self.file.path, piece_at(part.line)),
            None => Message::plain(&self.file.path),
        }
    }
}

/// Gets the piece of each candidate. It keeps the latest document, so that one is scanned
/// once for all its problems, and a heap of them is never held at once.
pub(super) struct Opener<'a> {
    limits: &'a Limits,
    latest: Option<(&'a File, Rc<[Piece]>)>,
}

impl<'a> Opener<'a> {
    /// For the files of one hand-in.
    pub fn new(limits: &'a Limits) -> Self {
        Self {
            limits,
            latest: None,
        }
    }

    /// The pieces of a document that may be answers.
    pub fn pieces_of(&mut self, file: &'a File) -> Result<Rc<[Piece]>, Finding> {
        if let Some((scanned, pieces)) = &self.latest
            && std::ptr::eq(*scanned, file)
        {
            return Ok(pieces.clone());
        }
        let whole = Piece::of_file(file.source(self.limits)?);
        let pieces: Rc<[Piece]> = documents::pieces(&whole).into();
        self.latest = Some((file, pieces.clone()));
        Ok(pieces)
    }

    /// What there is to read of a candidate.
    pub fn open(&mut self, candidate: Candidate<'a>) -> Result<Piece, Finding> {
        let Some(part) = candidate.part else {
            return Ok(Piece::of_file(candidate.file.source(self.limits)?));
        };
        let piece = self.pieces_of(candidate.file)?.get(part.number).cloned();
        piece.ok_or_else(|| Finding::error(Code::Io, "the file changed while it was being read"))
    }
}
