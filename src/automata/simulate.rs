//! Running a machine on one word.

use foldhash::HashSet;

use super::{Edge, Nfa, StateId, Symbol, epsilon_closure};

/// The ε-closed set of states that `symbol` leads to from `set`.
pub(crate) fn step(nfa: &Nfa, set: &[StateId], symbol: &str) -> Vec<StateId> {
    let Some(id) = nfa.alphabet().find(symbol) else {
        return Vec::new();
    };
    let targets: Vec<_> = set
        .iter()
        .flat_map(|&state| nfa.targets(state, Some(id)))
        .collect();
    epsilon_closure(nfa, &targets)
}

/// The set of states before the first symbol and after each one.
pub(crate) fn trace(nfa: &Nfa, word: &[Symbol]) -> impl Iterator<Item = Vec<StateId>> {
    let mut symbols = word.iter();
    let first = epsilon_closure(nfa, nfa.starts());
    std::iter::successors(Some(first), move |set| {
        Some(step(nfa, set, symbols.next()?))
    })
}

pub(crate) fn accepts(nfa: &Nfa, word: &[Symbol]) -> bool {
    trace(nfa, word)
        .last()
        .is_some_and(|set| nfa.any_accepting(&set))
}

/// One path through a machine.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub start: StateId,
    pub edges: Vec<Edge>,
    /// How many symbols it reads: fewer than the word has if it gets stuck.
    pub read: usize,
}

/// A shortest accepting path if there is one, else a path that reads as much of the word as any.
/// The cost is the length of the word times the size of the machine.
pub(crate) fn run(nfa: &Nfa, word: &[Symbol]) -> Option<Run> {
    struct Visit {
        state: StateId,
        read: usize,
        came_by: Option<(usize, Edge)>,
    }
    let mut visits: Vec<_> = nfa
        .starts()
        .iter()
        .map(|&state| Visit {
            state,
            read: 0,
            came_by: None,
        })
        .collect();
    let mut seen: HashSet<_> = nfa.starts().iter().map(|&state| (state, 0)).collect();
    let (mut next, mut best) = (0, 0);
    while let Some(&Visit {
        state: from, read, ..
    }) = visits.get(next)
    {
        if read == word.len() && nfa.is_accepting(from) {
            best = next;
            break;
        }
        if read > visits[best].read {
            best = next;
        }
        let reading = word
            .get(read)
            .and_then(|symbol| nfa.alphabet().find(symbol));
        for (symbol, read) in reading
            .map(|id| (Some(id), read + 1))
            .into_iter()
            .chain([(None, read)])
        {
            for to in nfa
                .targets(from, symbol)
                .filter(|&to| seen.insert((to, read)))
            {
                visits.push(Visit {
                    state: to,
                    read,
                    came_by: Some((next, Edge { from, symbol, to })),
                });
            }
        }
        next += 1;
    }
    let read = visits.get(best)?.read;
    let mut edges = Vec::new();
    while let Some((previous, edge)) = visits[best].came_by {
        edges.push(edge);
        best = previous;
    }
    edges.reverse();
    Some(Run {
        start: visits[best].state,
        edges,
        read,
    })
}
