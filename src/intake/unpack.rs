//! Replacing a student's archives by their files. Nothing is unpacked to disk.

use std::io::Cursor;

use super::archive::{Archive, Entry, EntryType, Kind, kind_of};
use super::listed::OwnFile;
use super::reading::{link, unreadable};
use crate::grade::{Content, File, Storage};
use crate::text::{Code, Finding, Limit, Limits, message};

/// A zip in a zip in a zip is already more than anyone needs.
const DEEPEST: usize = 3;
const LONGEST_PATH: usize = 1000;

fn path_too_long() -> Finding {
    let message = message!("a path in the zip is longer than {} bytes", LONGEST_PATH);
    Finding::error(Code::Limit, message)
}

/// Opens one student's archives, which share one allowance.
pub(super) struct Unpacker<'a> {
    limits: &'a Limits,
    entries: usize,
    bytes: usize,
}

/// Where an archive lies in the file that was handed in.
struct Nest<'a> {
    handed_in: &'a OwnFile,
    /// What follows the path of that file: nothing, or such as `/work/q1.zip`.
    path: String,
    depth: usize,
}

impl Nest<'_> {
    fn inner(&self, entry: &Entry) -> Self {
        Self {
            handed_in: self.handed_in,
            path: format!("{}/{}", self.path, entry.path),
            depth: self.depth + 1,
        }
    }

    fn file(&self, content: Content) -> File {
        let mut file = self.handed_in.with_content(content);
        file.path += &self.path;
        file.own_name += &self.path;
        file
    }
}

impl<'a> Unpacker<'a> {
    /// With all of the allowance left.
    pub fn new(limits: &'a Limits) -> Self {
        Self {
            limits,
            entries: 0,
            bytes: 0,
        }
    }

    /// The files in an archive, and in the archives that it holds.
    pub fn unpack(&mut self, handed_in: &OwnFile, kind: &Kind) -> Result<Vec<File>, Finding> {
        let bytes = handed_in.listed.location.bytes(self.room())?;
        self.charge(bytes.len())?;
        let outermost = Nest {
            handed_in,
            path: String::new(),
            depth: 1,
        };
        self.files_in(kind, bytes, &outermost)
    }

    fn files_in(&mut self, kind: &Kind, bytes: Vec<u8>, nest: &Nest) -> Result<Vec<File>, Finding> {
        if nest.depth > DEEPEST {
            let message = message!("zips are nested more than {} deep", DEEPEST);
            return Err(Finding::error(Code::Limit, message));
        }
        self.entries += (kind.count_entries)(&bytes);
        let too_many = "the zip has too many entries";
        self.limits
            .check(Limit::ZipEntries, self.entries, too_many)?;

        let mut archive = (kind.open)(Box::new(Cursor::new(bytes))).map_err(unreadable)?;
        let mut files = Vec::new();
        for entry in archive.entries()? {
            if entry.path.len() > LONGEST_PATH {
                return Err(path_too_long());
            }
            let inner = nest.inner(&entry);
            self.charge(inner.handed_in.listed.path.len() + inner.path.len())?;
            match entry.entry_type {
                EntryType::Folder => {}
                EntryType::Link => files.push(inner.file(Content::Refused(link()))),
                EntryType::File => {
                    let found = self.read(&mut *archive, &entry, &inner)?;
                    files.extend(found);
                }
            }
        }
        Ok(files)
    }

    /// The entry as a file, or its files if it is an archive itself.
    fn read(
        &mut self,
        archive: &mut dyn Archive,
        entry: &Entry,
        nest: &Nest,
    ) -> Result<Vec<File>, Finding> {
        let kind = kind_of(&entry.path);
        let most = match kind {
            Some(_) => self.room(),
            None => self.limits.get(Limit::FileSize),
        };
        let bytes = match archive.bytes(entry.index, most) {
            Ok(bytes) => bytes,
            Err(why) => return Ok(vec![nest.file(Content::Refused(why))]),
        };
        self.charge(bytes.len())?;
        match kind {
            Some(kind) => self.files_in(kind, bytes, nest),
            None => {
                // Only the length is charged, so no more than that may be held.
                let exact = bytes.into_boxed_slice().into_vec();
                Ok(vec![nest.file(Content::Stored(Box::new(exact)))])
            }
        }
    }

    fn charge(&mut self, bytes: usize) -> Result<(), Finding> {
        self.bytes += bytes;
        let too_large = "the zip is too large";
        self.limits
            .check(Limit::UnpackedSize, self.bytes, too_large)
    }

    fn room(&self) -> u64 {
        let allowance = self.limits.get(Limit::UnpackedSize);
        allowance.saturating_sub(self.bytes as u64)
    }
}
