//! Regular expressions: text to tokens, tokens to a tree with spans, and
//! the tree to a `Regex`. `docs/reference/notation.md` says what is read.

mod frame;
mod lower;
mod mend;
mod parse;
mod parts;
mod plus;
mod ranges;
mod read;
mod scan;
mod settle;
mod token;
mod tree;
mod write;

pub(crate) use mend::{Example, Mended, Trial, mend};
pub(crate) use read::{Reading, read, without_heading};
pub(crate) use write::{write, write_with};

#[cfg(test)]
mod tests;
