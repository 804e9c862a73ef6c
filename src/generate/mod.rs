//! Fresh problems from a seed, as the files of an assignment.
//!
//! Problems are drawn at random until one has the size that is asked for, and a language
//! that no earlier one has. Only whole numbers are drawn, so every machine makes the same.

mod conditions;
mod dice;
mod draft;
mod kinds;
mod machines;
mod sheet;

pub(crate) use kinds::Kind;
pub(crate) use sheet::{Order, files};

#[cfg(test)]
mod tests;
