//! The product of two DFAs, row by row.

use super::block::{Block, LONGEST_CELL, state_name, transition_table};
use crate::automata::{Budget, Dfa, SideBySide, Spent, StateId};
use crate::machine::Machine;
use crate::text::message;
use crate::text::phrase::counted;

/// The method, the table of reachable pairs, and their number. `rule` says which accept.
pub(super) fn explain(
    machines: [&Machine; 2],
    both: SideBySide,
    rule: &str,
    budget: Budget,
) -> Result<Vec<Block>, Spent> {
    let product = both.reachable(budget)?;
    let name =
        |state: StateId| state_name(&Machine::pair_name(machines, product.pairs[state.index()]));
    let mut method = message!(
        "Run both machines at once, beginning with {}. Each cell holds the pair that the \
         column's symbol leads to from the row's pair. A new pair gets the next row.",
        name(Dfa::START).clipped(LONGEST_CELL)
    );
    if product.pairs.iter().any(|pair| pair.contains(&None)) {
        method.push(" Missing moves go to a dead state, ∅.");
    }
    let mut blocks = vec![Block::Paragraph(method)];
    blocks.extend(transition_table(&product.dfa, "pair", name));
    blocks.push(Block::Paragraph(message!(
        "That makes {}. A pair accepts (*) if {}.",
        counted(product.pairs.len(), "reachable pair"),
        rule
    )));
    Ok(blocks)
}
