//! Bisimilar states, which accept the same words and so can be merged before a search.
//!
//! Signature refinement that looks again only at the predecessors of the smaller half of each
//! split, so a long chain is not quadratic.

use super::nfa::group_by_row;
use super::partition::Partition;
use super::sets::SetPool;
use super::{Budget, Nfa, Spent, StateId};

/// For each state of a machine without ε-moves, its class. Classes are numbered as they appear.
pub(super) fn bisimilarity_classes(nfa: &Nfa, mut budget: Budget) -> Result<Vec<StateId>, Spent> {
    let (offsets, sources) = group_by_row(
        nfa.state_count(),
        nfa.edges().map(|edge| (edge.to.index(), edge.from)),
    );
    let mut partition = Partition::new(nfa.accepting().iter().map(|&yes| yes.into()).collect(), 2);
    let mut stale: Vec<StateId> = nfa.states().collect();
    let mut is_stale = vec![false; nfa.state_count()];
    let (mut moves, mut signature) = (Vec::new(), Vec::new());
    while !stale.is_empty() {
        let mut signatures = SetPool::new();
        let mut groups = Vec::with_capacity(stale.len());
        for state in stale.drain(..) {
            is_stale[state.index()] = false;
            if partition.members(partition.block_of(state) as usize).len() == 1 {
                continue;
            }
            moves.clear();
            moves.extend(
                nfa.moves(state)
                    .iter()
                    .map(|step| (step.symbol, partition.block_of(step.to))),
            );
            budget.spend(1 + moves.len())?;
            moves.sort_unstable();
            moves.dedup();
            signature.clear();
            for &(symbol, block) in &moves {
                signature
                    .extend([symbol.map_or(0, |id| id.index()), block as usize].map(StateId::new));
            }
            groups.push((signatures.intern(&signature), state));
        }
        let known = partition.len();
        let (bounds, states) = group_by_row(signatures.len(), groups.iter().copied());
        for group in bounds.windows(2) {
            states[group[0] as usize..group[1] as usize]
                .iter()
                .for_each(|&state| partition.mark(state));
            partition.split();
        }
        for moved in (known..partition.len()).flat_map(|block| partition.members(block)) {
            for &from in
                &sources[offsets[moved.index()] as usize..offsets[moved.index() + 1] as usize]
            {
                if !std::mem::replace(&mut is_stale[from.index()], true) {
                    stale.push(from);
                }
            }
        }
    }
    Ok(partition.into_classes())
}
