//! The results for programs.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

/// Each entry of a top-level list gets one line: compact, and fit for `grep` and `diff`.
#[derive(Default)]
struct LinePerEntry {
    depth: usize,
    list_is_empty: bool,
}

impl Formatter for LinePerEntry {
    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        out.write_all(b"{")
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        out.write_all(if self.depth == 0 { b"\n}\n" } else { b"}" })
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        separate(out, first, if self.depth == 1 { b"\n " } else { b"" })
    }

    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        self.list_is_empty = true;
        out.write_all(b"[")
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        let ends_lines = self.depth == 1 && !self.list_is_empty;
        self.list_is_empty = false;
        out.write_all(if ends_lines { b"\n ]" } else { b"]" })
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.list_is_empty = false;
        separate(out, first, if self.depth == 2 { b"\n  " } else { b"" })
    }
}

/// A comma, unless this is the first entry, and then the space before the entry.
#[inline]
fn separate<W: ?Sized + Write>(out: &mut W, first: bool, space: &[u8]) -> io::Result<()> {
    if !first {
        out.write_all(b",")?;
    }
    if !space.is_empty() {
        out.write_all(space)?;
    }
    Ok(())
}

/// Writes any report as JSON.
pub(crate) fn write(report: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    // The pieces are tiny, so they are gathered where the writer's type is known.
    let mut out = io::BufWriter::with_capacity(1 << 16, out);
    let mut serializer = Serializer::with_formatter(&mut out, LinePerEntry::default());
    report.serialize(&mut serializer)?;
    out.flush()
}
