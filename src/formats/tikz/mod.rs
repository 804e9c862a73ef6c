//! Pictures made with TikZ's `automata` library. LaTeX is never run.
//!
//! Whatever could change the machine and is not understood is refused with its line.
//! The statements of a picture make a drawing of nodes and lines, and that is then
//! interpreted as states and moves.

mod appearance;
mod definitions;
mod drawing;
mod graph;
mod head;
mod interpret;
mod matrix;
mod options;
mod path;
mod placed;
mod position;
mod read;
mod statements;
mod styles;
mod write;

pub(super) use read::{BEGIN, body_of, read, sureness};
pub(super) use write::write;
pub(crate) use write::{LIBRARIES, write_picture};
