//! The table of archives. The content decides, since names are often wrong.

use std::io::{self, Read};

use super::kind::{Archive, Input};
use super::{tar, zip};

type Opened = io::Result<Box<dyn Archive>>;

struct Kind {
    /// By its first bytes.
    is_it: fn(&[u8]) -> bool,
    /// What it must unpack at once is taken from the allowance.
    open: fn(Box<dyn Input>, &mut u64) -> Opened,
}

static KINDS: [Kind; 2] = [
    Kind {
        is_it: infer::archive::is_tar,
        open: |input, _| tar::open(input),
    },
    Kind {
        is_it: |head| head.starts_with(b"\x1f\x8b"),
        open: tar::open_gzipped,
    },
];

/// Anything may stand before a zip, so what is of no other kind is tried as one.
pub(in crate::intake) fn open(mut input: Box<dyn Input>, allowance: &mut u64) -> Opened {
    let mut head = Vec::new();
    input.by_ref().take(512).read_to_end(&mut head)?;
    input.rewind()?;
    match KINDS.iter().find(|kind| (kind.is_it)(&head)) {
        Some(kind) => (kind.open)(input, allowance),
        None if head.starts_with(b"PK") => zip::open(input),
        None => zip::open(input).map_err(|_| io::Error::other("it is no zip, tar or tar.gz")),
    }
}
