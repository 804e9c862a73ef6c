//! A machine that is defined as in a textbook: a 5-tuple, or its parts one by one, with δ as
//! equations, a set of pairs, or a table.

mod clauses;
mod mentions;
mod moves;
mod parts;
mod read;
mod states;

pub(crate) use mentions::{Mention, mentions};
pub(crate) use parts::Role;
pub(super) use read::{read, sureness};
