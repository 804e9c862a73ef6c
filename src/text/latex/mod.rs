//! As much of LaTeX's syntax as documents and pictures need. Nothing is ever run.

mod arithmetic;
mod commands;
mod escape;
mod print;
mod scan;
mod style;

pub(crate) use arithmetic::evaluate;
pub(crate) use commands::{Effect, character_of, command_for, effect_of, is_styling};
pub(crate) use escape::{escaped, with_subscripts};
pub(crate) use print::{as_plain_lines, cell, plain, words_of};
pub(crate) use scan::{ScanLatex, split_outside, unbraced};
pub(crate) use style::StyleDefinition;
