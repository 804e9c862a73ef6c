//! What each platform writes into a download. A new one is a file, a row and a layout.

mod blackboard;
mod brightspace;
mod canvas;
mod dates;
mod gradescope;
mod list;
mod moodle;
mod names;

pub(super) use list::{recognise, with_layout};
