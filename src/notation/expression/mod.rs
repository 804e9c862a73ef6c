//! Regular expressions: text to tokens, tokens to a tree with spans, and
//! the tree to a `Regex`.

mod lower;
mod parse;
mod read;
mod tokens;
mod tree;
mod write;

pub(crate) use read::{OtherReading, other_reading, read};
pub(crate) use tree::check_size;
pub(crate) use write::write;

#[cfg(test)]
mod tests;
