//! The one scanner of expressions: text to tokens, by the table of signs and the alphabet.

mod brackets;
mod item;
mod lexer;
mod power;
mod spelt;
mod step;

pub(super) use lexer::Lexer;
