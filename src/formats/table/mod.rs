//! Transition tables: symbols across the top, and a row for each state.

mod cells;
mod header;
mod marks;
mod read;
mod row;
mod write;

pub(super) use read::{read, sureness};
pub(super) use write::write;
