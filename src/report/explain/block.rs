//! What an explanation is made of: paragraphs, and tables of bounded size.

use crate::automata::{Dfa, StateId};
use crate::text::phrase::{counted, listed};
use crate::text::{Message, Role, message};

/// Past these, output is cut with a note. The header and the first column do not count.
pub(super) const MOST_ROWS: usize = 64;
pub(super) const MOST_COLUMNS: usize = 16;
pub(super) const LONGEST_CELL: usize = 160;

pub(crate) enum Block {
    Paragraph(Message),
    /// The first row is the header.
    Table(Vec<Vec<Cell>>),
}

pub(crate) enum Cell {
    Text(Message),
    /// ≡n, the relation after this many rounds of minimization.
    Relation(usize),
}

impl Cell {
    /// A cell with this message, cut if it is long.
    pub(super) fn new(text: Message) -> Self {
        Self::Text(text.clipped(LONGEST_CELL))
    }

    /// A cell in which nothing is marked.
    pub(super) fn plain(text: &str) -> Self {
        Self::new(Message::plain(text))
    }
}

/// The whole name of a state, or of a set of states.
pub(super) fn state_name(name: &str) -> Message {
    Message::part(Role::State, name)
}

/// A table of the first of `count` rows, and a note if anything is left out.
pub(super) fn table(
    header: Vec<Cell>,
    count: usize,
    row: impl Fn(usize) -> Vec<Cell>,
) -> Vec<Block> {
    let mut left_out = Vec::new();
    if count > MOST_ROWS {
        left_out.push(counted(count - MOST_ROWS, "more row"));
    }
    let columns = header.len() - 1;
    if columns > MOST_COLUMNS {
        left_out.push(counted(columns - MOST_COLUMNS, "more column"));
    }
    let mut rows = vec![header];
    rows.extend((0..count.min(MOST_ROWS)).map(row));
    for row in &mut rows {
        row.truncate(1 + MOST_COLUMNS);
    }
    let mut blocks = vec![Block::Table(rows)];
    if !left_out.is_empty() {
        let note = message!("Cut for length: {}.", listed(left_out));
        blocks.push(Block::Paragraph(note));
    }
    blocks
}

/// A row for each state and a column for each symbol. `corner` says what the states are.
pub(super) fn transition_table(
    dfa: &Dfa,
    corner: &str,
    name: impl Fn(StateId) -> Message,
) -> Vec<Block> {
    let mut header = vec![Cell::plain(corner)];
    for symbol in dfa.alphabet().symbols() {
        header.push(Cell::plain(symbol));
    }
    table(header, dfa.state_count(), |row| {
        let state = StateId::new(row);
        let arrow = if state == Dfa::START { "→" } else { " " };
        let star = if dfa.is_accepting(state) { "*" } else { " " };
        let mut cells = vec![Cell::new(message!("{}{} {}", arrow, star, name(state)))];
        for &target in dfa.row(state).iter().take(MOST_COLUMNS) {
            cells.push(Cell::new(name(target)));
        }
        cells
    })
}
