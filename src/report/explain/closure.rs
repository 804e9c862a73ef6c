//! The ε-closure of each state.

use super::block::{Block, Cell, state_name, table};
use crate::automata::{StateId, epsilon_closure};
use crate::machine::Machine;

/// The definition, and a row for each state.
pub(super) fn explain(machine: &Machine) -> Vec<Block> {
    let definition = "The ε-closure of a state holds every state that ε-moves alone \
        lead to, itself included.";
    let header = vec![Cell::plain("state"), Cell::plain("ε-closure")];
    let row = |number| {
        let state = StateId::new(number);
        let closure = epsilon_closure(&machine.nfa, &[state]);
        vec![
            Cell::new(state_name(machine.name(state))),
            Cell::new(state_name(&machine.set_name(&closure))),
        ]
    };
    let mut blocks = vec![Block::Paragraph(definition.into())];
    blocks.extend(table(header, machine.nfa.state_count(), row));
    blocks
}
