//! What an explanation is made of: paragraphs, and tables of bounded size.

use crate::automata::{Dfa, Op, Regex, Spent, StateId};
use crate::machine::Machine;
use crate::notation::expression;
use crate::text::phrase::{clipped, counted, listed, quoted};
use crate::text::{Message, Role, message};

/// Past these, output is cut with a note. The header and the first column do not count.
pub(super) const MOST_ROWS: usize = 64;
pub(super) const MOST_COLUMNS: usize = 16;
pub(super) const LONGEST_CELL: usize = 160;

pub(crate) enum Block {
    Paragraph(Message),
    /// The first row is the header.
    Table(Vec<Vec<Cell>>),
    /// The expression that is the result.
    Answer(String),
}

/// Why there is no explanation.
pub(crate) enum Unexplained {
    Spent(Spent),
    /// The topic is not about what it was given.
    Unfit(Message),
}

impl From<Spent> for Unexplained {
    fn from(spent: Spent) -> Self {
        Self::Spent(spent)
    }
}

pub(crate) enum Cell {
    Text(Message),
    /// ≡n, the relation after this many rounds of minimization.
    Relation(usize),
    Expression(String),
}

impl Cell {
    /// A cell with this message, cut if it is long.
    pub(super) fn new(text: Message) -> Self {
        Self::Text(text.clipped(LONGEST_CELL))
    }

    /// A cell with an expression's text, cut if it is long.
    pub(super) fn expression(text: &str) -> Self {
        Self::Expression(clipped(text, LONGEST_CELL).into_owned())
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
    let blocks = table(header, dfa.state_count(), |row| {
        let state = StateId::new(row);
        let mut cells = vec![marked(
            name(state),
            state == Dfa::START,
            dfa.is_accepting(state),
        )];
        for &target in dfa.row(state).iter().take(MOST_COLUMNS) {
            cells.push(Cell::new(name(target)));
        }
        cells
    });
    with_note_on_stars(blocks, !dfa.accepts_nothing())
}

/// The same for a machine with choices and ε-moves, whose cells are sets.
pub(super) fn table_of_nfa(machine: &Machine) -> Vec<Block> {
    let nfa = &machine.nfa;
    let mut columns: Vec<_> = nfa.alphabet().ids().map(Some).collect();
    columns.push(None);
    let mut header = vec![Cell::plain("state")];
    for symbol in &columns {
        header.push(Cell::plain(
            symbol.map_or("ε", |id| nfa.alphabet().name(id)),
        ));
    }
    let blocks = table(header, nfa.state_count(), |row| {
        let state = StateId::new(row);
        let name = state_name(machine.name(state));
        let mut cells = vec![marked(name, nfa.is_start(state), nfa.is_accepting(state))];
        for &symbol in columns.iter().take(MOST_COLUMNS) {
            let targets: Vec<_> = nfa.targets(state, symbol).collect();
            cells.push(Cell::new(state_name(&machine.set_name(&targets))));
        }
        cells
    });
    with_note_on_stars(blocks, nfa.accepting().contains(&true))
}

/// A table without a star would look unfinished.
fn with_note_on_stars(mut blocks: Vec<Block>, has_star: bool) -> Vec<Block> {
    if !has_star {
        blocks.push(Block::Paragraph("F = ∅.".into()));
    }
    blocks
}

/// The cell that starts a state's row.
fn marked(name: Message, is_start: bool, is_accepting: bool) -> Cell {
    let arrow = if is_start { "→" } else { " " };
    let star = if is_accepting { "*" } else { " " };
    Cell::new(message!("{}{} {}", arrow, star, name))
}

/// As a textbook has it: with ∪, and without `?`.
pub(super) fn expression_text(regex: &Regex) -> Result<String, Unexplained> {
    let ops = regex.0.iter().flat_map(|op| match op {
        Op::Optional => vec![Op::Epsilon, Op::Union],
        op => vec![op.clone()],
    });
    expression::write_with(Regex(ops.collect()), " ∪ ").map_err(|symbol| {
        let why = message!(
            "the symbol {} cannot be written in an expression",
            quoted(&symbol)
        );
        Unexplained::Unfit(why)
    })
}
