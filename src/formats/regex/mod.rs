//! Regular expressions as text, and the files that hold one.

mod file;
mod lex;
mod parse;
mod write;

pub(super) use file::read;
pub(super) use parse::parse_in;
pub(super) use write::write;

use super::label::{Dialect, Surroundings};
use super::{Context, Read};
use crate::automata::Regex;

/// What `+` means. Textbooks disagree.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, serde::Serialize, schemars::JsonSchema,
)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Plus {
    /// `a+b` is a or b
    Union,
    /// `a+` is one or more a's
    Repeat,
}

pub(crate) fn parse(expression: &str, context: Context) -> Read<Regex> {
    let around = Surroundings {
        dialect: Dialect::Plain,
        declared: None,
        context,
    };
    parse_in(expression, around)
        .map(|parsed| parsed.regex)
        .map_err(|(error, _)| error)
}
