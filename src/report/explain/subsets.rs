//! The subset construction, row by row.

use super::block::{Block, LONGEST_CELL, state_name, transition_table};
use crate::automata::{Budget, Dfa, Spent, subset_construction};
use crate::machine::Machine;
use crate::text::phrase::counted;
use crate::text::{Message, message};

/// The method, the table of reachable sets, and their number.
pub(super) fn explain(machine: &Machine, budget: Budget) -> Result<Vec<Block>, Spent> {
    let subsets = subset_construction(&machine.nfa, budget)?;
    let name = |state| state_name(&machine.set_name(subsets.set(state)));
    let start = name(Dfa::START).clipped(LONGEST_CELL);
    let mut blocks = vec![Block::Paragraph(method(start, machine.nfa.has_epsilon()))];
    blocks.extend(transition_table(&subsets.dfa, "set", name));
    blocks.push(Block::Paragraph(message!(
        "That makes {}. A set accepts (*) if it holds an accepting state.",
        counted(subsets.dfa.state_count(), "reachable set")
    )));
    Ok(blocks)
}

fn method(start: Message, has_epsilon: bool) -> Message {
    let mut method = message!("Start with {}", start);
    if has_epsilon {
        method.push(", the ε-closure of the start");
    }
    method.push(
        ". Each cell holds the states that the column's symbol leads to \
         from the row's set",
    );
    if has_epsilon {
        method.push(", closed under ε-moves");
    }
    method.push(". A new set gets the next row.");
    method
}
