//! Mata's explicit format: a line `from symbol to` for each move.

mod plain;
mod read;
#[cfg(test)]
mod tests;
mod write;

pub(super) use read::{read, sureness};
pub(super) use write::write;
