//! Conditions, which state a language as a problem sheet does: text to a tree, and the tree to
//! a verdict on a word, to a DFA, to text and to English. `docs/reference/conditions.md` has the table.

mod english;
mod evaluate;
mod keywords;
mod lower;
mod operands;
mod parse;
mod prompt;
mod tree;
mod variants;
mod write;

pub(crate) use english::{the_words, words_that};
pub(crate) use evaluate::holds;
pub(crate) use keywords::opens_like_a_condition;
pub(crate) use lower::{digits_of, to_dfa};
pub(crate) use parse::{parse, read};
pub(crate) use prompt::is_stated_in;
pub(crate) use tree::{Condition, Order, Part, Place, Quantity, Test};
pub(crate) use variants::{Change, variants};
pub(crate) use write::write;

#[cfg(test)]
pub(crate) mod tests;
