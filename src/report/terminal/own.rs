//! What a student sees from `check`.

use std::io;

use super::{BOLD, DIM, PLAIN, Screen};
use crate::formats::phrase::padded;
use crate::grade::{Gradebook, Verdict};
use crate::report::story;

pub(crate) fn write(book: &Gradebook, screen: &mut Screen) -> io::Result<()> {
    let width = book
        .problems
        .iter()
        .map(|problem| problem.id.chars().count())
        .max()
        .unwrap_or(0);
    for (problem, outcome) in book.problems.iter().zip(&book.results) {
        screen.outcome_head("", &padded(&problem.id, width), outcome)?;
        let prompt = problem
            .prompt
            .iter()
            .filter(|_| outcome.verdict != Verdict::Correct)
            .flat_map(|prompt| prompt.lines());
        prompt
            .into_iter()
            .try_for_each(|line| screen.styled(&[(PLAIN, "    "), (DIM, line)]))?;
        story::lines(outcome)
            .iter()
            .try_for_each(|line| screen.story_line("    ", line, outcome))?;
    }
    screen.unmatched(book)?;
    screen.line("")?;
    let score = book
        .students
        .first()
        .map(|row| format!("; score {} of {}", row.score, book.max_score));
    screen.styled(&[
        (BOLD, &story::tally(book.results.iter())),
        (PLAIN, &score.unwrap_or_default()),
    ])
}
