//! Telling the rows of a table from the notes under it.

use foldhash::HashSet;

use super::cells::offset_in;
use super::marks::Marks;
use super::row::Row;
use crate::notation::prose::is_english_like;
use crate::notation::sets::{members, sorted_members};

/// A line after the start state's is a row if its cells name rows, or it is the first for a state
/// that a cell names, or it has no word of prose and goes on the table without a gap.
pub(super) fn rows_and_notes<'a>(
    mut lines: Vec<Row<'a>>,
    start_row: usize,
    listed: &HashSet<&str>,
    text: &str,
) -> (Vec<Row<'a>>, Vec<Row<'a>>) {
    let names: HashSet<_> = lines.iter().map(|row| sorted_members(row.name)).collect();
    let cells = lines.iter().flat_map(|row| &row.cells);
    let mut awaited: HashSet<_> = cells
        .flat_map(|cell| members(cell))
        .chain(listed.iter().copied())
        .collect();
    let is_state = |name: &str| {
        listed.contains(name) || names.contains(&sorted_members(Marks::default().take_from(name)))
    };
    let is_move = |cell: &&str| is_state(cell) || members(cell).into_iter().all(is_state);
    let is_prose = |cell: &&str| {
        cell.split(' ').any(is_english_like) && !is_move(cell) && !matches!(*cell, "yes" | "no")
    };
    let is_note: Vec<_> = (lines.iter().enumerate())
        .map(|(at, row)| {
            let is_awaited = awaited.remove(row.name);
            let has_moves = !row.cells.is_empty() && row.cells.iter().all(is_move);
            let before = text[..offset_in(text, row.line)].trim_end_matches([' ', '\t', ',', ';']);
            let has_prose =
                row.cells.iter().any(is_prose) || row.cells.is_empty() && row.name.contains(' ');
            at > start_row
                && !row.marks.start
                && !is_awaited
                && !has_moves
                && (has_prose || before.ends_with("\n\n"))
        })
        .collect();
    let mut is_note = is_note.into_iter();
    let notes = lines
        .extract_if(.., |_| is_note.next() == Some(true))
        .collect();
    (lines, notes)
}
