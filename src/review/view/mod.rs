//! The page as HTML. Every text of a student's passes through a template that escapes it.

mod answers;
mod bar;
mod button;
mod examined;
mod file;
mod list;
mod offers;
mod overview;
mod page;
mod row;
mod source;

pub(super) use page::{View, asset};
