//! Graphviz's DOT language.

mod graph;
mod label;
mod lex;
mod notes;
mod parse;
mod read;
mod write;

pub(super) use read::{read, sureness};
pub(super) use write::write;
