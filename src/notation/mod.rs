//! How people write symbols, words, sets of states, labels and
//! expressions, in every format.

pub(crate) mod comments;
mod context;
pub(crate) mod expression;
pub(crate) mod label;
pub(crate) mod sets;
mod symbols;
pub(crate) mod word_list;
pub(crate) mod words;

pub(crate) use context::{Context, Conventions, Dialect, Plus};
pub(crate) use symbols::is_epsilon;
