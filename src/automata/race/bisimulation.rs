//! Bisimilar states, which accept the same words and so can be merged before a search.
//!
//! Signature refinement that looks again only at the predecessors of the smaller half of each
//! split, so a long chain is not quadratic.

use crate::automata::nfa::group_by_row;
use crate::automata::partition::Partition;
use crate::automata::sets::SetPool;
use crate::automata::{Budget, Nfa, Spent, StateId};

/// For each state of a machine without ε-moves, its class. Classes are numbered as they appear.
pub(super) fn bisimilarity_classes(nfa: &Nfa, mut budget: Budget) -> Result<Vec<StateId>, Spent> {
    let entries = nfa.entries();
    let mut partition = Partition::new(nfa.accepting().iter().map(|&yes| yes.into()).collect(), 2);
    let mut stale: Vec<StateId> = nfa.states().collect();
    let mut is_stale = vec![false; nfa.state_count()];
    let mut signature = Vec::new();
    while !stale.is_empty() {
        let mut signatures = SetPool::with_room_for(stale.len());
        let mut groups = Vec::with_capacity(stale.len());
        for state in stale.drain(..) {
            is_stale[state.index()] = false;
            if partition.members(partition.block_of(state) as usize).len() > 1 {
                budget.spend(1 + nfa.moves(state).len())?;
                write_signature(nfa, state, &partition, &mut signature);
                groups.push((signatures.intern(&signature), state));
            }
        }
        let known = partition.len();
        let (bounds, states) = group_by_row(signatures.len(), groups.iter().copied());
        for group in bounds.windows(2) {
            for &state in &states[group[0] as usize..group[1] as usize] {
                partition.mark(state);
            }
            partition.split();
        }
        for moved in (known..partition.len()).flat_map(|block| partition.members(block)) {
            for from in entries.of(*moved).iter().map(|back| back.to) {
                if !std::mem::replace(&mut is_stale[from.index()], true) {
                    stale.push(from);
                }
            }
        }
    }
    Ok(partition.into_classes())
}

/// For each symbol that the state reads: the symbol, and the blocks that it leads to, sorted.
fn write_signature(nfa: &Nfa, state: StateId, partition: &Partition, signature: &mut Vec<StateId>) {
    signature.clear();
    for moves in nfa.moves(state).chunk_by(|a, b| a.symbol == b.symbol) {
        // Counted down from the top, so that no symbol looks like a block.
        let symbol = u32::MAX as usize - moves[0].symbol.map_or(0, |id| id.index());
        signature.push(StateId::new(symbol));
        let first = signature.len();
        let blocks = moves.iter().map(|step| partition.block_of(step.to));
        signature.extend(blocks.map(|block| StateId::new(block as usize)));
        if moves.len() > 1 {
            signature[first..].sort_unstable();
            drop_repeats(signature, first);
        }
    }
}

/// Like `dedup`, for the values from `first` on.
fn drop_repeats(values: &mut Vec<StateId>, first: usize) {
    let mut last = first;
    for at in first + 1..values.len() {
        if values[at] != values[last] {
            last += 1;
            values[last] = values[at];
        }
    }
    values.truncate(last + 1);
}
