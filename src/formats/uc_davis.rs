//! The `key = value` syntax of UC Davis's simulator, which is known only to be refused.
//!
//! Its files would otherwise pass for broken tables. The simulator's YAML is read as
//! nerode's own.

use super::format::{Clues, Sureness};
use crate::machine::Machine;
use crate::notation::Context;
use crate::text::file_name::extension;
use crate::text::{Code, Finding, Piece};

const START_KEY: &str = "start_state =";

/// Certain of a file with the simulator's extension and its key for the start state.
pub(super) fn sureness(clues: &Clues) -> Sureness {
    let has_its_extension = matches!(extension(clues.file_name), "dfa" | "nfa");
    if has_its_extension && clues.text.contains(START_KEY) {
        Sureness::Certain
    } else {
        Sureness::No
    }
}

/// Always an error, which says what to write instead.
pub(super) fn read(piece: &Piece, _: Context) -> Result<Machine, Finding> {
    let message = "this is the older `key = value` syntax of UC Davis's simulator";
    let offset = piece.text().find(START_KEY).unwrap_or_default();
    let error = Finding::error(Code::Syntax, message).at(offset);
    Err(error.help("write it in the simulator's YAML form"))
}
