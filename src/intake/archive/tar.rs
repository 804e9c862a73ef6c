//! Tar archives, plain or gzipped.

use std::cell::Cell;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::ops::Range;

use flate2::read::MultiGzDecoder;

use super::kind::{Archive, EntryType, Input, Sieve, Spooled, spool};

/// The library holds a header in memory, however long it claims to be.
const LONGEST_HEADER: usize = 1 << 20;

struct Tar {
    input: Box<dyn Input>,
    /// Why the input is only the start of the archive.
    cut: Option<String>,
    /// Where the bytes of each entry are.
    kept: Vec<Range<u64>>,
}

/// Reads nothing yet.
pub(super) fn open(input: Box<dyn Input>) -> io::Result<Box<dyn Archive>> {
    Ok(Tar::of(Spooled { input, cut: None }))
}

/// Unpacks as much as the allowance covers.
pub(super) fn open_gzipped(
    input: Box<dyn Input>,
    allowance: &mut u64,
) -> io::Result<Box<dyn Archive>> {
    let mut unpacked = MultiGzDecoder::new(input);
    let mut head = [0; 512];
    if unpacked.read_exact(&mut head).is_err() || !infer::archive::is_tar(&head) {
        return Err(io::Error::other("it is gzipped, but holds no tar"));
    }
    Ok(Tar::of(spool(&mut head.chain(unpacked), allowance)?))
}

impl Tar {
    fn of(Spooled { input, cut }: Spooled) -> Box<dyn Archive> {
        Box::new(Self {
            input,
            cut: cut.map(|why| why.to_string()),
            kept: Vec::new(),
        })
    }

    fn list_whole_entries(&mut self, keep: &mut Sieve) -> io::Result<()> {
        let length = self.input.seek(SeekFrom::End(0))?;
        self.input.rewind()?;
        let room = &Cell::new(LONGEST_HEADER);
        let input = &mut *self.input;
        let mut archive = tar::Archive::new(Headers { input, room });
        for entry in archive.entries_with_seek()? {
            let entry = entry?;
            room.set(LONGEST_HEADER);
            let start = entry.raw_file_position();
            let end = start.saturating_add(entry.size());
            if end > length {
                return Err(io::Error::other("its end is missing"));
            }
            let entry_type = match entry.header().entry_type() {
                tar::EntryType::Regular | tar::EntryType::Continuous => EntryType::File,
                tar::EntryType::Directory => EntryType::Folder,
                tar::EntryType::XGlobalHeader => continue,
                _ => EntryType::Link,
            };
            if keep(&entry.path_bytes(), entry_type)? {
                self.kept.push(start..end);
            }
        }
        Ok(())
    }
}

impl Archive for Tar {
    fn list(&mut self, keep: &mut Sieve) -> io::Result<()> {
        self.kept.clear();
        let listed = self.list_whole_entries(keep);
        match &self.cut {
            Some(why) => Err(io::Error::other(why.clone())),
            None => listed,
        }
    }

    fn reader(&mut self, number: usize) -> io::Result<Box<dyn Read + '_>> {
        let Range { start, end } = *self.kept.get(number).ok_or(ErrorKind::NotFound)?;
        self.input.seek(SeekFrom::Start(start))?;
        Ok(Box::new(self.input.by_ref().take(end - start)))
    }
}

/// An archive of which only so much may be read. Files are passed by seeking.
struct Headers<'a> {
    input: &'a mut dyn Input,
    room: &'a Cell<usize>,
}

impl Read for Headers<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        let room = self.room.get().checked_sub(count);
        self.room
            .set(room.ok_or_else(|| io::Error::other("a header is too long"))?);
        Ok(count)
    }
}

impl Seek for Headers<'_> {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.input.seek(position)
    }
}
