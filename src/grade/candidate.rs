//! What may answer a problem: a whole file, or the pieces of a document.

use super::File;
use crate::text::{Finding, Limits, Piece};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// Its content will show its format.
    File,
    /// It has been scanned, and is no document.
    OneMachine,
    /// The hand-in's document with this number.
    Document(usize),
}

#[derive(Clone, Copy)]
pub(crate) struct Candidate<'a> {
    pub(super) file: &'a File,
    pub(super) form: Form,
}

impl<'a> Candidate<'a> {
    /// A file of which nothing is known yet.
    pub(super) fn whole(file: &'a File) -> Self {
        let form = Form::File;
        Self { file, form }
    }

    /// All of its file.
    pub(super) fn open(self, limits: &Limits) -> Result<Piece, Finding> {
        Ok(Piece {
            may_be_document: self.form != Form::OneMachine,
            ..Piece::of_file(self.file.source(limits)?)
        })
    }
}
