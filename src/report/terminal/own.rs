//! What a student sees from `check`.

use std::io;

use super::outcome::{write_head, write_story, write_unmatched};
use super::screen::Screen;
use super::style::{BOLD, DIM, PLAIN};
use crate::class::Gradebook;
use crate::documents::wording::marker;
use crate::grade::Verdict;
use crate::report::summary::max_score;
use crate::report::verdicts::tally;
use crate::text::columns::padded;
use crate::text::message;

const MOST_LINES_READ: usize = 30;

/// Writes one person's results, problem by problem.
pub(crate) fn write(book: &Gradebook, screen: &mut Screen) -> io::Result<()> {
    let ids = book.problems.iter().map(|problem| &problem.id);
    let width = ids.map(|id| id.chars().count()).max().unwrap_or(0);
    for (problem, outcome) in book.problems.iter().zip(&book.results) {
        write_head(screen, "", &padded(&problem.id, width), outcome)?;
        if let Some(prompt) = &problem.prompt
            && outcome.verdict != Verdict::Correct
        {
            for line in prompt.lines() {
                screen.styled(&[(PLAIN, "    "), (DIM, line)])?;
            }
        }
        write_story(screen, "    ", outcome)?;
    }
    write_pieces(screen, book, width)?;
    write_unmatched(screen, &book.unmatched)?;
    screen.line("")?;
    let score = match book.students.first() {
        Some(row) => format!("; score {} of {}", row.score, max_score(book)),
        None => String::new(),
    };
    screen.styled(&[(BOLD, &tally(&book.results)), (PLAIN, &score)])
}

/// Says what was taken from a document for each problem, and how to change that.
fn write_pieces(screen: &mut Screen, book: &Gradebook, width: usize) -> io::Result<()> {
    let results = book.results.iter();
    let taken: Vec<_> = results
        .filter_map(|outcome| Some((outcome, outcome.answer.piece.as_ref()?)))
        .collect();
    let Some((first, _)) = taken.first() else {
        return Ok(());
    };
    screen.heading("Taken from your document", "")?;
    for (outcome, piece) in &taken {
        let problem = padded(&outcome.problem, width);
        screen.line(&format!(
            "  {problem}  the {} at {}",
            piece.kind, piece.lines
        ))?;
        // A page has no lines that its author could look up.
        if piece.sight.is_some() && outcome.answer.fingerprint.is_some() {
            for line in piece
                .source
                .iter()
                .filter(|line| !line.is_empty())
                .take(MOST_LINES_READ)
            {
                screen.styled(&[(PLAIN, &" ".repeat(width + 6)), (DIM, line)])?;
            }
        }
    }
    let comment = marker(
        first.answer.file.as_deref().unwrap_or_default(),
        &first.problem,
    );
    let advice = message!(
        "  To choose another, put a comment such as {} on the line above it.",
        comment
    );
    screen.styled(&[(DIM, advice.as_str())])
}
