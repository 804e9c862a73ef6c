//! ε-closure, and ε-removal that keeps the states.

use super::{Budget, Edge, Nfa, Spent, StateId};

/// Extends `set`, whose members are marked in `seen`, along ε-moves. Returns the steps taken.
pub(super) fn close(nfa: &Nfa, set: &mut Vec<StateId>, seen: &mut [bool]) -> usize {
    let (mut next, mut steps) = (0, 0);
    while let Some(&state) = set.get(next) {
        next += 1;
        for step in nfa
            .moves(state)
            .iter()
            .take_while(|step| step.symbol.is_none())
        {
            steps += 1;
            if !std::mem::replace(&mut seen[step.to.index()], true) {
                set.push(step.to);
            }
        }
    }
    steps + next
}

/// The sorted set of states that ε-moves lead to from `states`, these included.
pub(crate) fn epsilon_closure(nfa: &Nfa, states: &[StateId]) -> Vec<StateId> {
    let mut seen = vec![false; nfa.state_count()];
    let mut set = states.to_vec();
    set.retain(|state| !std::mem::replace(&mut seen[state.index()], true));
    close(nfa, &mut set, &mut seen);
    set.sort_unstable();
    set
}

/// Hopcroft and Ullman's construction: δ′(q, a) is the closure of the moves on `a` from the closure
/// of `q`, and a start state becomes accepting if its closure holds an accepting state.
pub(crate) fn remove_epsilon(nfa: &Nfa, mut budget: Budget) -> Result<Nfa, Spent> {
    let mut successors = super::sets::Successors::new(nfa);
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
