//! What people are told of a document's pieces. Only this folder knows what those are.

use crate::text::{Code, Finding, Message, message};

/// The piece that starts at this line, for a sentence.
pub(crate) fn piece_at(line: usize) -> Message {
    message!("the picture at line {}", line)
}

/// How a comment starts that gives a piece to a problem.
pub(crate) const MARKER: &str = "% nerode:";

/// For an unanswered problem, while the piece at `line` has found no problem.
pub(crate) fn may_be_the_answer(line: usize, why_unplaced: &Message) -> Finding {
    let message = message!("{} may be the answer, but {}", piece_at(line), why_unplaced);
    Finding::error(Code::UnclearPicture, message)
}

/// For an unanswered problem, where a document answers others.
pub(crate) fn has_no_answer(file_name: &str) -> Finding {
    let message = message!("{} has no picture for this problem", file_name);
    let help = "only TikZ automata are read from LaTeX; \
                an expression needs a file of its own";
    Finding::note(Code::NoPicture, message).help(help)
}
