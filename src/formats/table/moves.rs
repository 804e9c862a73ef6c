//! Tables with a row for each move: a state, a symbol, and where they lead.

use foldhash::HashSet;

use super::cells::{Separator, offset_in};
use super::header::symbol_in;
use super::marks::Marks;
use super::row::Row;
use crate::machine::{Draft, SetNames};
use crate::notation::sets::{is_nothing, members};
use crate::text::{Code, Finding};

/// What the title of the last column may open with.
const TARGET_TITLES: [&str; 9] = [
    "δ", "delta", "next", "new", "to", "target", "result", "dest", "goes",
];

/// The rows under the header, if this is such a table. `first_row` is known to be one of
/// them. Only a table whose states are `listed` elsewhere may lack the header.
pub(super) fn rows_of_moves<'r, 'a>(
    rows: &'r [Row<'a>],
    first_row: usize,
    listed: &HashSet<&str>,
) -> Option<&'r [Row<'a>]> {
    match rows[..first_row].iter().position(is_header) {
        Some(header) => Some(&rows[header + 1..]),
        None => are_moves(rows, listed).then_some(rows),
    }
}

/// Adds the moves. A row that leaves its first cell blank goes on from the state above.
pub(super) fn add(
    text: &str,
    rows: &[Row],
    separator: Separator,
    draft: &mut Draft,
) -> Result<(), Finding> {
    let mut moves = Vec::new();
    let mut state = None;
    for row in rows {
        let offset = offset_in(text, row.name);
        let goes_on = row.cells.len() == 1 && (row.lead > 1 || separator == Separator::Spaces);
        let (symbol, targets) = match row.cells[..] {
            [targets] if goes_on && state.is_some() => (row.name, targets),
            [symbol] => (symbol, ""),
            [symbol, targets] => (symbol, targets),
            _ => {
                let message = "this row is not a state, a symbol and their targets";
                return Err(Finding::error(Code::NotUnderstood, message).at(offset));
            }
        };
        let from = match state {
            Some(above) if goes_on => above,
            _ => draft.state(row.name, offset)?,
        };
        row.marks.put_on(from, draft);
        state = Some(from);
        moves.push((from, symbol, targets));
    }
    let set_names = SetNames::among(&draft.names);
    for (from, symbol, targets) in moves {
        let offset = offset_in(text, symbol);
        if let Some(to) = draft
            .names
            .find(targets)
            .or_else(|| set_names.find(targets))
        {
            draft.edge(from, symbol, to, offset)?;
            continue;
        }
        for target in members(targets) {
            let mut marks = Marks::default();
            let to = draft.state(marks.take_from(target), offset_in(text, target))?;
            marks.put_on(to, draft);
            draft.edge(from, symbol, to, offset)?;
        }
    }
    Ok(())
}

/// Whether a row is the header of such a table, like `q  σ  δ(q,σ)`. In the other kind of
/// table, the title of each column is like that of the first.
fn is_header(row: &Row) -> bool {
    let names_targets = |title: &&str| {
        let title = title.to_lowercase();
        let is_opening = |word: &&str| {
            let rest = title.strip_prefix(*word);
            rest.is_some_and(|rest| *word != "to" || !rest.starts_with(char::is_alphabetic))
        };
        TARGET_TITLES.iter().any(is_opening)
    };
    let is_about_any = |title: &str| symbol_in(title) == title || title.ends_with("ymbol");
    // Spaces also cut titles such as `Current state` and `Next state` in two.
    let is_noun = |title: &&&str| title.to_lowercase().starts_with("state");
    let titles: Vec<_> = row.cells.iter().filter(|title| !is_noun(title)).collect();
    match titles[..] {
        [symbol, target] => is_about_any(symbol) && !names_targets(symbol) && names_targets(target),
        [input, symbol, target] => {
            let is_one_title =
                input.eq_ignore_ascii_case("input") && symbol.eq_ignore_ascii_case("symbol");
            is_one_title && names_targets(target)
        }
        _ => false,
    }
}

/// Whether rows without any header are moves, like `p a q`: the first is a state's, and the
/// middle of each names no state.
fn are_moves(rows: &[Row], listed: &HashSet<&str>) -> bool {
    let names: HashSet<_> = rows.iter().map(|row| row.name).collect();
    let is_state = |name: &&str| names.contains(name) || listed.contains(name);
    let is_symbol = |cell: &str| !is_nothing(cell) && !members(cell).iter().any(is_state);
    let is_move = |row: &Row| matches!(row.cells[..], [symbol, _] if is_symbol(symbol));
    rows.first()
        .is_some_and(|first| listed.contains(first.name))
        && rows.iter().all(is_move)
}
