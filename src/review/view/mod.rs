//! The page as HTML. Every text of a student's passes through a template that escapes it.

mod answers;
mod bar;
mod button;
mod draft;
mod examined;
mod file;
mod form;
mod hand_part;
mod list;
mod name;
mod offers;
mod old_marks;
mod overview;
mod page;
mod row;
mod source;
mod stale;
mod work;

pub(super) use draft::standing;
pub(super) use page::{View, asset};
