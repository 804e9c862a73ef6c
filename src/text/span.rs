//! Where something stands in a text: in bytes for the code, and in lines for people.

use std::ops::Range;

use schemars::JsonSchema;
use serde::Serialize;

/// A range of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// `end` is the first byte after it.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The empty span at an offset.
    pub fn at(offset: usize) -> Self {
        Self::new(offset, offset)
    }

    /// From the start of this span to the end of a later one.
    pub fn to(self, later: Self) -> Self {
        Self::new(self.start, later.end)
    }

    /// The same bytes, once `offset` more stand before them.
    pub fn shifted(self, offset: usize) -> Self {
        Self::new(self.start + offset, self.end + offset)
    }

    /// For slicing the text.
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A span as people find it.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
pub(crate) struct Place {
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
    /// Where the file is a PDF.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub page: Option<usize>,
    /// The line, cut in three around the span, and shortened if it is long.
    #[serde(skip)]
    pub excerpt: [String; 3],
}

/// The byte offset of `part`, if it is a slice of `text`.
pub(crate) fn offset_of(part: &str, text: &str) -> Option<usize> {
    let offset = part.as_ptr().addr().checked_sub(text.as_ptr().addr())?;
    (offset <= text.len()).then_some(offset)
}
