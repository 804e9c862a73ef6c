//! Text that is put together from a document's files, and knows where each part was.

use std::ops::Range;

/// A byte of one of a document's files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Spot {
    /// The document itself is 0. Those that it includes follow.
    pub file: usize,
    pub offset: usize,
}

impl Spot {
    /// So many bytes further on.
    pub fn plus(self, bytes: usize) -> Self {
        Self {
            offset: self.offset + bytes,
            ..self
        }
    }
}

/// The first and the last byte of something.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Extent {
    pub first: Spot,
    pub last: Spot,
}

impl Extent {
    /// Whether a byte is within it.
    pub fn has(self, spot: Spot) -> bool {
        spot.file == self.first.file
            && (self.first.offset..=self.last.offset).contains(&spot.offset)
    }

    /// From the start of this to the end of a later one.
    pub fn to(self, later: Self) -> Self {
        Self {
            last: later.last,
            ..self
        }
    }
}

/// Where some text comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    /// It stands there byte for byte.
    Copied(Spot),
    /// What stands there prints it, as a macro does.
    Made(Spot),
}

impl Origin {
    /// That of the text so many bytes further on.
    pub fn plus(self, bytes: usize) -> Self {
        match self {
            Self::Copied(spot) => Self::Copied(spot.plus(bytes)),
            made => made,
        }
    }

    /// Where to look for the text.
    pub fn spot(self) -> Spot {
        let (Self::Copied(spot) | Self::Made(spot)) = self;
        spot
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Transcript {
    pub text: String,
    /// The offsets in the text from which on it has each origin.
    origins: Vec<(usize, Origin)>,
}

impl Transcript {
    /// With text of one origin.
    pub fn of(text: &str, origin: Origin) -> Self {
        let mut transcript = Self::default();
        transcript.push(text, origin);
        transcript
    }

    /// Adds text at the end.
    pub fn push(&mut self, text: &str, origin: Origin) {
        let end = self.text.len();
        let goes_on = |&(start, last): &(usize, Origin)| last.plus(end - start) == origin;
        if !text.is_empty() && !self.origins.last().is_some_and(goes_on) {
            self.origins.push((end, origin));
        }
        self.text += text;
    }

    /// Adds text and a line break, so that what follows is on a line of its own.
    pub fn push_line(&mut self, text: &str, origin: Origin) {
        self.push(text, origin);
        self.push("\n", origin.plus(text.len()));
    }

    /// Adds all of another at the end.
    pub fn append(&mut self, other: &Self) {
        self.push_from(other, 0..other.text.len());
    }

    /// The same with a line break after it.
    pub fn append_line(&mut self, other: &Self) {
        self.append(other);
        self.push("\n", other.origin(other.text.len()));
    }

    /// Adds a part of another at the end.
    pub fn push_from(&mut self, other: &Self, range: Range<usize>) {
        let mut start = range.start;
        let later = &other.origins[other.count_up_to(start)..];
        let ends = later.iter().map(|&(offset, _)| offset);
        for end in ends.take_while(|&end| end < range.end).chain([range.end]) {
            self.push(&other.text[start..end], other.origin(start));
            start = end;
        }
    }

    /// A part of it.
    pub fn slice(&self, range: Range<usize>) -> Self {
        let mut slice = Self::default();
        slice.push_from(self, range);
        slice
    }

    /// That of a byte of the text.
    pub fn origin(&self, offset: usize) -> Origin {
        match self.origins[..self.count_up_to(offset)].last() {
            Some(&(start, origin)) => origin.plus(offset - start),
            None => Origin::Made(Spot::default()),
        }
    }

    /// Where a part of the text was.
    pub fn extent(&self, range: Range<usize>) -> Extent {
        let last = range.end.saturating_sub(1).max(range.start);
        Extent {
            first: self.origin(range.start).spot(),
            last: self.origin(last).spot(),
        }
    }

    /// Where all of it was, but for white space at its ends.
    pub fn whole_extent(&self) -> Extent {
        let start = self.text.len() - self.text.trim_start().len();
        self.extent(start..self.text.trim_end().len())
    }

    /// How many origins start at an offset or before it.
    fn count_up_to(&self, offset: usize) -> usize {
        self.origins.partition_point(|&(start, _)| start <= offset)
    }
}
