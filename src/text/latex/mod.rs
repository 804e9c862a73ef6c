//! As much of LaTeX's syntax as documents and pictures need. Nothing is ever run.

mod commands;
mod definition;
mod escape;
mod lines;
mod plain;
mod scan;

pub(crate) use commands::{character_of, is_styling};
pub(crate) use definition::{Definition, Macros};
pub(crate) use escape::{escaped, with_subscripts};
pub(crate) use lines::as_plain_lines;
pub(crate) use plain::{heading, plain};
pub(crate) use scan::{ScanLatex, split_outside, unbraced};
