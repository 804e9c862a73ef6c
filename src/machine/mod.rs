//! An automaton with names and places; its draft, while it is read; and its diagram.

mod constructed;
pub(crate) mod diagram;
mod draft;
mod misspelling;
mod model;
mod names;
mod other_kinds;
mod placement;
mod plain_labels;
mod point;
mod set_names;
mod transducer;
mod writes;
mod writing;

pub(crate) use draft::Draft;
pub(crate) use model::{Form, Machine, Meaning};
pub(crate) use names::Names;
pub(crate) use other_kinds::other_machine;
pub(crate) use placement::Placement;
pub(crate) use point::Point;
pub(crate) use set_names::SetNames;
pub(crate) use writes::Writes;
pub(crate) use writing::{Unwritable, check_writable, table_rows};
