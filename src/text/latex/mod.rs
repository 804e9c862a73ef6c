//! As much of LaTeX's syntax as documents and pictures need. Nothing is ever run.

mod arithmetic;
mod commands;
mod escape;
mod lines;
mod plain;
mod scan;
mod style;

pub(crate) use arithmetic::evaluate;
pub(crate) use commands::{character_of, is_styling};
pub(crate) use escape::{escaped, with_subscripts};
pub(crate) use lines::as_plain_lines;
pub(crate) use plain::plain;
pub(crate) use scan::{ScanLatex, split_outside, unbraced};
pub(crate) use style::StyleDefinition;
