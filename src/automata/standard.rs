//! What is left of a machine without the names and order of its states, and without all that
//! does nothing.

use super::trim::restrict;
use super::{Edge, Nfa, StateId, useful};

/// A machine without ε-loops, without states that no accepted word passes through, and with
/// one state for all that have the same moves. The numbers of its states follow from its shape.
pub(crate) struct StandardForm {
    pub nfa: Nfa,
    /// How many of its states come from the first `named_states`. They are still the first.
    pub named_states: usize,
    /// If the states have only been reordered: the old number of each.
    pub old_states: Option<Vec<StateId>>,
}

/// A DFA of up to `needed_states` keeps those that have the same moves, as it has none to spare.
/// This takes up to a round for each state, and so is for small machines.
pub(crate) fn standard_form(nfa: &Nfa, named_states: usize, needed_states: usize) -> StandardForm {
    let is_useful = useful(nfa);
    let named_states = is_useful[..named_states].iter().filter(|&&is| is).count();
    let trimmed = restrict(nfa, &is_useful);
    let trimmed = renumbered(&trimmed, &trimmed.states().collect::<Vec<_>>());
    let count = trimmed.state_count();
    let numbers = if trimmed.is_deterministic() && count <= needed_states && count == named_states {
        breadth_first(&trimmed)
    } else {
        by_moves(&trimmed, named_states)
    };
    let standard = renumbered(&trimmed, &numbers);
    let mut old_states: Vec<_> = trimmed.states().collect();
    old_states.sort_by_key(|state| numbers[state.index()]);
    let size = |nfa: &Nfa| (nfa.state_count(), nfa.edge_count());
    StandardForm {
        named_states: count_of(&numbers[..named_states]),
        old_states: (size(&standard) == size(nfa)).then_some(old_states),
        nfa: standard,
    }
}

/// Of numbers that count up from 0, in any order and with repeats.
fn count_of(numbers: &[StateId]) -> usize {
    numbers.iter().max().map_or(0, |last| last.index() + 1)
}

/// States with one number become one, and ε-loops go.
fn renumbered(nfa: &Nfa, numbers: &[StateId]) -> Nfa {
    let number = |state: StateId| numbers[state.index()];
    let mut accepting = vec![false; count_of(numbers)];
    for state in nfa.states() {
        accepting[number(state).index()] = nfa.is_accepting(state);
    }
    let edges = nfa.edges().map(|edge| Edge {
        from: number(edge.from),
        to: number(edge.to),
        ..edge
    });
    let starts = nfa.starts().iter().copied().map(number).collect();
    Nfa::new(
        nfa.alphabet().clone(),
        starts,
        accepting,
        edges.filter(|edge| !edge.is_epsilon_loop()),
    )
}

/// Numbers the states of a DFA in the order of their least words.
fn breadth_first(dfa: &Nfa) -> Vec<StateId> {
    let mut order = dfa.starts().to_vec();
    let mut numbers = vec![StateId::default(); dfa.state_count()];
    let mut next = 0;
    while let Some(&state) = order.get(next) {
        numbers[state.index()] = StateId::new(next);
        for step in dfa.moves(state) {
            if !order.contains(&step.to) {
                order.push(step.to);
            }
        }
        next += 1;
    }
    numbers
}

/// Sorts the states by whether they accept, and then again and again by where their moves lead.
/// Those that are never parted are bisimilar, and share a number.
fn by_moves(nfa: &Nfa, named_states: usize) -> Vec<StateId> {
    let mut ranks = ranked(nfa, |state| {
        (state.index() >= named_states, nfa.is_accepting(state))
    });
    loop {
        let finer = ranked(nfa, |from| {
            let steps = nfa.moves(from).iter();
            let mut moves: Vec<_> = steps
                .map(|step| (step.symbol, ranks[step.to.index()]))
                .collect();
            moves.sort_unstable();
            moves.dedup();
            (ranks[from.index()], moves)
        });
        if finer == ranks {
            return ranks;
        }
        ranks = finer;
    }
}

/// For each state, how many different keys are less than its own.
fn ranked<Key: Ord>(nfa: &Nfa, key: impl Fn(StateId) -> Key) -> Vec<StateId> {
    let mut keyed: Vec<_> = nfa.states().map(|state| (key(state), state)).collect();
    keyed.sort_unstable();
    let mut ranks = vec![StateId::default(); nfa.state_count()];
    for (rank, alike) in keyed.chunk_by(|a, b| a.0 == b.0).enumerate() {
        for (_, state) in alike {
            ranks[state.index()] = StateId::new(rank);
        }
    }
    ranks
}
