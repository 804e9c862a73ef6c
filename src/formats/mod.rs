//! A file or folder for each format, and the table that lists them.

mod dot;
mod format;
mod jflap;
mod list;
mod mata;
mod native;
mod regex;
mod table;
mod tikz;
mod uc_davis;

pub(crate) use list::{
    Writable, has_machine_extension, read_expression, recognise, without_extensions,
};
pub(crate) use native::{MACHINE_SCHEMA, write_yaml};
