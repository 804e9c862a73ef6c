//! The archives that are opened. A new kind is a file here and a row in `list`.

mod kind;
mod list;
mod zip;

pub(super) use kind::{Archive, Entry, EntryType, Kind};
pub(super) use list::{kind_of, kind_of_download};
