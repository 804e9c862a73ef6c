//! Pages that work offline: for the class, for each student, and for the assignment.

mod answer;
mod assets;
mod class;
#[cfg(feature = "cli")]
mod comment;
mod picture;
mod preview;
mod sentence;
mod student;

pub(crate) use class::write_class;
#[cfg(feature = "cli")]
pub(crate) use comment::comment;
pub(crate) use preview::write_preview;
pub(crate) use student::{write_own, write_student};
