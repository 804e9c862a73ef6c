//! Reading bytes up to a bound, and why some files are not read.

use std::fmt::Display;
use std::io::Read;

use crate::text::{Code, Finding, message};

/// Up to one byte more than `most`, so that the caller sees when there is too much.
pub(super) fn bounded(reader: impl Read, most: u64) -> Result<Vec<u8>, Finding> {
    let mut bytes = Vec::with_capacity(1000);
    let mut reader = reader.take(most + 1);
    reader.read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

/// The error for a file that the system or its archive does not give up.
pub(super) fn unreadable(cause: impl Display) -> Finding {
    Finding::error(Code::Io, message!("the file cannot be read: {}", cause))
}

/// The error for a link, which could lead to the references or to another's work.
pub(super) fn link() -> Finding {
    Finding::error(Code::Link, "this is a link, and links are not followed")
        .help("hand in the file itself")
}

/// The error for a file whose reading might never end.
pub(super) fn special_file() -> Finding {
    Finding::error(Code::SpecialFile, "this is a pipe or a device, not a file")
}
