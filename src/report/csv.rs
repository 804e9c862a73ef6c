//! A row for each student, safe to open in a spreadsheet.

use std::io::{self, Write};

use crate::assignment::Difference;
use crate::class::{Gradebook, Row};
use crate::grade::Outcome;
use crate::intake::spreadsheet::Sheet;
use crate::text::escape::visible;

/// Writes each student's total, and their score and verdict for each problem.
pub(crate) fn write(book: &Gradebook, out: &mut dyn Write) -> io::Result<()> {
    let has_adjustments = book.students.iter().any(|row| !row.adjustments.is_empty());
    let mut rows = vec![header(book, has_adjustments)];
    for (row, outcomes) in book.rows() {
        let mut cells = cells(book, row, outcomes);
        let adjustment: Difference = row.adjustments.iter().map(|own| own.points).sum();
        cells.extend(has_adjustments.then(|| adjustment.to_string()));
        rows.push(cells);
    }
    Sheet::new(rows).write(out)
}

fn header(book: &Gradebook, has_adjustments: bool) -> Vec<String> {
    let first = ["student", "id", "late", "total", "max"];
    let mut titles = Vec::from(first.map(String::from));
    for problem in &book.problems {
        titles.push(inert(&problem.id));
    }
    for problem in &book.problems {
        titles.push(inert(&problem.id) + " verdict");
    }
    titles.extend(has_adjustments.then(|| "adjustment".to_owned()));
    titles
}

fn cells(book: &Gradebook, row: &Row, outcomes: &[Outcome]) -> Vec<String> {
    let Row { student, score, .. } = row;
    let late = if student.late { "late" } else { "" };
    let mut cells = vec![
        inert(&student.name),
        inert(student.id.as_deref().unwrap_or_default()),
        late.to_owned(),
        score.to_string(),
        book.max_score.to_string(),
    ];
    for outcome in outcomes {
        if outcome.awaits_a_person() {
            cells.push(String::new());
        } else {
            cells.push(outcome.mark.score.to_string());
        }
    }
    for outcome in outcomes {
        cells.push(outcome.verdict.name().to_owned());
    }
    cells
}

/// An apostrophe keeps text from being a formula.
fn inert(text: &str) -> String {
    let mut inert = String::new();
    // Some locales also start a cell at a semicolon.
    for cell in visible(text).split_inclusive(';') {
        let content = cell.trim_start_matches([' ', '"']);
        if content.starts_with(['=', '+', '-', '@']) {
            inert.push('\'');
        }
        inert += cell;
    }
    inert
}
