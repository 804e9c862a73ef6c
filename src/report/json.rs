//! The results for programs.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::Formatter;

/// Each entry of a top-level list gets one line, which is compact and still suits `grep` and `diff`.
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
        let separator: &[u8] = if self.depth == 1 { b",\n " } else { b"," };
        out.write_all(&separator[first.into()..])
    }

    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        self.list_is_empty = true;
        out.write_all(b"[")
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        let ends_lines = !std::mem::take(&mut self.list_is_empty) && self.depth == 1;
        out.write_all(if ends_lines { b"\n ]" } else { b"]" })
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.list_is_empty = false;
        let separator: &[u8] = if self.depth == 2 { b",\n  " } else { b"," };
        out.write_all(&separator[first.into()..])
    }
}

pub(crate) fn write(report: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    // The pieces are tiny, so they are gathered where the writer's type is known.
    let mut out = io::BufWriter::with_capacity(1 << 16, out);
    report.serialize(&mut serde_json::Serializer::with_formatter(
        &mut out,
        LinePerEntry::default(),
    ))?;
    out.flush()
}
