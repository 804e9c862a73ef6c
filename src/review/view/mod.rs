//! The page as HTML. Every text of a student's passes through a template that escapes it.

mod answers;
mod bar;
mod button;
mod draft;
mod examined;
mod file;
mod list;
mod name;
mod offers;
mod overview;
mod page;
mod row;
mod source;
mod stale;

pub(super) use page::{View, asset};
