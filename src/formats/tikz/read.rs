//! From a piece that is one picture to its machine.

use super::definitions::Definitions;
use super::interpret::{interpret, no_states};
use super::statements::draw;
use crate::formats::format::{Clues, Sureness};
use crate::machine::{Draft, Machine};
use crate::notation::{Context, Dialect};
use crate::text::decode::not_an_automaton;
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
    let drawing = draw(body, Definitions::before(piece)?, context.limits)?;
    let draft = Draft::new(piece, context, Dialect::Plain);
    interpret(&drawing, body.cursor(), draft)
}

/// A scanner for what stands inside a picture's environment.
///
/// A whole file comes here only if it has no picture to cut out, so that is an error.
pub(in crate::formats) fn body_of(piece: &Piece) -> Result<Scanner<'_>, Finding> {
    let printed = piece.source.printed();
    let own = &printed[piece.span.range()];
    if piece.is_whole_file {
        return Err(no_automaton(own, piece.span.start));
    }
    let body_start = piece.span.start + BEGIN.len();
    if !own.ends_with(END) {
        let message = "this picture has no `\\end{tikzpicture}`: the file is cut off";
        return Err(Finding::error(Code::Tikz, message).at(body_start));
    }
    let mut body = Scanner::new(&printed[..piece.span.end - END.len()]);
    body.jump(body_start);
    Ok(body)
}

/// What is wrong with a text, starting at `offset`, that has no picture of an automaton.
fn no_automaton(text: &str, offset: usize) -> Finding {
    let openings = [BEGIN, "{tikzpicture}", "\\tikz ", "\\tikz[", "\\tikz{"];
    match openings.iter().find_map(|opening| text.find(opening)) {
        Some(start) => no_states().at(offset + start),
        None => not_an_automaton("LaTeX without a TikZ picture"),
    }
}
