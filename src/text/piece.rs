//! What a reader is given: a span of a source.

use std::borrow::Cow;
use std::sync::Arc;

use super::graph::Graph;
use super::{Source, Span, offset_of};

/// A plain file is one piece, and a document is scanned once into many.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub source: Arc<Source>,
    /// Before a picture, the source has the styles that are in force.
    pub span: Span,
    /// The name of its format, where a document has shown that.
    pub format: Option<&'static str>,
    /// If not, it was cut from a document, or is known to be none.
    pub may_be_document: bool,
    /// That of a drawing on a page, which its text only puts in words.
    pub graph: Option<Arc<Graph>>,
}

impl Piece {
    /// All of a source.
    pub fn new(source: Source) -> Self {
        Self::of_shared(Arc::new(source))
    }

    /// The same for a source that others hold too.
    pub fn of_shared(source: Arc<Source>) -> Self {
        Self {
            span: Span::new(0, source.text.len()),
            source,
            format: None,
            may_be_document: true,
            graph: None,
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

    /// The piece as a source of its own, so that offsets in its text are offsets in its
    /// source. Findings still get their lines in the file.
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
            format: self.format,
            may_be_document: self.may_be_document,
            ..Self::new(self.source.cut_out(start, text.into_owned()))
        }
    }
}
