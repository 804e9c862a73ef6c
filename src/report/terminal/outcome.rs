//! What both terminal reports show: one result, and the files that have none.

use std::io;

use super::screen::Screen;
use super::style::{DIM, PLAIN, kind_style, label_style};
use crate::grade::{Outcome, Unmatched};
use crate::report::story::{self, Kind, Line};
use crate::report::verdicts::Label;

/// Writes the mark, who or what the result is about, the score and the file.
pub(super) fn write_head(
    screen: &mut Screen,
    indent: &str,
    subject: &str,
    outcome: &Outcome,
) -> io::Result<()> {
    let label = Label::of(outcome);
    let style = label_style(label);
    let score = match label {
        Label::ByHand => format!("  ?/{}  ", outcome.mark.max_score),
        _ => format!("  {}/{}  ", outcome.mark.score, outcome.mark.max_score),
    };
    screen.styled(&[
        (PLAIN, indent),
        (style, label.mark()),
        (PLAIN, " "),
        (PLAIN, subject),
        (PLAIN, "  "),
        (style, label.name()),
        (PLAIN, &score),
        (DIM, &outcome.whereabouts().unwrap_or_default()),
    ])
}

/// Writes every line of a result's story.
pub(super) fn write_story(screen: &mut Screen, indent: &str, outcome: &Outcome) -> io::Result<()> {
    for line in story::lines(outcome) {
        write_story_line(screen, indent, &line, outcome)?;
    }
    Ok(())
}

/// Writes one line of a result's story.
pub(super) fn write_story_line(
    screen: &mut Screen,
    indent: &str,
    line: &Line,
    outcome: &Outcome,
) -> io::Result<()> {
    let style = kind_style(line.kind);
    if line.kind == Kind::Mistake {
        return screen.styled(&[(PLAIN, indent), (style, line.text.as_str())]);
    }
    if line.kind == Kind::Error
        && let Some(finding) = line.finding_with_source()
    {
        let file = outcome.answer.file.as_deref().unwrap_or_default();
        return screen.finding(indent, finding, file);
    }
    let separator = if line.kind == Kind::Path { " " } else { ": " };
    screen.styled(&[
        (PLAIN, indent),
        (style, line.kind.name()),
        (style, separator),
        (PLAIN, line.in_full().as_str()),
    ])
}

/// Lists the files that were not graded, each with its reason.
pub(super) fn write_unmatched(screen: &mut Screen, unmatched: &[Unmatched]) -> io::Result<()> {
    if !unmatched.is_empty() {
        screen.heading("Not graded", "")?;
    }
    for entry in unmatched {
        screen.line(&format!("  {}: {}", entry.file, entry.reason.as_str()))?;
    }
    Ok(())
}
