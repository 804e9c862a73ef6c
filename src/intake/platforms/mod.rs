//! What each platform writes into a download. A new one is a file, a row and a layout.

mod autolab;
mod blackboard;
mod brightspace;
mod canvas;
mod dates;
mod gradescope;
mod list;
mod moodle;
mod names;
mod sakai;
mod submitty;
mod teams;

pub(super) use dates::attempt_in;
pub(super) use list::{recognise, with_layout};
pub(super) use teams::DRAFTS;
