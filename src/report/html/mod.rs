//! Pages that work offline: for the class, for each student, and for the assignment.

mod answer;
#[cfg(feature = "cli")]
mod answer_blocks;
pub(crate) mod assets;
#[cfg(feature = "cli")]
mod class;
#[cfg(feature = "cli")]
mod comment;
mod picture;
mod preview;
mod prompt;
mod reference;
mod sentence;
mod student;
mod summary;
mod typed_piece;

pub(crate) use answer::Answer;
#[cfg(feature = "cli")]
pub(crate) use class::write_class;
#[cfg(feature = "cli")]
pub(crate) use comment::comment;
pub(crate) use picture::Picture;
pub(crate) use preview::write_preview;
pub(crate) use prompt::{Prompt, Typeset};
pub(crate) use reference::Reference;
pub(crate) use sentence::Text;
#[cfg(feature = "cli")]
pub(crate) use student::student_page;
pub(crate) use student::write_own;
pub(crate) use summary::SummaryCard;
#[cfg(feature = "cli")]
pub(crate) use typed_piece::Shots;
#[cfg(any(feature = "cli", feature = "engine"))]
pub(crate) use {
    sentence::Story,
    typed_piece::{Overlay, TypedPiece},
};
