//! The key: what students need to check an answer exactly, without the solution.

mod given;
mod read;
mod version;
mod write;

pub(crate) use given::given_away;
pub(crate) use read::{is_key, read};
pub(crate) use write::write;
