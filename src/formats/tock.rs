//! Tock's CSV: a transition table with `@` before accepting states, and `&` for ε.

use std::borrow::Cow;

use super::format::{Clues, Sureness};

/// Certain of a table in which `>` marks a row, and so does every `@`.
pub(super) fn sureness(clues: &Clues) -> Sureness {
    if !clues.first_line.contains([',', ';', '\t']) || !clues.text.contains('@') {
        return Sureness::No;
    }
    let marks_start = |row: &str| row.trim_start_matches([' ', '"', '@']).starts_with('>');
    let marked_rows = clues.text.lines().filter(|row| marks_accept(row)).count();
    if marked_rows == clues.text.matches('@').count() && clues.text.lines().any(marks_start) {
        Sureness::Certain
    } else {
        Sureness::No
    }
}

fn marks_accept(row: &str) -> bool {
    row.trim_start_matches([' ', '"', '>']).starts_with('@')
}

/// The same table in the usual marks, which the reader of tables then takes.
pub(super) fn in_usual_marks(text: &str) -> Cow<'_, str> {
    let text = text.replace('@', "*").replace('&', "ε");
    // Tock pads its cells, and the padding must not pass for the separator.
    let mut tight = String::with_capacity(text.len());
    for line in text.lines() {
        let cells: Vec<_> = line.split(',').map(|cell| cell.trim_matches(' ')).collect();
        tight.extend([&cells.join(","), "\n"]);
    }
    tight.into()
}
