//! What every kind of archive gives: a list of entries, and the bytes of each.

use std::error::Error;
use std::io::{Read, Seek};

use crate::text::Finding;
use crate::text::decode::tidy;
use crate::text::file_name::is_litter;

/// The bytes of an archive, on disk or in memory.
pub(in crate::intake) trait Input: Read + Seek + Send {}

impl<T: Read + Seek + Send> Input for T {}

/// An archive that is open.
pub(in crate::intake) trait Archive: Send {
    /// Each entry that is not litter, in the archive's order.
    fn entries(&self) -> Result<Vec<Entry>, Finding>;

    /// Up to one byte more than `most` of the entry with this index.
    fn bytes(&mut self, index: usize, most: u64) -> Result<Vec<u8>, Finding>;
}

pub(super) type Opened = Result<Box<dyn Archive>, Box<dyn Error>>;

/// A row of the table of archives.
pub(in crate::intake) struct Kind {
    pub(super) is_named: fn(&str) -> bool,
    /// Before it is opened, since opening already takes memory for each entry.
    pub count_entries: fn(&[u8]) -> usize,
    pub open: fn(Box<dyn Input>) -> Opened,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::intake) enum EntryType {
    File,
    Folder,
    Link,
}

pub(in crate::intake) struct Entry {
    pub index: usize,
    /// With `/`, and never leading out of the archive.
    pub path: String,
    pub entry_type: EntryType,
}

impl Entry {
    /// The entry that an archive lists under `name`, unless it is litter.
    pub(super) fn new(index: usize, name: &str, entry_type: EntryType) -> Option<Self> {
        // Some Windows tools write backslashes.
        let mut parts: Vec<_> = name.split(['/', '\\']).collect();
        parts.retain(|part| !matches!(*part, "" | "." | ".."));
        if parts.is_empty() || parts.iter().any(|part| is_litter(part)) {
            return None;
        }
        Some(Self {
            index,
            path: tidy(parts.join("/")),
            entry_type,
        })
    }
}
