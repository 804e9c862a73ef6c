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
pub(crate) use owner::owner;
pub(crate) use search::Matcher;
