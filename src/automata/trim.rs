//! Dropping the states that no accepted word passes through.

use super::nfa::Move;
use super::{Edge, Nfa, StateId};

pub(crate) fn reachable(nfa: &Nfa) -> Vec<bool> {
    reached_from(nfa.starts().to_vec(), nfa, |state| nfa.moves(state))
}

fn reached_from<'a>(
    mut queue: Vec<StateId>,
    nfa: &Nfa,
    moves_of: impl Fn(StateId) -> &'a [Move],
) -> Vec<bool> {
    let mut seen = vec![false; nfa.state_count()];
    queue.iter().for_each(|state| seen[state.index()] = true);
    // First in, first out: the next states are known early, so their cache misses overlap.
    let mut next = 0;
    while let Some(&state) = queue.get(next) {
        next += 1;
        for step in moves_of(state) {
            if !std::mem::replace(&mut seen[step.to.index()], true) {
                queue.push(step.to);
            }
        }
    }
    seen
}

/// The states that can reach an accepting state.
pub(crate) fn live(nfa: &Nfa) -> Vec<bool> {
    let entries = nfa.entries();
    reached_from(nfa.accepting_states().collect(), nfa, |state| {
        entries.of(state)
    })
}

/// The states that are reachable and can reach an accepting state.
pub(crate) fn useful(nfa: &Nfa) -> Vec<bool> {
    reachable(nfa)
        .into_iter()
        .zip(live(nfa))
        .map(|(a, b)| a && b)
        .collect()
}

pub(crate) fn trim(nfa: &Nfa) -> Nfa {
    restrict(nfa, &useful(nfa))
}

/// The same states, with only the moves that an accepted word passes along.
pub(crate) fn without_useless_moves(nfa: &Nfa) -> Nfa {
    let is_useful = useful(nfa);
    let matters = |edge: &Edge| is_useful[edge.from.index()] && is_useful[edge.to.index()];
    let (starts, accepting) = (nfa.starts().to_vec(), nfa.accepting().to_vec());
    Nfa::new(
        nfa.alphabet().clone(),
        starts,
        accepting,
        nfa.edges().filter(matters),
    )
}

/// The machine on the states marked in `keep`, in their old order.
pub(super) fn restrict(nfa: &Nfa, keep: &[bool]) -> Nfa {
    let ids = kept_ids(keep);
    let starts = nfa
        .starts()
        .iter()
        .filter_map(|state| ids[state.index()])
        .collect();
    let kept = nfa.states().filter(|state| keep[state.index()]);
    let accepting = kept.map(|state| nfa.is_accepting(state)).collect();
    let edges = nfa.edges().filter_map(|edge| {
        Some(Edge {
            from: ids[edge.from.index()]?,
            to: ids[edge.to.index()]?,
            ..edge
        })
    });
    Nfa::new(nfa.alphabet().clone(), starts, accepting, edges)
}

/// What each state is called after `restrict`.
pub(super) fn kept_ids(keep: &[bool]) -> Vec<Option<StateId>> {
    let mut ids = StateId::range(keep.len());
    keep.iter()
        .map(|&kept| if kept { ids.next() } else { None })
        .collect()
}
