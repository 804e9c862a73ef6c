//! Reading bytes up to a bound, and why some files are not read.

use std::fmt::Display;
use std::io::{self, Read};

use crate::text::decode::closed_archive;
use crate::text::{Code, Finding, Message, message};

/// Up to one byte more than `most`, so that the caller sees when there is too much.
pub(super) fn bounded(reader: impl Read, most: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(1000);
    let mut reader = reader.take(most + 1);
    reader.read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The error for a file that the system does not give up.
pub(super) fn unreadable(cause: impl Display) -> Finding {
    Finding::error(Code::Io, message!("the file cannot be read: {}", cause))
}

/// The error for an archive, or for a part of one.
pub(super) fn not_opened(cause: impl Display) -> Finding {
    closed_archive(message!(
        "this cannot be unpacked, or not wholly: {}",
        cause
    ))
}

/// Why a folder such as `.venv` is not looked into.
pub(super) fn installed_programs() -> Message {
    "it is a folder of installed programs".into()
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
