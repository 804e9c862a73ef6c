//! Which of a student's files are documents, and which are only included by those.

use super::candidate::Form;
use super::homework::Folder;
use super::likeness::is_note;
use super::{Content, File};
use crate::documents::{Scanned, is_document, scan};
use crate::text::file_name::extension;
use crate::text::{Code, Finding, Limit, Limits, Piece, Source};

/// What a file turns out to be.
pub(super) enum Nature {
    File(Form),
    Document(Scanned),
    /// A document that is past a limit, or is no text.
    Refused(Finding),
    /// It is a part of another file's document.
    Included,
}

/// What each file is. This is the only scan of each document.
pub(super) fn scan_all(files: &[File], limits: &Limits) -> Vec<Nature> {
    let folder = Folder::new(files, limits);
    let mut natures: Vec<_> = files.iter().map(|_| Nature::File(Form::File)).collect();
    let mut size = 0;
    for (number, file) in files.iter().enumerate() {
        if !may_be_document(file) || matches!(natures[number], Nature::Included) {
            continue;
        }
        let room = limits.check(
            Limit::UnpackedSize,
            size,
            "the documents are too large together",
        );
        let source = room.and_then(|()| file.source(limits)).map(with_extension);
        let scanned =
            source.and_then(|source| scan(&Piece::of_file(source), &folder.beside(number), limits));
        natures[number] = match scanned {
            Ok(Some(scanned)) => {
                size += scanned.document.size();
                for included in scanned.document.included() {
                    natures[included] = Nature::Included;
                }
                Nature::Document(scanned)
            }
            Ok(None) => Nature::File(Form::OneMachine),
            Err(why) if is_refusal(why.code) => Nature::Refused(why),
            Err(_) => Nature::File(Form::File),
        };
    }
    natures
}

fn may_be_document(file: &File) -> bool {
    let is_skipped = matches!(file.content, Content::Skipped(_));
    let is_bare = extension(file.name()).is_empty() && !is_note(file.name());
    !is_skipped && (is_document(file.name()) || is_bare)
}

fn is_refusal(code: Code) -> bool {
    matches!(
        code,
        Code::Archive | Code::Budget | Code::Limit | Code::NotAnAutomaton
    )
}

/// A text without an extension is scanned as the kind of document that it looks like.
fn with_extension(mut source: Source) -> Source {
    if extension(&source.name).is_empty() {
        let is_latex = source.text.contains("\\begin{document}");
        source.name += if is_latex { ".tex" } else { ".txt" };
    }
    source
}
