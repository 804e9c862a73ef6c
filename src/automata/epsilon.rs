//! ε-removal that keeps the states.

use super::closure::close;
use super::sets::Successors;
use super::{Budget, Edge, Nfa, Spent, StateId};

/// Hopcroft and Ullman's construction: δ′(q, a) is the closure of the moves on `a` from the closure
/// of `q`, and a start state becomes accepting if its closure holds an accepting state.
pub(crate) fn remove_epsilon(nfa: &Nfa, mut budget: Budget) -> Result<Nfa, Spent> {
    let mut successors = Successors::new(nfa);
    let mut accepting = nfa.accepting().to_vec();
    let mut edges = Vec::new();
    for_each_closure(nfa, |from, closure, steps| {
        accepting[from.index()] |= nfa.is_start(from) && nfa.any_accepting(closure);
        budget.spend(steps + successors.compute(nfa, closure))?;
        for (symbol, targets) in nfa.alphabet().ids().zip(&successors.by_symbol) {
            edges.extend(targets.iter().map(|&to| Edge {
                from,
                symbol: Some(symbol),
                to,
            }));
        }
        budget.hold(EDGE_BYTES * edges.len())
    })?;
    Ok(Nfa::new(
        nfa.alphabet().clone(),
        nfa.starts().to_vec(),
        accepting,
        edges.iter().copied(),
    ))
}

/// Closes before each move only. That gives far fewer moves than the textbook's construction.
pub(super) fn remove_epsilon_sparsely(nfa: &Nfa, mut budget: Budget) -> Result<Nfa, Spent> {
    let mut accepting = Vec::with_capacity(nfa.state_count());
    let mut edges = Vec::new();
    for_each_closure(nfa, |from, closure, steps| {
        accepting.push(nfa.any_accepting(closure));
        let before = edges.len();
        let moves = closure.iter().flat_map(|&state| nfa.moves(state));
        let reading = moves.filter(|step| step.symbol.is_some());
        edges.extend(reading.map(|step| Edge {
            from,
            symbol: step.symbol,
            to: step.to,
        }));
        budget.spend(steps + edges.len() - before)?;
        budget.hold(EDGE_BYTES * edges.len())
    })?;
    Ok(Nfa::new(
        nfa.alphabet().clone(),
        nfa.starts().to_vec(),
        accepting,
        edges.iter().copied(),
    ))
}

/// An edge in the list, and again in the machine built from it.
const EDGE_BYTES: usize = 20;

fn for_each_closure(
    nfa: &Nfa,
    mut visit: impl FnMut(StateId, &[StateId], usize) -> Result<(), Spent>,
) -> Result<(), Spent> {
    let mut seen = vec![false; nfa.state_count()];
    let mut closure = Vec::new();
    for state in nfa.states() {
        closure.push(state);
        seen[state.index()] = true;
        let steps = close(nfa, &mut closure, &mut seen);
        visit(state, &closure, steps)?;
        closure
            .drain(..)
            .for_each(|member| seen[member.index()] = false);
    }
    Ok(())
}
