//! From a file to its pieces, and to the machine in one of them.

use super::latex;
use crate::formats::recognise;
use crate::machine::Machine;
use crate::notation::Context;
use crate::text::file_name::has_extension;
use crate::text::phrase::listed;
use crate::text::{Code, Finding, Piece, message};

/// Whether a file of this name may answer many problems.
pub(crate) fn is_document(file_name: &str) -> bool {
    has_extension(file_name, &["tex"])
}

/// Each picture of an automaton in a document, with its line, headings and preamble.
pub(crate) fn pieces(whole: &Piece) -> Vec<Piece> {
    latex::pictures(&latex::prepared(whole))
}

/// The machine in a piece. Of a document, it is picture `choice` from 0, or the only one.
pub(crate) fn read_machine(
    piece: &Piece,
    choice: Option<usize>,
    context: Context,
) -> Result<Machine, Finding> {
    let recognised = recognise(piece)?;
    if !(piece.is_whole_file && recognised.is_document()) {
        return recognised.read(piece, context);
    }
    let document = latex::prepared(piece);
    let pictures = latex::pictures(&document);
    let chosen = match (choice, &pictures[..]) {
        (Some(number), _) => pictures.get(number).ok_or_else(|| too_few(&pictures))?,
        // The reader says what the document lacks.
        (None, []) => return recognised.read(&document, context),
        (None, [only]) => only,
        (None, _) => return Err(several(&pictures)),
    };
    recognise(chosen)?.read(chosen, context)
}

fn too_few(pictures: &[Piece]) -> Finding {
    let message = message!("the file has only {} pictures of automata", pictures.len());
    Finding::error(Code::Tikz, message)
}

fn several(pictures: &[Piece]) -> Finding {
    let lines = listed(pictures.iter().map(|picture| picture.line));
    let message = message!("the file has several automata, at lines {}", lines);
    Finding::error(Code::SeveralPictures, message).help(
        "for grading, put `% nerode: q1` above each; \
         elsewhere choose one with `--picture N`",
    )
}
