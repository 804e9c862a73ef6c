//! A file or folder for each format, and the table that lists them.

mod automatarium;
mod cs241;
mod designer;
mod dot;
mod drawn;
mod flaci;
mod format;
mod gambatools;
mod grammar;
mod jflap;
mod list;
mod mata;
mod mermaid;
mod native;
mod noam;
mod numbered;
mod python;
mod regex;
mod svg;
mod table;
mod tikz;
mod tock;
mod tuple;
mod typst;
mod uc_davis;

pub(crate) use grammar::{is_numbered_grammar, write_grammar};
pub(crate) use list::{
    Recognised, Writable, has_machine_extension, is_expression, read_expression, recognise,
    without_extensions,
};
pub(crate) use native::{MACHINE_SCHEMA, write_yaml};
pub(crate) use table::Glance;
pub(crate) use tikz::{LIBRARIES as TIKZ_LIBRARIES, write_picture as write_tikz_picture};
pub(crate) use tuple::{Mention, Role, mentions};
