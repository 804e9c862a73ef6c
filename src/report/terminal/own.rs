//! What a student sees from `check`.

use std::io;

use super::outcome::{write_head, write_story, write_unmatched};
use super::screen::Screen;
use super::style::{BOLD, DIM, PLAIN};
use crate::class::Gradebook;
use crate::grade::Verdict;
use crate::report::verdicts::tally;
use crate::text::columns::padded;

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
    write_unmatched(screen, &book.unmatched)?;
    screen.line("")?;
    let score = match book.students.first() {
        Some(row) => format!("; score {} of {}", row.score, book.max_score),
        None => String::new(),
    };
    screen.styled(&[(BOLD, &tally(&book.results)), (PLAIN, &score)])
}
