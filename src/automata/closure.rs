//! ε-closure.

use super::{Nfa, StateId};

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
