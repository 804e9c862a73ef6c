//! Slow, obvious twins of the algorithms, and random machines to hold them against each other.

use std::collections::{BTreeSet, VecDeque};

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::{Alphabet, Budget, Dfa, Edge, Edit, Nfa, Op, Regex, StateId, SymbolId, Word};

pub(crate) const AMPLE: Budget = Budget {
    steps: 1 << 40,
    bytes: 1 << 32,
};

/// Only the first quarter of the cases are run, unless `NERODE_ALL_CASES` is set, as it is in CI.
pub(crate) fn seeded(cases: u32) -> Config {
    let runs_all = std::env::var_os("NERODE_ALL_CASES").is_some();
    Config {
        cases: if runs_all { cases } else { cases.div_ceil(4) },
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Seeded values, for a test that also counts how often its claim applies.
pub(crate) fn draws<S: Strategy>(count: u32, strategy: S) -> impl Iterator<Item = S::Value> {
    let mut runner = TestRunner::new(seeded(count));
    (0..count).map(move |_| strategy.new_tree(&mut runner).unwrap().current())
}

pub(crate) fn word(text: &str) -> Word {
    text.chars()
        .map(|symbol| symbol.to_string().into())
        .collect()
}

fn letters(count: usize) -> Alphabet {
    ["a", "b", "c"].into_iter().take(count).collect()
}

/// With ε-moves, several or no start states, and one to three symbols.
pub(crate) fn any_nfa(most_states: usize) -> impl Strategy<Value = Nfa> {
    (1..=most_states, 1..=3_usize).prop_flat_map(|(states, symbols)| {
        let state = (0..states).prop_map(StateId::new);
        let symbol = prop::option::weighted(0.85, (0..symbols).prop_map(SymbolId::new));
        let edge = (state.clone(), symbol, state.clone()).prop_map(|(from, symbol, to)| Edge {
            from,
            symbol,
            to,
        });
        let parts = (
            prop::collection::vec(state, 1..=2),
            prop::collection::vec(prop::bool::weighted(0.35), states),
            prop::collection::vec(edge, 0..=states * (symbols + 2)),
        );
        parts.prop_map(move |(starts, accepting, edges)| {
            Nfa::new(letters(symbols), starts, accepting, edges.into_iter())
        })
    })
}

/// Over {a, b}, with every operator of a textbook.
pub(crate) fn any_regex() -> impl Strategy<Value = Regex> {
    let symbol = |name: &str| Just(vec![Op::Symbol(name.into())]);
    let atom = prop_oneof![
        8 => symbol("a"),
        8 => symbol("b"),
        2 => Just(vec![Op::Epsilon]),
        1 => Just(vec![Op::Nothing]),
    ];
    let ops = atom.prop_recursive(4, 16, 2, |part| {
        let joins = prop::sample::select(vec![Op::Concat, Op::Concat, Op::Union]);
        let repeats = prop::sample::select(vec![Op::Star, Op::Star, Op::Plus, Op::Optional]);
        prop_oneof![
            2 => (part.clone(), part.clone(), joins).prop_map(|(a, b, op)| [a, b, vec![op]].concat()),
            1 => (part, repeats).prop_map(|(a, op)| [a, vec![op]].concat()),
        ]
    });
    ops.prop_map(Regex)
}

/// Deterministic over {a, b}; each move is there with the probability `filled`, up to rounding.
pub(crate) fn any_dfa(most_states: usize, filled: f64) -> impl Strategy<Value = Nfa> {
    (1..=most_states).prop_flat_map(move |states| {
        let cells = prop::collection::vec((0..states, 0.0..1.0), 2 * states);
        (prop::collection::vec(any::<bool>(), states), cells).prop_map(move |(accepting, cells)| {
            let present = cells
                .iter()
                .enumerate()
                .filter(|(_, cell)| cell.1 <= filled);
            let edges = present.map(|(cell, &(to, _))| Edge {
                from: StateId::new(cell / 2),
                symbol: Some(SymbolId::new(cell % 2)),
                to: StateId::new(to),
            });
            Nfa::new(letters(2), vec![StateId::new(0)], accepting, edges)
        })
    })
}

pub(crate) fn closure(nfa: &Nfa, mut set: BTreeSet<StateId>) -> BTreeSet<StateId> {
    while let Some(edge) = nfa
        .edges()
        .find(|e| e.symbol.is_none() && set.contains(&e.from) && !set.contains(&e.to))
    {
        set.insert(edge.to);
    }
    set
}

fn first_set(nfa: &Nfa) -> BTreeSet<StateId> {
    closure(nfa, nfa.starts().iter().copied().collect())
}

fn next_set(nfa: &Nfa, set: &BTreeSet<StateId>, symbol: &str) -> BTreeSet<StateId> {
    let reads = |edge: &Edge| {
        edge.symbol
            .is_some_and(|id| &**nfa.alphabet().name(id) == symbol)
    };
    closure(
        nfa,
        nfa.edges()
            .filter(|edge| set.contains(&edge.from) && reads(edge))
            .map(|edge| edge.to)
            .collect(),
    )
}

pub(crate) fn accepts(nfa: &Nfa, word: &Word) -> bool {
    let set = word
        .iter()
        .fold(first_set(nfa), |set, symbol| next_set(nfa, &set, symbol));
    set.iter().any(|&state| nfa.is_accepting(state))
}

/// Every word up to a length, least first.
pub(crate) fn all_words(alphabet: &Alphabet, longest: usize) -> Vec<Word> {
    let (mut words, mut next) = (vec![Word::new()], 0);
    while let Some(word) = words.get(next).filter(|word| word.len() < longest).cloned() {
        words.extend(
            alphabet
                .symbols()
                .iter()
                .map(|symbol| [&word[..], std::slice::from_ref(symbol)].concat()),
        );
        next += 1;
    }
    words
}

/// The least word on whose two verdicts `wanted` holds.
pub(crate) fn least(a: &Nfa, b: &Nfa, wanted: impl Fn(bool, bool) -> bool) -> Option<Word> {
    let mut queue = VecDeque::from([(first_set(a), first_set(b), Word::new())]);
    let mut seen = BTreeSet::new();
    while let Some((x, y, word)) = queue.pop_front() {
        if wanted(
            x.iter().any(|&s| a.is_accepting(s)),
            y.iter().any(|&s| b.is_accepting(s)),
        ) {
            return Some(word);
        }
        if seen.insert((x.clone(), y.clone())) {
            for symbol in a.alphabet().union(b.alphabet()).symbols() {
                let longer = [&word[..], std::slice::from_ref(symbol)].concat();
                queue.push_back((next_set(a, &x, symbol), next_set(b, &y, symbol), longer));
            }
        }
    }
    None
}

pub(crate) fn equivalent(a: &Nfa, b: &Nfa) -> bool {
    least(a, b, |x, y| x != y).is_none()
}

/// The greatest bisimulation, by striking out pairs. On a DFA this is table filling.
pub(crate) fn bisimilar(nfa: &Nfa) -> BTreeSet<(StateId, StateId)> {
    let all = nfa.states().flat_map(|a| nfa.states().map(move |b| (a, b)));
    let mut pairs: BTreeSet<_> = all
        .filter(|&(a, b)| nfa.is_accepting(a) == nfa.is_accepting(b))
        .collect();
    loop {
        let old = pairs.clone();
        let follows = |a, b| {
            nfa.moves(a).iter().all(|step| {
                nfa.targets(b, step.symbol)
                    .any(|to| old.contains(&(step.to, to)))
            })
        };
        pairs.retain(|&(a, b)| follows(a, b) && follows(b, a));
        if pairs == old {
            return pairs;
        }
    }
}

pub(crate) fn is_minimal(dfa: &Dfa) -> bool {
    bisimilar(&dfa.to_nfa()).len() == dfa.state_count()
}

/// Every edit that adds no state and no ε-move.
pub(crate) fn single_edits(nfa: &Nfa) -> Vec<Edit> {
    let mut edits: Vec<_> = nfa
        .states()
        .flat_map(|s| [Edit::ToggleAccept(s), Edit::SetStart(s)])
        .collect();
    for edge in nfa.edges() {
        edits.push(Edit::Remove(edge));
        edits.extend(nfa.states().map(|to| Edit::Redirect(edge, to)));
        edits.extend(
            nfa.alphabet()
                .ids()
                .map(|symbol| Edit::Relabel(edge, symbol)),
        );
    }
    for (from, to) in nfa
        .states()
        .flat_map(|from| nfa.states().map(move |to| (from, to)))
    {
        edits.extend(nfa.alphabet().ids().map(|id| {
            Edit::Add(Edge {
                from,
                symbol: Some(id),
                to,
            })
        }));
    }
    edits
}

/// The machine after one edit.
pub(crate) fn with_edit(nfa: &Nfa, edit: Edit) -> Nfa {
    let edited = super::repair::edited(nfa, &[edit]);
    let is_old: Vec<_> = edited
        .states()
        .map(|state| state.index() < nfa.state_count())
        .collect();
    super::trim::restrict(&edited, &is_old)
}

/// The same machine with its states in another order.
pub(crate) fn shuffled(nfa: &Nfa, mut seed: u64) -> Nfa {
    let mut old: Vec<_> = nfa.states().collect();
    for last in 1..old.len() {
        old.swap(last, (seed % (last as u64 + 1)) as usize);
        seed /= last as u64 + 1;
    }
    let new = |state| StateId::new(old.iter().position(|&other| other == state).unwrap());
    let edges = nfa.edges().map(|edge| Edge {
        from: new(edge.from),
        to: new(edge.to),
        ..edge
    });
    let starts = nfa.starts().iter().map(|&state| new(state)).collect();
    let accepting = old.iter().map(|&state| nfa.is_accepting(state)).collect();
    Nfa::new(nfa.alphabet().clone(), starts, accepting, edges)
}

/// Each two states that are in one class.
pub(crate) fn same_class(classes: &[StateId]) -> BTreeSet<(StateId, StateId)> {
    let states = StateId::range(classes.len());
    let pairs = states
        .clone()
        .flat_map(|a| states.clone().map(move |b| (a, b)));
    pairs
        .filter(|(a, b)| classes[a.index()] == classes[b.index()])
        .collect()
}
