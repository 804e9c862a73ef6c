//! The text of a file, and the way from a span of it to a line and column.

use std::sync::Arc;

use super::decode::decode;
use super::phrase::clipped;
use super::span::Place;
use super::{Finding, Limits, Span, offset_of};

/// A page has no lines of its own, so its height is numbered in so many steps.
pub(crate) const LINES_ON_A_PAGE: usize = 1000;

/// How many characters of a long line are shown on each side of a finding.
const AROUND: usize = 60;

/// A line and a column, both counted from 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
}

/// A file's text, or a part of it that was cut out for a reader.
#[derive(Debug)]
pub(crate) struct Source {
    /// The file's name, which is evidence of its format.
    pub name: String,
    pub text: String,
    /// That the encoding had to be guessed.
    pub warning: Option<Finding>,
    /// Its lines are those of a PDF, whose thousands are the pages.
    pub is_paged: bool,
    /// Where the text starts in what it was cut from.
    start: Position,
    /// If that was put together from a document: where each of its lines starts in the file.
    line_starts: Option<Arc<[Position]>>,
}

impl Source {
    /// A whole file that is text already.
    pub fn new(name: &str, text: String) -> Self {
        Self {
            name: name.to_owned(),
            text,
            warning: None,
            is_paged: false,
            start: Position { line: 1, column: 1 },
            line_starts: None,
        }
    }

    /// A text that was put together from a document, with the place of each of its lines.
    pub fn transcribed(text: String, line_starts: Arc<[Position]>) -> Self {
        Self {
            line_starts: Some(line_starts),
            ..Self::new("", text)
        }
    }

    /// A whole file from its bytes, however an editor saved them.
    pub fn decode(name: &str, bytes: Vec<u8>, limits: &Limits) -> Result<Self, Finding> {
        let decoded = decode(bytes, limits)?;
        let mut source = Self::new(name, decoded.text);
        source.warning = decoded.warning.map(|warning| source.locate(warning));
        Ok(source)
    }

    /// A source that stands for what starts at `offset`. `text` must have the same lines.
    pub fn cut_out(&self, offset: usize, text: String) -> Self {
        Self {
            warning: self.warning.clone(),
            is_paged: self.is_paged,
            start: self.uncut_position(offset),
            line_starts: self.line_starts.clone(),
            ..Self::new(&self.name, text)
        }
    }

    /// Less the fence of backticks that Markdown leaves round pasted code.
    pub fn without_fence(self) -> Self {
        match inside_fence(&self.text) {
            Some(code) => self.cut_out(offset_of(code, &self.text).unwrap_or(0), code.to_owned()),
            None => self,
        }
    }

    /// Where in the file a byte of the text is.
    pub fn position(&self, offset: usize) -> Position {
        let position = self.uncut_position(offset);
        let Some(starts) = &self.line_starts else {
            return position;
        };
        match starts.get(position.line - 1).or(starts.last()) {
            Some(start) => Position {
                line: start.line,
                column: start.column + position.column - 1,
            },
            None => position,
        }
    }

    fn uncut_position(&self, offset: usize) -> Position {
        let before = &self.text[..self.text.floor_char_boundary(offset)];
        let line_ends = memchr::memchr_iter(b'\n', before.as_bytes()).count();
        match before.rsplit_once('\n') {
            Some((_, last_line)) => Position {
                line: self.start.line + line_ends,
                column: 1 + last_line.chars().count(),
            },
            None => Position {
                line: self.start.line,
                column: self.start.column + before.chars().count(),
            },
        }
    }

    /// Gives a finding the line and column of its span, if it has one.
    pub fn locate(&self, mut finding: Finding) -> Finding {
        finding.locate_by(&|span| self.place(span));
        finding
    }

    fn place(&self, span: Span) -> Place {
        // What is missing at the end of a file is shown on its last
        // line with anything on it.
        let start = span.start.min(self.text.trim_end().len());
        let (before, after) = self.text.split_at(self.text.floor_char_boundary(start));
        let before = before.rsplit('\n').next().unwrap_or_default();
        let after = after.split('\n').next().unwrap_or_default();
        let length = match span.range().len() {
            0 => length_of_first_word(after),
            length => after.floor_char_boundary(length.min(AROUND)),
        };
        let (marked, after) = after.split_at(length);
        let before = match before.char_indices().nth_back(AROUND) {
            Some((cut, _)) => format!("…{}", &before[cut..]),
            None => before.to_owned(),
        };
        let after = clipped(after, AROUND).into_owned();
        let Position { line, column } = self.position(start);
        Place {
            line,
            column,
            page: self.is_paged.then_some(line / LINES_ON_A_PAGE),
            excerpt: [before, marked.to_owned(), after],
        }
    }
}

fn length_of_first_word(line: &str) -> usize {
    let ends_word = |c: char| c.is_whitespace() || ",:;]}<".contains(c);
    let mut later = line.char_indices().skip(1);
    let end = later.find(|&(at, c)| at >= AROUND || ends_word(c));
    end.map_or(line.len(), |(at, _)| at)
}

/// The code in a text that is one fenced block, or one code span.
fn inside_fence(text: &str) -> Option<&str> {
    let between = |fence| text.trim().strip_prefix(fence)?.strip_suffix(fence);
    if let Some(block) = between("```")
        && !block.contains("```")
        && let Some((_language, code)) = block.split_once('\n')
    {
        return Some(code);
    }
    between("`").filter(|code| !code.contains(['`', '\n']))
}
