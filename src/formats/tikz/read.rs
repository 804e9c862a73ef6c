//! From a piece that is one picture to its machine.

use super::interpret::{HOW_TO_START, interpret};
use super::placed::{graph_by_places, has_circles};
use super::statements::draw;
use super::styles::Styles;
use crate::drawing::machine_of;
use crate::formats::format::{Clues, Sureness};
use crate::machine::{Draft, Machine};
use crate::notation::{Context, Dialect};
use crate::text::{Code, Finding, Piece, Scanner};

pub(in crate::formats) const BEGIN: &str = "\\begin{tikzpicture}";
const END: &str = "\\end{tikzpicture}";

/// How sure it is that a text is LaTeX with a picture.
pub(in crate::formats) fn sureness(clues: &Clues) -> Sureness {
    let commands = ["\\begin", "\\tikz", "\\documentclass"];
    // Behind `#`, it may be a comment of another format.
    let opens_picture = |line: &str| {
        line.split('#')
            .next()
            .is_some_and(|code| code.contains(BEGIN))
    };
    if clues.text.contains(BEGIN) && clues.text.lines().any(opens_picture) {
        Sureness::Sure
    } else if commands.iter().any(|command| clues.text.contains(command)) {
        Sureness::Strong
    } else {
        Sureness::No
    }
}

/// The machine in a picture that was cut from a document.
pub(in crate::formats) fn read(piece: &Piece, context: Context) -> Result<Machine, Finding> {
    let body = body_of(piece)?;
    let drawing = draw(body, Styles::before(piece)?, context.limits)?;
    let draft = || Draft::new(piece, context, Dialect::Plain);
    let by_names = interpret(&drawing, body.cursor(), draft());
    let is_by_hand = has_circles(&drawing);
    let is_unclear =
        |error: &Finding| matches!(error.code, Code::UnclearEdge | Code::UnclearDrawing);
    if !is_by_hand && !by_names.as_ref().is_err_and(is_unclear) {
        return by_names;
    }
    let by_places =
        graph_by_places(&drawing).map(|graph| machine_of(&graph?, draft(), HOW_TO_START));
    match (by_places, by_names) {
        (Some(Ok(machine)), _) => Ok(machine),
        (Some(Err(error)), _) if is_by_hand => Err(error),
        (_, by_names) => by_names,
    }
}

/// A scanner for what stands inside a picture's environment.
pub(in crate::formats) fn body_of(piece: &Piece) -> Result<Scanner<'_>, Finding> {
    let body_start = piece.span.start + BEGIN.len();
    if !piece.text().ends_with(END) {
        let message = "this picture has no `\\end{tikzpicture}`: the file is cut off";
        return Err(Finding::error(Code::Tikz, message).at(body_start));
    }
    let mut body = Scanner::new(&piece.source.text[..piece.span.end - END.len()]);
    body.jump(body_start);
    Ok(body)
}
