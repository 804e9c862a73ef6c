//! What every kind of archive gives: its entries, and the bytes of each.

use std::io::{self, Read, Seek};

use tempfile::SpooledTempFile;

/// A larger archive that must be copied waits in a temporary file without a name.
const MOST_IN_MEMORY: usize = 16 << 20;

/// The bytes of an archive, on disk or in memory.
pub(in crate::intake) trait Input: Read + Seek + Send {}

impl<T: Read + Seek + Send> Input for T {}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::intake) enum EntryType {
    File,
    Folder,
    Link,
    /// A folder of installed programs, which stands for all that is in it.
    Tools,
}

/// Is given the bytes of an entry's name, and says whether the entry is kept. An error
/// ends the listing.
pub(in crate::intake) type Sieve<'a> = dyn FnMut(&[u8], EntryType) -> io::Result<bool> + 'a;

/// An archive that is open.
pub(in crate::intake) trait Archive: Send {
    /// Goes through the entries. Those that are kept are numbered from 0, even if a later
    /// one is damaged.
    fn list(&mut self, keep: &mut Sieve) -> io::Result<()>;

    /// The bytes of an entry that was kept.
    fn reader(&mut self, number: usize) -> io::Result<Box<dyn Read + '_>>;
}

/// A copy of a stream, in which an archive's reader can move about.
pub(in crate::intake) struct Spooled {
    pub input: Box<dyn Input>,
    /// Why it is only the start of the stream.
    pub cut: Option<io::Error>,
}

impl Spooled {
    /// The copy, if it lacks nothing.
    pub fn whole(self) -> io::Result<Box<dyn Input>> {
        self.cut.map_or(Ok(self.input), Err)
    }
}

/// Copies no more than the `allowance`, and takes from that what it copies.
pub(in crate::intake) fn spool(stream: &mut dyn Read, allowance: &mut u64) -> io::Result<Spooled> {
    let mut copy = SpooledTempFile::new(MOST_IN_MEMORY);
    let mut bounded = stream.take(*allowance);
    let mut cut = io::copy(&mut bounded, &mut copy).err();
    *allowance = bounded.limit();
    if *allowance == 0 {
        cut = Some(too_large());
    }
    copy.rewind()?;
    let input = Box::new(copy);
    Ok(Spooled { input, cut })
}

/// Why an archive is cut short when an allowance is spent.
pub(in crate::intake) fn too_large() -> io::Error {
    io::Error::other("it is too large for the limit `unpacked_size`")
}
