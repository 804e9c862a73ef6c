//! What the writers of all formats need.

use super::Machine;
use crate::automata::{Spent, StateId, SymbolId};
use crate::notation::label::{self, Move};
use crate::notation::{Context, Conventions, Dialect};
use crate::text::Limits;
use crate::text::decode::survives;

#[derive(Debug)]
pub(crate) enum Unwritable {
    /// The format has no way to write this symbol so that it is read back as itself.
    Symbol(String),
    Spent(Spent),
}

/// For formats that declare no alphabet: each symbol must be read
/// back as itself, and fit.
pub(crate) fn check_writable(
    machine: &Machine,
    dialect: Dialect,
    fits: impl Fn(&str) -> bool,
) -> Result<(), Unwritable> {
    let context = Context::new(&Limits::SUBMISSION);
    let conventions = Conventions {
        context,
        dialect,
        declared: None,
    };
    for symbol in machine.nfa.alphabet().symbols() {
        let moves = label::read(symbol, conventions).unwrap_or_default().moves;
        let is_read_back = matches!(&moves[..], [Move::Symbol(read)] if read == symbol);
        if !(is_read_back && fits(symbol) && survives(symbol)) {
            return Err(Unwritable::Symbol(symbol.to_string()));
        }
    }
    Ok(())
}

/// The transition table: its header, then a row for each state that
/// starts with marks and name.
pub(crate) fn table_rows(machine: &Machine) -> impl Iterator<Item = Vec<String>> {
    let nfa = &machine.nfa;
    let mut columns: Vec<_> = nfa.alphabet().ids().map(Some).collect();
    if nfa.has_epsilon() {
        columns.push(None);
    }
    let mut header = vec!["δ".to_owned()];
    for symbol in &columns {
        header.push(symbol.map_or("ε", |id| nfa.alphabet().name(id)).to_owned());
    }
    let rows = nfa.states().map(move |state| row(machine, state, &columns));
    std::iter::once(header).chain(rows)
}

fn row(machine: &Machine, state: StateId, columns: &[Option<SymbolId>]) -> Vec<String> {
    let nfa = &machine.nfa;
    let start = if nfa.is_start(state) { "->" } else { "  " };
    let accept = if nfa.is_accepting(state) { "*" } else { " " };
    let mut cells = vec![format!("{start}{accept} {}", machine.name(state))];
    for &symbol in columns {
        let targets: Vec<_> = nfa.targets(state, symbol).collect();
        cells.push(match targets[..] {
            [] => "-".to_owned(),
            [only] => machine.name(only).to_owned(),
            _ => machine.set_name(&targets),
        });
    }
    cells
}
