//! The way in with no disk: a key and a student's files, as bytes, to their results.

mod checked;
mod files;
mod key;

pub use checked::{Checked, check};
pub use key::KeyError;
