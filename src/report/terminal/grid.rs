//! The grid of students and problems.

use std::io;

use unicode_width::UnicodeWidthStr;

use super::screen::Screen;
use super::style::{DIM, PLAIN, label_style};
use crate::class::Gradebook;
use crate::report::verdicts::{Label, counts};
use crate::text::columns::padded;
use crate::text::escape::visible;
use crate::text::phrase::clipped;

/// For the problems' columns together. With the names and scores, that is 80 or so.
const WIDTH: usize = 52;
const LONGEST_NAME: usize = 32;
const TALLEST_HEADER: usize = 6;
const IDS_IN_A_LINE: usize = 4;

struct Header {
    /// Each has a cell for every problem.
    rows: Vec<Vec<String>>,
    /// What each number stands for, where the problems are numbered.
    key: Vec<String>,
}

impl Header {
    /// Ids that do not fit side by side are written downwards, or numbered if long.
    fn new(ids: &[String]) -> Self {
        let side_by_side: usize = ids.iter().map(|id| id.width() + 1).sum();
        if side_by_side <= WIDTH {
            return Self {
                rows: vec![ids.to_vec()],
                key: Vec::new(),
            };
        }
        if ids.iter().all(|id| id.chars().count() <= TALLEST_HEADER) {
            return Self {
                rows: downwards(ids),
                key: Vec::new(),
            };
        }
        let digits = ids.len().to_string().len();
        let mut labels = Vec::new();
        let mut key = Vec::new();
        for (number, id) in (1_usize..).zip(ids) {
            labels.push(format!("{number:>digits$}"));
            key.push(format!("{number} {id}"));
        }
        Self {
            rows: downwards(&labels),
            key,
        }
    }

    /// With room for a mark and for the space after it.
    fn width(&self, column: usize) -> usize {
        let cells = self.rows.iter().map(|row| row[column].width());
        1 + cells.fold(1, usize::max)
    }
}

/// Rows in which each label is a column, read from the top.
fn downwards(labels: &[String]) -> Vec<Vec<String>> {
    let lengths = labels.iter().map(|label| label.chars().count());
    let mut rows = Vec::new();
    for at in 0..lengths.max().unwrap_or(0) {
        let cell = |label: &String| label.chars().nth(at).unwrap_or(' ').to_string();
        rows.push(labels.iter().map(cell).collect());
    }
    rows
}

/// Writes a row of marks for each student, between the header and the legend.
pub(super) fn write(book: &Gradebook, screen: &mut Screen) -> io::Result<()> {
    let mut ids = Vec::new();
    for problem in &book.problems {
        ids.push(visible(&problem.id).into_owned());
    }
    let mut names = Vec::new();
    for row in &book.students {
        names.push(clipped(&visible(&row.student.name), LONGEST_NAME).into_owned());
    }
    let header = Header::new(&ids);
    let widths = Widths {
        name: 2 + names.iter().map(|name| name.width()).max().unwrap_or(0),
        problems: (0..ids.len()).map(|column| header.width(column)).collect(),
    };
    write_header(&header, &widths, screen)?;
    write_rows(book, &names, &widths, screen)?;
    write_legend(book, &header, screen)
}

/// Of the grid's columns.
struct Widths {
    name: usize,
    problems: Vec<usize>,
}

fn write_header(header: &Header, widths: &Widths, screen: &mut Screen) -> io::Result<()> {
    for row in &header.rows {
        let mut cells = String::new();
        for (cell, &width) in row.iter().zip(&widths.problems) {
            cells += &padded(cell, width);
        }
        screen.styled(&[(PLAIN, &" ".repeat(widths.name)), (DIM, &cells)])?;
    }
    Ok(())
}

fn write_rows(
    book: &Gradebook,
    names: &[String],
    widths: &Widths,
    screen: &mut Screen,
) -> io::Result<()> {
    let scores = book.students.iter().map(|row| row.score.to_string());
    let score_width = scores.map(|score| score.len()).max().unwrap_or(0);
    let gap_after_mark = |width: &usize| " ".repeat(width - 1);
    let gaps: Vec<_> = widths.problems.iter().map(gap_after_mark).collect();
    for ((row, outcomes), name) in book.rows().zip(names) {
        let name = padded(name, widths.name);
        let score = row.score.to_string();
        let late = if row.student.late { " late" } else { "" };
        let total = format!(" {score:>score_width$}/{}{late}", book.max_score);
        let mut pieces = vec![(PLAIN, name.as_str())];
        for (outcome, gap) in outcomes.iter().zip(&gaps) {
            let label = Label::of(outcome);
            pieces.push((label_style(label), label.mark()));
            pieces.push((PLAIN, gap));
        }
        pieces.push((PLAIN, &total));
        screen.styled(&pieces)?;
    }
    Ok(())
}

fn write_legend(book: &Gradebook, header: &Header, screen: &mut Screen) -> io::Result<()> {
    let mut marks = Vec::new();
    for (label, _) in counts(book.results.iter()) {
        marks.push(format!("{} {}", label.mark(), label.name()));
    }
    screen.styled(&[(DIM, &marks.join("  "))])?;
    for line in header.key.chunks(IDS_IN_A_LINE) {
        screen.styled(&[(DIM, &line.join("  "))])?;
    }
    Ok(())
}
