//! The entries of an archive that are worth a look, under their paths.

use std::io;

use foldhash::HashSet;

use super::kind::{Archive, EntryType};
use crate::formats::has_machine_extension;
use crate::intake::code_page::{CodePage, Sample};
use crate::text::decode::tidy;
use crate::text::file_name::{is_archive, is_litter, is_tool_folder};

/// For each entry that may be kept, so many may be litter.
const LITTER_PER_ENTRY: usize = 20;
/// In bytes. A longer path is shortened.
const LONGEST_PATH: usize = 1000;

pub(in crate::intake) struct Entry {
    /// For [`Archive::reader`].
    pub number: usize,
    /// With `/`, and never leading out of the archive.
    pub path: String,
    pub entry_type: EntryType,
}

impl Entry {
    /// Whether its name is that of an answer, or of something that may hold one.
    pub fn is_promising(&self) -> bool {
        has_machine_extension(&self.path) || is_archive(&self.path)
    }
}

pub(in crate::intake) struct Entries {
    /// In the archive's order. Two may have one path.
    pub found: Vec<Entry>,
    /// Why there are more than these.
    pub cut: Option<io::Error>,
}

/// Up to `most` promising entries, and as many others, which thus cannot crowd them out.
pub(in crate::intake) fn entries(archive: &mut dyn Archive, most: usize) -> Entries {
    let mut sifter = Sifter {
        code_page: code_page_of(archive, most),
        found: Vec::new(),
        tool_folders: HashSet::default(),
        room_for_promising: most,
        room_for_others: most,
        is_full: false,
    };
    let mut patience = most.saturating_mul(LITTER_PER_ENTRY);
    let listed = archive.list(&mut |name, entry_type| {
        patience = patience.checked_sub(1).ok_or_else(too_many)?;
        Ok(sifter.keeps(name, entry_type))
    });
    Entries {
        found: sifter.found,
        cut: listed.err().or_else(|| sifter.is_full.then(too_many)),
    }
}

fn too_many() -> io::Error {
    io::Error::other("it has too many entries for the limit `zip_entries`")
}

fn code_page_of(archive: &mut dyn Archive, mut patience: usize) -> CodePage {
    let mut sample = Sample::default();
    // Whatever ends this listing is met again by the next.
    let _ = archive.list(&mut |name, _| {
        patience = patience.checked_sub(1).ok_or_else(too_many)?;
        sample.add(name);
        Ok(false)
    });
    sample.code_page()
}

struct Sifter {
    code_page: CodePage,
    found: Vec<Entry>,
    tool_folders: HashSet<String>,
    room_for_promising: usize,
    room_for_others: usize,
    is_full: bool,
}

impl Sifter {
    fn keeps(&mut self, name: &[u8], entry_type: EntryType) -> bool {
        let Some(entry) = self.entry(name, entry_type) else {
            return false;
        };
        let room = if entry.is_promising() {
            &mut self.room_for_promising
        } else {
            &mut self.room_for_others
        };
        if *room == 0 {
            self.is_full = true;
            return false;
        }
        *room -= 1;
        if entry.entry_type == EntryType::Tools {
            self.tool_folders.insert(entry.path.clone());
        }
        self.found.push(entry);
        true
    }

    /// `None` for litter, and for all but the first in a folder of tools.
    fn entry(&self, name: &[u8], mut entry_type: EntryType) -> Option<Entry> {
        let name = tidy(self.code_page.decode_path(name));
        // Some Windows tools write backslashes.
        let separators = ['/', '\\'];
        if name.ends_with(separators) {
            entry_type = EntryType::Folder;
        }
        let mut parts: Vec<_> = name.split(separators).collect();
        parts.retain(|part| !matches!(*part, "" | "." | ".."));
        let mut own_parts = parts.len();
        if let Some(at) = parts.iter().position(|part| is_tool_folder(part)) {
            parts.truncate(at + 1);
            own_parts = at;
            entry_type = EntryType::Tools;
        }
        if parts.is_empty() || parts[..own_parts].iter().any(|part| is_litter(part)) {
            return None;
        }
        let path = shortened(parts.join("/"));
        (!self.tool_folders.contains(&path)).then_some(Entry {
            number: self.found.len(),
            path,
            entry_type,
        })
    }
}

/// Both ends stay, since they name the student and the problem.
fn shortened(path: String) -> String {
    if path.len() <= LONGEST_PATH {
        return path;
    }
    let start = &path[..path.floor_char_boundary(LONGEST_PATH / 2)];
    let end = &path[path.ceil_char_boundary(path.len() - LONGEST_PATH / 2)..];
    format!("{start}…{end}")
}
