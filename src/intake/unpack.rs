//! Replacing a student's archives by their files. What cannot be read costs only itself.

use std::io::{self, Read};

use foldhash::HashSet;

use super::archive::{self, Archive, Entries, Entry, EntryType, Input, spool, too_large};
use super::listed::OwnFile;
use super::reading::{installed_programs, link, not_opened};
use crate::documents::Printout;
use crate::drawing::trace::is_picture;
use crate::grade::{Content, File};
use crate::text::decode::check_signature;
use crate::text::file_name::is_archive;
use crate::text::{Limit, Limits};

/// A zip in a zip in a zip is already more than anyone needs.
const DEEPEST: usize = 3;
/// So many times `unpacked_size` may be gone through to get at the files that are kept.
const PASSED_PER_BYTE_KEPT: u64 = 8;
/// So many bytes show that a file is a photo, say, and need not be kept.
const HEAD: u64 = 4096;

/// Opens one student's archives, which share one allowance.
pub(super) struct Unpacker<'a> {
    limits: &'a Limits,
    entries_left: usize,
    bytes_to_keep: u64,
    bytes_to_read: u64,
    /// Of archives that are inside others, or gzipped.
    bytes_to_copy: u64,
    /// Of files that are no text, and are kept only to be shown to a person.
    pub bytes_to_show: u64,
    /// Of PDFs and Word files.
    bytes_of_printouts: u64,
}

/// Where an archive or its entry lies in the file that was handed in.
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

    fn closed(&self, cause: &io::Error) -> File {
        self.file(Content::ClosedArchive(not_opened(cause)))
    }
}

impl<'a> Unpacker<'a> {
    /// With all of the allowance left.
    pub fn new(limits: &'a Limits) -> Self {
        let size = limits.get(Limit::UnpackedSize);
        Self {
            limits,
            entries_left: limits.get(Limit::ZipEntries) as usize,
            bytes_to_keep: size,
            bytes_to_read: size * PASSED_PER_BYTE_KEPT,
            bytes_to_copy: size * PASSED_PER_BYTE_KEPT,
            bytes_to_show: 0,
            bytes_of_printouts: size,
        }
    }

    /// The files in an archive, and in the archives that it holds. There is at least one.
    pub fn unpack(&mut self, handed_in: &OwnFile) -> Vec<File> {
        let outermost = Nest {
            handed_in,
            path: String::new(),
            depth: 1,
        };
        let input = handed_in.listed.location.input(&mut self.bytes_to_copy);
        self.files_of(input, &outermost)
    }

    fn files_of(&mut self, input: io::Result<Box<dyn Input>>, nest: &Nest) -> Vec<File> {
        let mut files = match input.and_then(|input| self.open(input, nest)) {
            Ok(files) => files,
            Err(cause) => vec![nest.closed(&cause)],
        };
        if files.is_empty() {
            files.push(nest.file(Content::Skipped(
                "the archive is empty, or has only hidden files".into(),
            )));
        }
        files
    }

    fn open(&mut self, mut input: Box<dyn Input>, nest: &Nest) -> io::Result<Vec<File>> {
        let mut files = Vec::new();
        if input.seek(io::SeekFrom::End(0))? == 0 {
            return Ok(files);
        }
        input.rewind()?;
        let mut archive = archive::open(input, &mut self.bytes_to_copy)?;
        let Entries { mut found, mut cut } = archive::entries(&mut *archive, self.entries_left);
        self.entries_left = self.entries_left.saturating_sub(found.len());

        // If the allowance does not last, the likeliest answers have had it.
        found.sort_by_key(|entry| {
            let depth = entry.path.matches('/').count();
            (is_archive(&entry.path), !entry.is_promising(), depth)
        });
        for entry in &found {
            if self.bytes_to_keep == 0 || self.bytes_to_read == 0 {
                cut = Some(too_large());
                break;
            }
            files.extend(self.read(&mut *archive, entry, &nest.inner(entry)));
        }
        files.sort_by(|a, b| a.path.cmp(&b.path));
        mark_repeated_paths(&mut files);
        files.extend(cut.map(|cause| nest.closed(&cause)));
        Ok(files)
    }

    /// The entry as a file, or its files if it is an archive itself.
    fn read(&mut self, archive: &mut dyn Archive, entry: &Entry, nest: &Nest) -> Vec<File> {
        let content = match entry.entry_type {
            EntryType::Folder => return Vec::new(),
            EntryType::Link => Content::Refused(link()),
            EntryType::Tools => Content::Skipped(installed_programs()),
            EntryType::File if is_archive(&entry.path) => {
                let input = self.inner_archive(archive, entry, nest);
                return self.files_of(input, nest);
            }
            EntryType::File => match archive.reader(entry.number).and_then(|file| {
                self.content(
                    file,
                    is_picture(&entry.path) || Printout::named(&entry.path).is_some(),
                )
            }) {
                Ok(content) => content,
                Err(cause) => Content::Refused(not_opened(&cause)),
            },
        };
        vec![nest.file(content)]
    }

    fn inner_archive(
        &mut self,
        outer: &mut dyn Archive,
        entry: &Entry,
        nest: &Nest,
    ) -> io::Result<Box<dyn Input>> {
        if nest.depth > DEEPEST {
            let why = format!("archives are nested more than {DEEPEST} deep");
            return Err(io::Error::other(why));
        }
        spool(&mut outer.reader(entry.number)?, &mut self.bytes_to_copy)?.whole()
    }

    /// Only what may be read is kept, unless the rest is to be shown.
    fn content(&mut self, mut file: impl Read, is_printout: bool) -> io::Result<Content> {
        let mut bytes = Vec::new();
        let read = read_if_text(&mut file, self.limits.get(Limit::FileSize), &mut bytes);
        let length = bytes.len();
        self.bytes_to_read = self.bytes_to_read.saturating_sub(length as u64);
        read?;
        let check_size = |()| {
            self.limits
                .check(Limit::FileSize, length, "the file is too large")
        };
        if let Err(why) = check_signature(&bytes).and_then(check_size) {
            let allowed = match is_printout && self.bytes_to_show == 0 {
                true => &mut self.bytes_of_printouts,
                false => &mut self.bytes_to_show,
            };
            let rest = file
                .take(*allowed)
                .read_to_end(&mut bytes)
                .unwrap_or(usize::MAX);
            let is_whole = (rest as u64) < *allowed;
            *allowed = allowed.saturating_sub(rest as u64);
            return Ok(if is_whole {
                Content::Stored(Box::new(bytes))
            } else {
                Content::Refused(why)
            });
        }
        self.bytes_to_keep = self.bytes_to_keep.saturating_sub(length as u64);
        bytes.shrink_to_fit();
        Ok(Content::Stored(Box::new(bytes)))
    }
}

/// Reads the file's head, and unless that shows it to be no text, up to `most` bytes more.
fn read_if_text(mut file: impl Read, most: u64, bytes: &mut Vec<u8>) -> io::Result<()> {
    file.by_ref().take(HEAD).read_to_end(bytes)?;
    if check_signature(bytes).is_ok() {
        file.take(most).read_to_end(bytes)?;
    }
    Ok(())
}

/// An archive can hold one name twice. Both files count, and a report must tell them apart.
fn mark_repeated_paths(files: &mut [File]) {
    let mut seen = HashSet::default();
    for file in files {
        if !seen.insert(file.path.clone()) {
            file.path += " (again)";
        }
    }
}
