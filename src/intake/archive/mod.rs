//! The archives that are opened. A new kind is a file here and a row in `list`.

mod entries;
mod kind;
mod list;
mod tar;
mod zip;

pub(super) use entries::{Entries, Entry, entries};
pub(super) use kind::{Archive, EntryType, Input, spool, too_large};
pub(super) use list::open;
