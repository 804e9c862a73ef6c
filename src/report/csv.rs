//! A row for each student, safe to open in a spreadsheet.

use std::io::{self, Write};

use crate::formats::phrase::visible;
use crate::formats::spreadsheet::Sheet;
use crate::grade::{Gradebook, Outcome, Row};

/// An apostrophe keeps text from being a formula. Some locales also start a cell at a semicolon.
fn inert(text: &str) -> String {
    let is_formula = |piece: &str| {
        piece
            .trim_start_matches([' ', '"'])
            .starts_with(['=', '+', '-', '@'])
    };
    visible(text)
        .split_inclusive(';')
        .flat_map(|piece| [if is_formula(piece) { "'" } else { "" }, piece])
        .collect()
}

pub(crate) fn write(book: &Gradebook, out: &mut dyn Write) -> io::Result<()> {
    let ids = || book.problems.iter().map(|problem| inert(&problem.id));
    let header = ["student", "id", "late", "total", "max"]
        .map(str::to_owned)
        .into_iter()
        .chain(ids())
        .chain(ids().map(|id| id + " verdict"));
    let row = |(Row { student, score }, outcomes): (&Row, &[Outcome])| {
        let late = if student.late { "late" } else { "" };
        let about = [
            inert(&student.name),
            inert(student.id.as_deref().unwrap_or("")),
            late.to_owned(),
            score.to_string(),
            book.max_score.to_string(),
        ];
        let scores = outcomes.iter().map(|outcome| {
            if outcome.is_open() {
                String::new()
            } else {
                outcome.score.to_string()
            }
        });
        about
            .into_iter()
            .chain(scores)
            .chain(
                outcomes
                    .iter()
                    .map(|outcome| outcome.verdict.name().to_owned()),
            )
            .collect()
    };
    Sheet::new(
        [header.collect()]
            .into_iter()
            .chain(book.rows().map(row))
            .collect(),
    )
    .write(out)
}
