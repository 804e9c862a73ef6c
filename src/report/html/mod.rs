//! Pages that work offline: one for the class, and one for each student.

mod answer;
mod assets;
mod class;
#[cfg(feature = "cli")]
mod comment;
mod picture;
mod sentence;
mod student;

pub(crate) use class::write_class;
#[cfg(feature = "cli")]
pub(crate) use comment::comment;
pub(crate) use student::{write_own, write_student};
