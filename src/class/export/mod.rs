//! The TA's own Canvas or Moodle export with the grades filled in, ready to import.

mod column;
mod earlier_copy;
mod fill;
mod filling;
mod maximum;
mod notes;
mod read;
mod rows;

pub(crate) use fill::Filled;
pub(crate) use filling::Filling;
pub(crate) use read::Export;
pub(crate) use rows::FreeRow;
