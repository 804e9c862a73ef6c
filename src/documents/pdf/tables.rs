//! Rows whose cells stand in columns, with or without rules.

use super::page::Item;
use super::rows::Cell;
use crate::documents::collect::starts_with_label;
use crate::documents::printed::Block;
use crate::formats::Glance;
use crate::notation::prose::is_word;

/// Titles may stand above the columns, and span several.
const MOST_TITLES: usize = 2;

type Span = (f64, f64);

/// How many of these items, from the first on, may be rows of one table.
pub(super) fn count_rows(items: &[Item]) -> usize {
    let follows = |pair: &[Item]| {
        let [above, below] = [&pair[0], &pair[1]];
        let is_near = below.page > above.page
            || below.bounds.y0 - above.bounds.y1 < 2.2 * below.bounds.height();
        (may_be_row(below) || is_lone_state(below, items))
            && is_near
            && is_ruled(above) == is_ruled(below)
    };
    match items.first() {
        Some(first) if may_be_row(first) => {
            1 + items.windows(2).take_while(|pair| follows(pair)).count()
        }
        _ => 0,
    }
}

/// The rules of a frame round the text are far from most of it.
fn is_ruled(item: &Item) -> bool {
    match item.cells() {
        [only] => {
            matches!(only.rules, [Some(left), Some(right)] if right - left < 8.0 * only.size && !only.is_boxed)
        }
        cells => cells.iter().any(|cell| {
            let edges = cell.rules.into_iter().zip([cell.bounds.x0, cell.bounds.x1]);
            edges
                .filter_map(|(rule, edge)| Some((rule? - edge).abs()))
                .any(|gap| gap < 8.0 * cell.size)
        }),
    }
}

fn may_be_row(item: &Item) -> bool {
    let is_typed = || {
        item.cells()
            .iter()
            .any(|cell| cell.runs.iter().any(|run| run.text.contains('|')))
    };
    let is_item = || item.cells().len() == 2 && starts_with_label(&item.cells()[0].text());
    is_ruled(item) || item.cells().len() > 1 && !is_typed() && !is_item()
}

/// A state without moves has only the first cell of its row.
fn is_lone_state(item: &Item, table: &[Item]) -> bool {
    let ([only], Some([first, second, ..])) = (item.cells(), table.get(1).map(Item::cells)) else {
        return false;
    };
    let text = only.text();
    let is_in_column =
        only.bounds.x0 > first.bounds.x0 - 2.0 * only.size && only.bounds.x1 < second.bounds.x0;
    is_in_column
        && only.size < 1.1 * first.size
        && !text.contains(['=', ':'])
        && !text.split(' ').any(is_word)
        && !starts_with_label(&text)
}

/// The table that rows end with, and how many stand above it. Without rules it must have moves.
pub(super) fn table_in(rows: &[Item]) -> Option<(usize, Vec<Block>)> {
    let after = |titles: usize| {
        Some((
            titles,
            aligned(rows.get(titles..).filter(|rows| rows.len() > 1)?)?,
        ))
    };
    let mut tables: Vec<_> = (0..=MOST_TITLES).filter_map(after).collect();
    // As where "Next state" spans the columns, and the symbols stand below it.
    let has_title = rows.len() > 2
        && rows[0].cells().len() < rows[2].cells().len()
        && tables
            .iter()
            .any(|(titles, table)| *titles == 1 && table[0].text().starts_with("|  |"));
    tables.retain(|(titles, _)| !has_title || *titles > 0);
    let has_moves = |(_, table): &(usize, Vec<Block>)| {
        Glance::at(
            &table
                .iter()
                .map(|row| row.text() + "\n")
                .collect::<String>(),
        )
        .is_some()
    };
    let chosen = tables
        .iter()
        .position(has_moves)
        .or(is_ruled(rows.first()?).then_some(0))?;
    tables.into_iter().nth(chosen)
}

/// Each row with a cell for each column. `None` if the cells stand in no columns.
fn aligned(rows: &[Item]) -> Option<Vec<Block>> {
    let of_text = |cell: &Cell| (cell.bounds.x0, cell.bounds.x1);
    let between_rules = |cell: &Cell| match cell.rules {
        [Some(left), Some(right)] => (left + 1.0, right - 1.0),
        _ => of_text(cell),
    };
    in_turn(rows)
        .or_else(|| in_columns(rows, between_rules))
        .or_else(|| in_columns(rows, of_text))
}

/// Rows that are typed with spaces need only roughly line up, if none has a cell too few.
fn in_turn(rows: &[Item]) -> Option<Vec<Block>> {
    let titles = rows[0].cells();
    let is_under = |(cell, title): (&Cell, &Cell)| {
        cell.bounds.x0 < title.bounds.x1 + cell.size && title.bounds.x0 < cell.bounds.x1 + cell.size
    };
    let row = |row: &Item| {
        let is_full =
            row.cells().len() == titles.len() && row.cells().iter().zip(titles).all(is_under);
        is_full.then(|| Block::row(row.cells().iter().map(|cell| cell.runs.clone())))
    };
    rows.iter().map(row).collect()
}

fn in_columns(rows: &[Item], span_of: impl Fn(&Cell) -> Span) -> Option<Vec<Block>> {
    let mut columns: Vec<Span> = rows.iter().flat_map(Item::cells).map(&span_of).collect();
    columns.sort_by(|a, b| a.0.total_cmp(&b.0));
    columns.dedup_by(|next, column| {
        let overlaps = next.0 < column.1;
        if overlaps {
            column.1 = column.1.max(next.1);
        }
        overlaps
    });
    let row = |row: &Item| {
        let mut cells = vec![Vec::new(); columns.len()];
        for cell in row.cells() {
            let column = columns.partition_point(|column| column.0 <= span_of(cell).0) - 1;
            std::mem::replace(&mut cells[column], cell.runs.clone())
                .is_empty()
                .then_some(())?;
        }
        Some(Block::row(cells))
    };
    rows.iter().map(row).collect()
}
