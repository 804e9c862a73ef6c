//! Zip archives.

use std::io::{self, ErrorKind, Read};

use zip::ZipReadOptions;
use zip::read::{Config, OwnedZipFileEntry};
use zip::unstable::read::ZipIterable;

use super::kind::{Archive, EntryType, Input, Sieve};

struct Zip {
    input: Box<dyn Input>,
    kept: Vec<OwnedZipFileEntry>,
}

/// Finds the zip's directory, and reads none of it.
pub(super) fn open(mut input: Box<dyn Input>) -> io::Result<Box<dyn Archive>> {
    ZipIterable::try_new(&mut input, Config::default())?;
    let kept = Vec::new();
    Ok(Box::new(Zip { input, kept }))
}

impl Archive for Zip {
    fn list(&mut self, keep: &mut Sieve) -> io::Result<()> {
        self.kept.clear();
        let mut directory = ZipIterable::try_new(&mut self.input, Config::default())?;
        for entry in directory.files()? {
            let entry = entry?;
            let entry_type = if entry.is_symlink() {
                EntryType::Link
            } else {
                EntryType::File
            };
            if keep(entry.name_raw(), entry_type)? {
                self.kept.push(entry.into());
            }
        }
        Ok(())
    }

    fn reader(&mut self, number: usize) -> io::Result<Box<dyn Read + '_>> {
        let entry = self.kept.get(number).ok_or(ErrorKind::NotFound)?.as_ref();
        if entry.encrypted() {
            return Err(io::Error::other("it needs a password"));
        }
        if !zip::SUPPORTED_COMPRESSION_METHODS.contains(&entry.compression()) {
            let why = "it is compressed by a rare method, such as Deflate64";
            return Err(io::Error::other(why));
        }
        let file = entry.with_reader(&mut self.input, ZipReadOptions::default())?;
        Ok(Box::new(file))
    }
}
