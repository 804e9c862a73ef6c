//! Which problem a name answers.
//!
//! Names are compared as words and numbers, so `Q_01 a` is `q1a`.

mod found;
mod id;
mod owner;
mod search;
mod tokens;

#[cfg(test)]
mod tests;

pub(crate) use found::{Match, Strength};
pub(crate) use owner::{is_named_as_note, is_named_as_section, owner, person, without_variant};
pub(crate) use search::{Matcher, without_copy_number};
