//! What FSM Builder adds to the native keys: its own letter for ε, and a dump state.

use super::keys::{Fields, Key};
use crate::notation::Context;
use crate::text::yaml::{Entry, Node};

/// The letter that the file names for ε. A DFA's file names one too, though there the
/// letter is an ordinary symbol.
pub(super) fn epsilon_letter<'n>(fields: &Fields<'n, '_>, context: Context) -> Option<&'n str> {
    let letter = fields.get(Key::EpsilonSymbol)?.text()?;
    let is_symbol = match context.alphabet {
        Some(alphabet) => alphabet.contains(letter),
        None => is_dfa_with(letter, fields),
    };
    (!is_symbol).then_some(letter)
}

/// Whether missing moves lead to a state that is not drawn.
pub(super) fn has_dump_state(fields: &Fields) -> bool {
    fields.get(Key::DumpState).and_then(Node::text) == Some("true")
}

/// Whether the machine is a DFA if this letter is one of its symbols.
fn is_dfa_with(letter: &str, fields: &Fields) -> bool {
    let symbols: Vec<_> = fields
        .get(Key::Alphabet)
        .into_iter()
        .flat_map(Node::items)
        .collect();
    let rows = fields.get(Key::Transitions).and_then(Node::entries);
    let is_dfas_row = |row: &Entry| {
        let cells = row.value.entries().unwrap_or_default();
        let is_complete = cells.len() == symbols.len() || has_dump_state(fields);
        is_complete && cells.iter().all(|cell| cell.value.items().count() == 1)
    };
    symbols.iter().any(|symbol| symbol.text() == Some(letter))
        && rows.is_some_and(|rows| rows.iter().all(is_dfas_row))
}
