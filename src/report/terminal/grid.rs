//! The grid of students and problems.

use std::io;

use anstyle::Style;
use unicode_width::UnicodeWidthStr;

use super::{DIM, PLAIN, Screen, verdict_style};
use crate::formats::phrase::{clipped, padded, visible};
use crate::grade::Gradebook;
use crate::report::story::{self, mark};

/// For the problems' columns together. With the names and scores, that is 80 or so.
const WIDTH: usize = 52;
const LONGEST_NAME: usize = 32;
const TALLEST_HEADER: usize = 6;

/// The header's rows, each with a cell for every problem. Ids that do not fit side by side are
/// written downwards, or numbered if they are long.
fn header(ids: &[String]) -> (Vec<Vec<String>>, bool) {
    if ids.iter().map(|id| id.width() + 1).sum::<usize>() <= WIDTH {
        return (vec![ids.to_vec()], false);
    }
    let numbered = ids.iter().any(|id| id.chars().count() > TALLEST_HEADER);
    let digits = ids.len().to_string().len();
    let labels: Vec<_> = if numbered {
        (1..=ids.len())
            .map(|number| format!("{number:>digits$}"))
            .collect()
    } else {
        ids.to_vec()
    };
    let height = labels
        .iter()
        .map(|label| label.chars().count())
        .max()
        .unwrap_or(0);
    let row = |at| {
        labels
            .iter()
            .map(|label| label.chars().nth(at).unwrap_or(' ').to_string())
            .collect()
    };
    ((0..height).map(row).collect(), numbered)
}

pub(super) fn write(book: &Gradebook, screen: &mut Screen) -> io::Result<()> {
    let ids: Vec<_> = book
        .problems
        .iter()
        .map(|problem| visible(&problem.id).into_owned())
        .collect();
    let (header, numbered) = header(&ids);
    let widths: Vec<_> = (0..ids.len())
        .map(|column| {
            1 + header
                .iter()
                .map(|row| row[column].width())
                .max()
                .unwrap_or(0)
                .max(1)
        })
        .collect();
    let names: Vec<_> = book
        .students
        .iter()
        .map(|row| clipped(&visible(&row.student.name), LONGEST_NAME).into_owned())
        .collect();
    let name_width = 2 + names.iter().map(|name| name.width()).max().unwrap_or(0);
    let score_width = book
        .students
        .iter()
        .map(|row| row.score.to_string().len())
        .max()
        .unwrap_or(0);
    for row in &header {
        let cells: String = row
            .iter()
            .zip(&widths)
            .map(|(cell, &width)| padded(cell, width))
            .collect();
        screen.styled(&[(PLAIN, &" ".repeat(name_width)), (DIM, &cells)])?;
    }
    let gaps: Vec<_> = widths.iter().map(|width| " ".repeat(width - 1)).collect();
    for ((row, outcomes), name) in book.rows().zip(&names) {
        let name = padded(name, name_width);
        let score = format!(
            " {:>score_width$}/{}{}",
            row.score.to_string(),
            book.max_score,
            if row.student.late { " late" } else { "" }
        );
        let cells = outcomes.iter().zip(&gaps).flat_map(|(outcome, gap)| {
            [
                (verdict_style(outcome.verdict), mark(outcome.verdict)),
                (PLAIN, gap.as_str()),
            ]
        });
        screen.styled(
            &[(PLAIN, name.as_str())]
                .into_iter()
                .chain(cells)
                .chain([(PLAIN, score.as_str())])
                .collect::<Vec<(Style, &str)>>(),
        )?;
    }
    let legend: Vec<_> = story::counts(book.results.iter())
        .map(|(verdict, _)| format!("{} {}", mark(verdict), verdict.name()))
        .collect();
    screen.styled(&[(DIM, &legend.join("  "))])?;
    let key: Vec<_> = (1..)
        .zip(&ids)
        .filter(|_| numbered)
        .map(|(number, id): (usize, _)| format!("{number} {id}"))
        .collect();
    key.chunks(4)
        .try_for_each(|line| screen.styled(&[(DIM, &line.join("  "))]))
}
