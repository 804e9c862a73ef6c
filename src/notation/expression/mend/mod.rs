//! The fewest small edits that make a wrong expression right, in its author's own text.

mod edits;
mod items;
mod matching;
mod search;

pub(crate) use search::{Example, Mended, Trial, mend};
