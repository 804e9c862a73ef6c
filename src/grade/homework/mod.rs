//! A document in a hand-in: which problem each piece answers, and which piece counts.

mod choosing;
mod doubts;
mod lines;
mod model;
mod neighbours;
mod second_look;
mod shortlist;
mod trial;
mod written;

pub(super) use crate::assignment::placing::{Name, Place};
pub(super) use choosing::{Chosen, grade};
pub(super) use lines::{at_line, pieces_in};
pub(super) use model::{GradedEntry, Homework};
pub(super) use neighbours::Folder;
pub(super) use second_look::{explain_absence, look_elsewhere};
pub(super) use shortlist::Scope;
