//! Pages that work offline: one for the class, and one for each student.

mod answer;
mod assets;
mod class;
mod picture;
mod sentence;
mod student;

pub(crate) use class::write_class;
pub(crate) use student::{write_own, write_student};
