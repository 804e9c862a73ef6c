//! The TA's own Canvas or Moodle export with the grades filled in, ready to import.

mod fill;
mod read;
mod rows;

pub(crate) use read::Export;
