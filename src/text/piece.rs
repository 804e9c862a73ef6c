//! What a reader is given: a span of a source, with what a document says about it.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Source, Span, offset_of};

/// What a document says about the problem that one of its pieces answers.
#[derive(Clone, Debug, Default)]
pub(crate) struct Headings {
    /// From a comment such as `% nerode: q1`.
    pub marker: Option<String>,
    /// The label and caption of its figure.
    pub labels: Vec<String>,
    /// The titles that it stands under, the outermost first.
    pub titles: Vec<String>,
    /// One of the titles says in so many words that it heads a problem.
    pub is_under_problem: bool,
}

/// A plain file is one piece, and a document is scanned once into many.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub source: Arc<Source>,
    pub span: Span,
    /// The line of the file on which it starts.
    pub line: usize,
    /// The document's definitions of macros and styles. Those before
    /// the piece are in force.
    pub preamble: Arc<[Span]>,
    pub headings: Headings,
    /// If not, it was cut from a document.
    pub is_whole_file: bool,
}

impl Piece {
    /// All of a source.
    pub fn new(source: Source) -> Self {
        Self {
            span: Span::new(0, source.text.len()),
            line: source.position(0).line,
            source: Arc::new(source),
            preamble: Arc::default(),
            headings: Headings::default(),
            is_whole_file: true,
        }
    }

    /// All of a file, less the fence of backticks that Markdown leaves round pasted code.
    pub fn of_file(source: Source) -> Self {
        Self::new(source.without_fence())
    }

    /// What stands in its span.
    pub fn text(&self) -> &str {
        &self.source.text[self.span.range()]
    }

    /// The offset in its source of a slice of its text.
    pub fn place_of(&self, slice: &str) -> usize {
        offset_of(slice, &self.source.text).unwrap_or(self.span.start)
    }

    /// The piece as a source of its own, without a preamble, so that offsets in its text
    /// are offsets in its source. Findings still get their lines in the file.
    ///
    /// `tidy` gives a slice of the text, or a new text with the same lines.
    pub fn cut_out(&self, tidy: fn(&str) -> Cow<'_, str>) -> Self {
        let whole = &self.source.text;
        let text = tidy(self.text());
        let start = match text {
            // A large file that needs no change is not copied.
            Cow::Borrowed(slice) if slice.len() == whole.len() => return self.clone(),
            Cow::Borrowed(slice) => offset_of(slice, whole).unwrap_or(self.span.start),
            Cow::Owned(_) => self.span.start,
        };
        Self {
            headings: self.headings.clone(),
            is_whole_file: self.is_whole_file,
            ..Self::new(self.source.cut_out(start, text.into_owned()))
        }
    }
}
