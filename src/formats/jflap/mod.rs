//! JFLAP 4 to 7 (`.jff`), JFLAP 8 (`.jflap`) and OpenFLAP.

mod automaton;
mod grammar;
mod read;
mod write;
mod xml;

pub(super) use read::{read, sureness};
pub(super) use write::write;
