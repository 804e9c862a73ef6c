//! A document once it is scanned: its headings, its pieces, and their lines.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use schemars::JsonSchema;
use serde::Serialize;

use super::collect::Heading;
use super::entry::{Entry, Noun, Sort};
use super::printed::{Area, Block, Pasted, Sight};
use super::transcript::Spot;
use crate::text::decode::straighten_quotes;
use crate::text::phrase::clipped;
use crate::text::{LINES_ON_A_PAGE, Piece, Position, Source, Span};

/// So much of a piece's source is shown in reports.
const MOST_LINES_SHOWN: usize = 200;
const LONGEST_LINE_SHOWN: usize = 2000;

/// So many pages or pictures are shown for one answer.
const MOST_SHOWN: usize = 4;
/// In points.
const HIGHEST_HEADING: f64 = 30.0;

/// Lines of a file, counted from 1. In a PDF, line 2345 is 345 thousandths down page 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
pub(crate) struct Lines {
    pub first: usize,
    pub last: usize,
    #[serde(skip)]
    pub is_paged: bool,
}

impl Lines {
    /// From the first of either to the last.
    pub fn union(self, other: Self) -> Self {
        Self {
            first: self.first.min(other.first),
            last: self.last.max(other.last),
            ..self
        }
    }

    /// That on which they start, if the file has pages.
    pub fn page(self) -> Option<usize> {
        self.is_paged.then_some(self.first / LINES_ON_A_PAGE)
    }
}

impl fmt::Display for Lines {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(page) = self.page() {
            let third =
                ["top", "middle", "foot"][self.first % LINES_ON_A_PAGE * 3 / LINES_ON_A_PAGE];
            write!(out, "the {third} of page {page}")
        } else if self.first == self.last {
            write!(out, "line {}", self.first)
        } else {
            write!(out, "lines {}–{}", self.first, self.last)
        }
    }
}

/// The document itself, or a file that it includes.
pub(super) struct SourceFile {
    /// Its number among the [`Neighbours`](super::Neighbours), if it is one of them.
    pub neighbour: Option<usize>,
    source: Arc<Source>,
    line_starts: Vec<usize>,
    /// If it was printed, for each line: where that is on a page, or the picture that it is.
    places: Vec<(Option<Area>, Option<Pasted>)>,
}

impl SourceFile {
    /// Notes where its lines start, so that no piece need count them again.
    pub fn new(source: Arc<Source>, neighbour: Option<usize>) -> Self {
        let ends = memchr::memchr_iter(b'\n', source.text.as_bytes());
        Self {
            neighbour,
            line_starts: [0].into_iter().chain(ends.map(|end| end + 1)).collect(),
            source,
            places: Vec::new(),
        }
    }

    /// The text that stands in for a PDF or a Word file, with a line for each block.
    pub fn printed(source: Arc<Source>, blocks: Vec<Block>) -> Self {
        let places = blocks.into_iter().map(|block| (block.area, block.picture));
        Self {
            places: places.collect(),
            ..Self::new(source, None)
        }
    }

    fn is_paged(&self) -> bool {
        matches!(self.places.first(), Some((Some(_), _)))
    }

    /// The rows of the source that have these lines.
    fn rows(&self, lines: Lines) -> Range<usize> {
        let count = |last| match self.is_paged() {
            true => self
                .places
                .partition_point(|(area, _)| area.is_some_and(|own| own.line <= last)),
            false => (last + 1).saturating_sub(self.source.position(0).line),
        };
        count(lines.first - 1)..count(lines.last)
    }

    /// Counted from 0 in the source.
    fn row(&self, offset: usize) -> usize {
        let offset = offset.min(self.source.text.len().saturating_sub(1));
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// A source that was taken out of a fence does not start at line 1.
    fn line(&self, offset: usize) -> usize {
        match self.places.get(self.row(offset)) {
            Some((Some(area), _)) => area.line,
            _ => self.source.position(0).line + self.row(offset),
        }
    }

    fn position(&self, offset: usize) -> Position {
        let text = &self.source.text;
        let before = &text[self.line_starts[self.row(offset)]..text.floor_char_boundary(offset)];
        Position {
            line: self.line(offset),
            column: 1 + before.chars().take(LONGEST_LINE_SHOWN).count(),
        }
    }
}

pub(crate) struct Document {
    /// In the order in which they are printed.
    pub entries: Vec<Entry>,
    /// Likewise.
    pub headings: Vec<Heading>,
    /// For each section, the place of its innermost heading.
    pub sections: Vec<Option<usize>>,
    pub(super) files: Vec<SourceFile>,
}

impl Document {
    /// A heading and those that it stands under, by their places, the innermost first.
    pub fn outwards_from(&self, heading: Option<usize>) -> impl Iterator<Item = usize> + Clone {
        std::iter::successors(heading, |&place| self.headings[place].parent)
    }

    /// The headings of a section, the innermost first.
    pub fn headings_of(&self, section: usize) -> impl Iterator<Item = &Heading> + Clone {
        let places = self.outwards_from(self.sections[section]);
        places.map(|place| &self.headings[place])
    }

    /// Those that have a number and any text under them, in their order.
    pub fn numbered_headings(&self) -> impl Iterator<Item = &Heading> + Clone {
        let mut has_text = vec![false; self.headings.len()];
        for &section in &self.sections {
            self.outwards_from(section)
                .for_each(|place| has_text[place] = true);
        }
        let with_text = self
            .headings
            .iter()
            .zip(has_text)
            .filter(|&(_, has_text)| has_text);
        with_text
            .map(|(heading, _)| heading)
            .filter(|own| own.is_numbered())
    }

    /// Those of an entry's headings as a reader would say them: 1.3 under 1 is 1.3, and so on.
    pub fn numbers_of(&self, entry: &Entry) -> Vec<&str> {
        let headings: Vec<_> = self
            .headings_of(entry.section)
            .filter(|own| own.is_numbered())
            .collect();
        let mut numbers = Vec::new();
        for heading in headings.into_iter().rev() {
            let repeated = heading.count_repeated(&numbers);
            numbers.extend(heading.numbers[repeated..].iter().map(String::as_str));
        }
        numbers
    }

    /// What a reader is given of an entry.
    pub fn piece(&self, entry: &Entry) -> Piece {
        let transcript = &entry.content.transcript;
        let ends = transcript.text.match_indices('\n').map(|(end, _)| end + 1);
        let position = |offset| {
            let Spot { file, offset } = transcript.origin(offset).spot();
            self.files[file].position(offset)
        };
        let line_starts = [0].into_iter().chain(ends).map(position).collect();
        let (definitions, own) = transcript.text.split_at(entry.content.start);
        let [definitions, own] = [definitions, own].map(straighten_quotes);
        let mut source = Source::transcribed([&*definitions, &*own].concat(), line_starts);
        source.warning = self.file(entry).source.warning.clone();
        source.is_paged = self.file(entry).is_paged();
        Piece {
            span: Span::new(definitions.len(), source.text.len()),
            source: Arc::new(source),
            format: entry.content.format,
            may_be_document: false,
            graph: entry.graph.clone(),
        }
    }

    /// The lines of an entry, in the file in which it starts.
    pub fn lines(&self, entry: &Entry) -> Lines {
        let file = self.file(entry);
        let (first, last) = (entry.extent.first, entry.extent.last);
        let end = if last.file == first.file { last } else { first };
        Lines {
            first: file.line(first.offset),
            last: file.line(end.offset.max(first.offset)),
            is_paged: file.is_paged(),
        }
    }

    /// Lines from the start of an entry as the author typed them, as far as a report can show them.
    pub fn excerpt(&self, entry: &Entry, lines: Lines) -> Vec<String> {
        let file = self.file(entry);
        let start = file.line_starts[file.rows(lines).start];
        let (text, count) = match entry.graph {
            Some(_) => (&*entry.content.transcript.text, usize::MAX),
            None => (&file.source.text[start..], file.rows(lines).len()),
        };
        let shown = |line: &str| clipped(line.trim_end(), LONGEST_LINE_SHOWN).into_owned();
        text.lines()
            .take(MOST_LINES_SHOWN.min(count))
            .map(shown)
            .collect()
    }

    /// Whether it is a PDF or a Word file.
    pub fn is_printed(&self) -> bool {
        !self.files[0].places.is_empty()
    }

    /// Where these lines of a printed document can be seen, and the heading above them if it is wanted.
    pub fn sight(&self, lines: Lines, with_heading: bool) -> Sight {
        let (file, mut sight) = (&self.files[0], Sight::default());
        let rows = file.rows(lines);
        let is_line = |row: &usize| matches!(file.places.get(*row), Some((Some(area), _)) if area.bounds.height() < HIGHEST_HEADING);
        let first = rows
            .start
            .checked_sub(with_heading.into())
            .filter(is_line)
            .unwrap_or(rows.start);
        for (area, picture) in file.places.iter().take(rows.end).skip(first) {
            sight.pictures.extend(picture.clone());
            match (sight.areas.last_mut(), area) {
                (Some(last), Some(area)) if last.page == area.page => {
                    last.bounds = last.bounds.union(area.bounds)
                }
                _ => sight.areas.extend(*area),
            }
        }
        sight.areas.truncate(MOST_SHOWN);
        sight.pictures.truncate(MOST_SHOWN);
        sight
    }

    /// Where an entry's first block can be seen, without what stands beside it.
    pub fn sight_of(&self, entry: &Entry) -> Sight {
        let file = self.file(entry);
        let (area, picture) = file
            .places
            .get(file.row(entry.order()))
            .cloned()
            .unwrap_or_default();
        Sight {
            areas: Vec::from_iter(area),
            pictures: Vec::from_iter(picture),
        }
    }

    /// That of the last picture that starts at this line.
    pub fn pasted_at(&self, line: usize) -> Option<Sight> {
        let is_there = |own: &&Entry| own.noun == Noun::Image && self.lines(own).first == line;
        Some(self.sight_of(self.entries.iter().rfind(is_there)?))
    }

    /// An entry's lines as one expression, with whatever was taken for the number of a list's item.
    pub fn as_typed(&self, entry: &Entry) -> Piece {
        let source = Source::new(
            self.file_name(entry),
            self.excerpt(entry, self.lines(entry)).join("\n"),
        );
        Piece {
            format: Some("regex"),
            may_be_document: false,
            ..Piece::new(source)
        }
    }

    /// The included file in which an entry starts, unless it is in the document itself.
    pub fn neighbour_of(&self, entry: &Entry) -> Option<usize> {
        self.file(entry).neighbour
    }

    /// The files that it includes.
    pub fn included(&self) -> impl Iterator<Item = usize> {
        self.files.iter().filter_map(|file| file.neighbour)
    }

    /// The name of the file in which an entry starts.
    pub(super) fn file_name(&self, entry: &Entry) -> &str {
        &self.file(entry).source.name
    }

    /// Whether its pieces stand under headings with different numbers, or have comments
    /// that give them to problems.
    pub fn has_several_answers(&self) -> bool {
        let mut pieces = self.entries.iter().filter(|entry| entry.is_piece());
        let mut numbered = pieces
            .clone()
            .map(|entry| self.numbers_of(entry))
            .filter(|numbers| !numbers.is_empty());
        let first = numbered.next();
        pieces.any(|entry| entry.marker.is_some())
            || first.is_some_and(|first| numbered.any(|other| other != first))
    }

    /// Whether something in it is set off by signs of its language, such as dollars or a fence.
    pub fn has_delimited_piece(&self) -> bool {
        let mut entries = self.entries.iter();
        entries.any(|entry| entry.is_delimited && entry.sort != Sort::Text)
    }

    fn file(&self, entry: &Entry) -> &SourceFile {
        &self.files[entry.extent.first.file]
    }
}
