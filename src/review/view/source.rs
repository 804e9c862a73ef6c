//! A student's file as they handed it in: its text, or the picture or PDF that it is.

use askama::Template;

use crate::documents::{Lines, Shot};
use crate::grade::GradedPiece;
use crate::report::html::Shots;
use crate::review::media::{Served, media_type};
use crate::text::decode::PDF;
use crate::text::escape::visible;
use crate::text::phrase::clipped;
use crate::text::{Limits, Message};

/// Round the lines that matter. The whole file can be saved.
const MOST_LINES: usize = 400;
const LINES_BEFORE: usize = 100;
const LONGEST_LINE: usize = 500;

#[derive(Template)]
#[template(config = "src/review/askama.toml", path = "source.html")]
pub(super) struct Source {
    name: String,
    /// Where it is served.
    path: String,
    /// The first line of the part that is shown, or 0 for the whole file.
    part: usize,
    content: Content,
}

enum Content {
    /// Each line with whether it is marked.
    Text {
        first: usize,
        lines: Vec<(String, bool)>,
        left_out: usize,
    },
    Picture,
    Traced(Shot),
    Pdf,
    /// A part of a PDF, which starts on this page, or of a Word file.
    Printed {
        page: Option<usize>,
        shots: Vec<Shot>,
        /// As they were read, where no picture shows them.
        lines: Vec<String>,
    },
    /// With the reason.
    Unshown(Message),
}

impl Source {
    /// The `marked` lines are those that were graded, or that a finding is about.
    pub fn of(Served { file, path }: &Served, marked: Option<Lines>, limits: &Limits) -> Self {
        let content = match media_type(file) {
            Some(PDF) => Content::Pdf,
            Some(_) => Content::Picture,
            None => match file.source(limits) {
                Ok(source) => Content::of_text(&source.text, marked),
                Err(why) => Content::Unshown(why.message),
            },
        };
        Self {
            name: file.name().to_owned(),
            path: path.clone(),
            part: 0,
            content,
        }
    }

    /// Only the part that has a piece, if the file is printed.
    pub fn of_part(
        Served { file, path }: &Served,
        piece: &GradedPiece,
        limits: &Limits,
    ) -> Option<Self> {
        piece.sight.as_ref()?;
        let shots = piece.shots_from(file, limits);
        let is_shown = piece.page.is_some() && !shots.is_empty();
        Some(Self {
            name: file.name().to_owned(),
            path: path.clone(),
            part: piece.lines.first,
            content: Content::Printed {
                page: piece.page,
                shots,
                lines: if is_shown {
                    Vec::new()
                } else {
                    piece.source.clone()
                },
            },
        })
    }

    /// The same picture with its tracing.
    pub fn with_overlay(&self, overlay: Shot) -> Self {
        Self {
            name: self.name.clone(),
            path: self.path.clone(),
            part: self.part,
            content: Content::Traced(overlay),
        }
    }

    /// Whether a browser shows it as it looks on paper.
    pub fn is_scan(&self) -> bool {
        matches!(
            self.content,
            Content::Picture | Content::Traced(_) | Content::Pdf | Content::Printed { .. }
        )
    }
}

impl Content {
    fn of_text(text: &str, marked: Option<Lines>) -> Self {
        let first = marked.map_or(1, |lines| lines.first.saturating_sub(LINES_BEFORE).max(1));
        let is_marked = |number| marked.is_some_and(|own| (own.first..=own.last).contains(&number));
        let shown = |(number, line): (usize, &str)| {
            let line = clipped(line, LONGEST_LINE).replace('\t', "  ");
            (visible(&line).into_owned(), is_marked(number))
        };
        let numbered = (1..).zip(text.lines()).skip(first - 1);
        let lines: Vec<_> = numbered.take(MOST_LINES).map(shown).collect();
        Self::Text {
            first,
            left_out: text.lines().count() - lines.len(),
            lines,
        }
    }
}
