//! The list of a document's pieces, for someone who wants to pick one.

use crate::documents::{Document, Entry, Noun, Sort};
use crate::text::columns::aligned;
use crate::text::escape::visible;
use crate::text::phrase::clipped;

const LONGEST_SAMPLE: usize = 50;

/// A line for each piece: its lines, its kind, its headings' numbers, and how it starts.
pub(crate) fn list(document: &Document) -> String {
    let is_listed = |entry: &&Entry| entry.sort != Sort::Text;
    let rows: Vec<_> = document
        .entries
        .iter()
        .filter(is_listed)
        .map(|entry| row(document, entry))
        .collect();
    if rows.is_empty() {
        return "No automaton or expression was found.\n".to_owned();
    }
    aligned(&rows, "  ").join("\n") + "\n\nTake one with `--line N --to FORMAT`.\n"
}

fn row(document: &Document, entry: &Entry) -> Vec<String> {
    let numbers = document.numbers_of(entry);
    let place = match &entry.marker {
        Some(problem) => format!("for {}", clipped(problem, LONGEST_SAMPLE)),
        None if numbers.is_empty() => String::new(),
        None => format!("under {}", numbers.join(".")),
    };
    let remark = match entry.sort {
        Sort::Expression => {
            let piece = document.piece(entry);
            clipped(
                piece.text().lines().last().unwrap_or_default(),
                LONGEST_SAMPLE,
            )
            .into_owned()
        }
        Sort::Moves => "(no accepting states are given)".to_owned(),
        Sort::Unreadable if entry.noun == Noun::Image => "(may be traced)".to_owned(),
        Sort::Unreadable => "(cannot be read)".to_owned(),
        Sort::Machine | Sort::Text => String::new(),
    };
    let lines = match document.lines(entry) {
        lines if lines.is_paged => format!("line {}, at {lines}", lines.first),
        lines => lines.to_string(),
    };
    [lines, entry.noun.name().to_owned(), place, remark]
        .map(|cell| visible(&cell).into_owned())
        .into()
}
