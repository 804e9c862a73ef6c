//! Tock's CSV: a transition table with `@` before accepting states, and `&` for ε.

use std::borrow::Cow;

use super::format::{Clues, Sureness};

/// Certain of a table with a blank corner in which every `@` marks a row.
pub(super) fn sureness(clues: &Clues) -> Sureness {
    if !clues.first_line.trim_start_matches('"').starts_with(',') {
        return Sureness::No;
    }
    let marked_rows = clues.text.lines().filter_map(accept_mark_in).count();
    if marked_rows > 0 && marked_rows == clues.text.matches('@').count() {
        Sureness::Certain
    } else {
        Sureness::No
    }
}

fn accept_mark_in(row: &str) -> Option<usize> {
    let rest = row.trim_start_matches([' ', '"', '>']);
    rest.starts_with('@').then_some(row.len() - rest.len())
}

/// The same table in the usual marks, which the reader of tables then takes.
pub(super) fn in_usual_marks(text: &str) -> Cow<'_, str> {
    let text = text.replace('@', "*").replace('&', "ε");
    // Tock pads its cells, and the padding must not pass for the separator.
    let mut tight = String::with_capacity(text.len());
    for line in text.lines() {
        let cells: Vec<_> = line.split(',').map(str::trim).collect();
        tight.extend([&cells.join(","), "\n"]);
    }
    tight.into()
}
