//! Zip archives.

use std::borrow::Cow;

use zip::ZipArchive;

use super::kind::{Archive, Entry, EntryType, Input, Opened};
use crate::intake::reading::{bounded, unreadable};
use crate::text::Finding;

/// By the signatures in the zip's directory.
pub(super) fn count_entries(bytes: &[u8]) -> usize {
    memchr::memmem::find_iter(bytes, b"PK\x01\x02").count()
}

/// Reads the zip's directory, and none of its files.
pub(super) fn open(input: Box<dyn Input>) -> Opened {
    Ok(Box::new(ZipArchive::new(input)?))
}

impl Archive for ZipArchive<Box<dyn Input>> {
    fn entries(&self) -> Result<Vec<Entry>, Finding> {
        let mut entries = Vec::new();
        for index in 0..self.len() {
            let listed = self.by_index_data(index).map_err(unreadable)?;
            // macOS writes UTF-8 without saying so.
            let name = match str::from_utf8(listed.name_raw()) {
                Ok(name) => Cow::Borrowed(name),
                Err(_) => listed.name().map_err(unreadable)?,
            };
            let entry_type = if listed.is_symlink() {
                EntryType::Link
            } else if name.ends_with(['/', '\\']) {
                EntryType::Folder
            } else {
                EntryType::File
            };
            if let Some(entry) = Entry::new(index, &name, entry_type) {
                entries.push(entry);
            }
        }
        Ok(entries)
    }

    fn bytes(&mut self, index: usize, most: u64) -> Result<Vec<u8>, Finding> {
        bounded(self.by_index(index).map_err(unreadable)?, most)
    }
}
