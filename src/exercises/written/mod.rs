//! Answers that are no machines, as students type them: in YAML, as plain lists, or in prose.
//!
//! A text is cut into tokens, and each kind of answer picks its parts out of those. Whatever is
//! left unread may change the meaning, so then the answer can be right, but never wrong.

mod answer;
mod claims;
mod closures;
mod mentions;
mod prose;
mod scan;
mod sides;
mod step_line;
mod steps;
mod symbols_read;
mod token;
mod witness;
mod words;
mod yaml;

pub(super) use answer::{Written, leave_in_doubt, tokens_of};
pub(super) use closures::Closures;
pub(super) use mentions::{Set, mention};
pub(super) use sides::Sides;
pub(super) use steps::Steps;
pub(super) use token::Token;
pub(super) use witness::Witness;
pub(super) use words::{Listed, all_words, as_typed};
