//! Where a file's bytes are. Nothing is followed, opened blindly or unpacked to disk.

use std::io::{BufReader, Cursor, Read as _, Seek};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use zip::ZipArchive;

use super::File;
use crate::formats::decode::tidy;
use crate::formats::{Diagnostic, Limits, Read, extension, is_litter};

/// A zip in a zip in a zip is already more than anyone needs.
const DEEPEST_ZIP: usize = 3;
const LONGEST_PATH: usize = 1000;

type Download = Arc<Mutex<ZipArchive<BufReader<std::fs::File>>>>;

#[derive(Clone)]
pub(super) enum Source {
    Disk(PathBuf),
    /// An entry of the platform's zip, which is read when it is needed.
    Download(Download, usize),
    Memory(Arc<[u8]>),
    Refused(Box<Diagnostic>),
    /// It is no file, but shows that its student exists.
    Folder,
}

pub(crate) fn is_zip(name: &str) -> bool {
    extension(name).eq_ignore_ascii_case("zip")
}

pub(super) fn is_archive(name: &str) -> bool {
    ["zip", "rar", "7z", "tar", "gz", "tgz"]
        .iter()
        .any(|known| extension(name).eq_ignore_ascii_case(known))
}

pub(super) fn unreadable(cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error("io", format!("the file cannot be read: {cause}"))
}

impl Source {
    pub fn link() -> Self {
        Self::Refused(Box::new(
            Diagnostic::error("link", "this is a link, and links are not followed")
                .advice("hand in the file itself"),
        ))
    }

    /// Up to one byte more than `most`, so that the caller sees when there is too much.
    pub fn bytes(&self, most: u64) -> Read<Vec<u8>> {
        match self {
            Self::Disk(path) => bounded(std::fs::File::open(path).map_err(unreadable)?, most),
            Self::Download(archive, index) => entry_bytes(
                &mut archive.lock().unwrap_or_else(PoisonError::into_inner),
                *index,
                most,
            ),
            Self::Memory(bytes) => bounded(&bytes[..], most),
            Self::Refused(why) => Err((**why).clone()),
            Self::Folder => Err(unreadable("it is a folder")),
        }
    }
}

fn bounded(reader: impl std::io::Read, most: u64) -> Read<Vec<u8>> {
    let mut bytes = Vec::with_capacity(1000);
    reader
        .take(most + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    Ok(bytes)
}

fn entry_bytes<R: std::io::Read + Seek>(
    archive: &mut ZipArchive<R>,
    index: usize,
    most: u64,
) -> Read<Vec<u8>> {
    bounded(archive.by_index(index).map_err(unreadable)?, most)
}

/// Each entry that is not litter, with its source if it is no plain file.
fn entries<R: std::io::Read + Seek>(
    archive: &ZipArchive<R>,
) -> Read<Vec<(usize, String, Option<Source>)>> {
    let mut entries = Vec::new();
    for index in 0..archive.len() {
        let entry = archive.by_index_data(index).map_err(unreadable)?;
        // macOS writes UTF-8 without saying so, and old Windows tools write backslashes.
        let name = str::from_utf8(entry.name_raw())
            .map(Into::into)
            .or_else(|_| entry.name())
            .map_err(unreadable)?;
        let parts: Vec<_> = name
            .split(['/', '\\'])
            .filter(|part| !matches!(*part, "" | "." | ".."))
            .collect();
        if !parts.is_empty() && !parts.iter().any(|part| is_litter(part)) {
            let special = if entry.is_symlink() {
                Some(Source::link())
            } else {
                name.ends_with(['/', '\\']).then_some(Source::Folder)
            };
            entries.push((index, tidy(parts.join("/")), special));
        }
    }
    Ok(entries)
}

/// The files of the zip that the TA downloaded, each with `prefix` before its path.
pub(super) fn download(path: &Path, prefix: &str) -> Read<Vec<File>> {
    let archive = ZipArchive::new(BufReader::new(
        std::fs::File::open(path).map_err(unreadable)?,
    ));
    let archive = archive.map_err(|cause| {
        Diagnostic::error(
            "io",
            format!("this is neither a folder nor a readable zip: {cause}"),
        )
    })?;
    let entries = entries(&archive)?;
    let archive = Arc::new(Mutex::new(archive));
    let file = |(index, name, special): (_, String, Option<_>)| {
        File::new(
            format!("{prefix}{name}"),
            special.unwrap_or_else(|| Source::Download(archive.clone(), index)),
        )
    };
    Ok(entries.into_iter().map(file).collect())
}

/// Opens one student's zips, which share one allowance.
pub(super) struct Unpacker<'a> {
    limits: &'a Limits,
    entries: u64,
    bytes: u64,
}

impl<'a> Unpacker<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        Self {
            limits,
            entries: 0,
            bytes: 0,
        }
    }

    fn charge(&mut self, bytes: &[u8]) -> Read<()> {
        self.bytes += bytes.len() as u64;
        if self.bytes > self.limits.unpacked_size {
            return Err(Limits::exceeded(
                "unpacked_size",
                self.limits.unpacked_size,
                "the zip is too large",
            ));
        }
        Ok(())
    }

    fn room(&self) -> u64 {
        self.limits.unpacked_size.saturating_sub(self.bytes)
    }

    pub fn unpack(&mut self, zip: &File) -> Read<Vec<File>> {
        let bytes = zip.source.bytes(self.room())?;
        self.charge(&bytes)?;
        self.open(zip, &bytes, 1)
    }

    fn open(&mut self, zip: &File, bytes: &[u8], depth: usize) -> Read<Vec<File>> {
        if depth > DEEPEST_ZIP {
            return Err(Diagnostic::error(
                "limit",
                format!("zips are nested more than {DEEPEST_ZIP} deep"),
            ));
        }
        // Counted by their signatures, since opening the zip already takes memory for each entry.
        self.entries += memchr::memmem::find_iter(bytes, b"PK\x01\x02").count() as u64;
        if self.entries > self.limits.zip_entries {
            return Err(Limits::exceeded(
                "zip_entries",
                self.limits.zip_entries,
                "the zip has too many entries",
            ));
        }
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
        let mut files = Vec::new();
        for (index, name, special) in entries(&archive)? {
            if name.len() > LONGEST_PATH {
                return Err(Diagnostic::error(
                    "limit",
                    format!("a path in the zip is longer than {LONGEST_PATH} bytes"),
                ));
            }
            let (path, own_name) = (
                format!("{}/{name}", zip.path),
                format!("{}/{name}", zip.own_name),
            );
            let most = if is_zip(&name) {
                self.room()
            } else {
                self.limits.file_size
            };
            let mut file = File {
                path,
                own_name,
                source: Source::Folder,
                ..*zip
            };
            self.charge(file.path.as_bytes())?;
            match special.ok_or_else(|| entry_bytes(&mut archive, index, most)) {
                Ok(Source::Folder) => continue,
                Ok(special) => file.source = special,
                Err(Err(why)) => file.source = Source::Refused(Box::new(why)),
                Err(Ok(bytes)) => {
                    self.charge(&bytes)?;
                    if is_zip(&name) {
                        files.extend(self.open(&file, &bytes, depth + 1)?);
                        continue;
                    }
                    file.source = Source::Memory(bytes.into());
                }
            }
            files.push(file);
        }
        Ok(files)
    }
}

impl File {
    pub(super) fn new(path: String, source: Source) -> Self {
        Self {
            own_name: String::new(),
            path,
            attempt: 0,
            problem: None,
            source,
        }
    }

    pub(super) fn is_folder(&self) -> bool {
        matches!(self.source, Source::Folder)
    }

    pub(super) fn is_refused(&self) -> bool {
        matches!(self.source, Source::Refused(_))
    }

    pub fn name(&self) -> &str {
        self.own_name.rsplit('/').next().unwrap_or_default()
    }

    pub fn bytes(&self, limits: &Limits) -> Read<Vec<u8>> {
        self.source.bytes(limits.file_size)
    }
}
