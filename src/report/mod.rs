//! The gradebook and the lectures' constructions as text, in each format.
//!
//! Nothing is decided here.

pub(crate) mod annotations;
pub(crate) mod autograder;
#[cfg(feature = "cli")]
pub(crate) mod csv;
pub(crate) mod explain;
pub(crate) mod html;
pub(crate) mod json;
#[cfg(feature = "cli")]
pub(crate) mod junit;
#[cfg(feature = "cli")]
mod lecture;
#[cfg(feature = "cli")]
pub(crate) mod page_names;
pub(crate) mod pieces;
pub(crate) mod preview;
mod prompt;
#[cfg(feature = "cli")]
pub(crate) mod returns;
#[cfg(feature = "cli")]
pub(crate) mod sheet;
pub(crate) mod story;
pub(crate) mod summary;
#[cfg(feature = "cli")]
pub(crate) mod terminal;
pub(crate) mod verdicts;

/// The text that a report writes.
pub(crate) fn in_memory(
    write: impl FnOnce(&mut dyn std::io::Write) -> std::io::Result<()>,
) -> String {
    let mut bytes = Vec::new();
    // A report fails only where its writer does, and memory does not.
    let _ = write(&mut bytes);
    String::from_utf8_lossy(&bytes).into_owned()
}
