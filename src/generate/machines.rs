//! Random automata and expressions that are fit to be given.

use super::dice::Dice;
use super::draft::BUDGET;
use crate::automata::{
    Edge, Nfa, Op, Regex, StateId, SymbolId, canonical, subset_construction, useful,
};
use crate::machine::{Machine, Names};

/// With its states called by this letter and their numbers.
pub(super) fn named(letter: char, nfa: Nfa) -> Machine {
    let mut names = Names::default();
    for state in nfa.states() {
        names.push(&format!("{letter}{}", state.index()));
    }
    Machine::new(nfa, names)
}

/// A minimal DFA with so many states. `None` if the draw is not minimal.
pub(super) fn minimal_dfa(dice: &mut Dice, states: usize) -> Option<Nfa> {
    let symbols = dice.alphabet.len();
    let mut table: Vec<_> = (0..states * symbols).map(|_| dice.below(states)).collect();
    // Each state is reached by a move of its own from an earlier one.
    let mut free: Vec<usize> = Vec::new();
    for state in 1..states {
        free.extend((state - 1) * symbols..state * symbols);
        table[free.swap_remove(dice.below(free.len()))] = state;
    }
    let accepting = (0..states).map(|_| dice.below(5) < 2).collect();
    let minimal = canonical(&of_table(dice, &table, accepting), BUDGET).ok()?;
    (minimal.state_count() == states).then(|| minimal.to_nfa())
}

/// The same language, with twins of some states. `None` if no twin can be reached.
pub(super) fn with_twins(dice: &mut Dice, dfa: &Nfa) -> Option<Nfa> {
    let states = dfa.state_count();
    let mut originals: Vec<_> = dfa.states().collect();
    for _ in 0..dice.within(2..=states / 2 + 1) {
        originals.push(StateId::new(dice.below(states)));
    }
    let mut table = Vec::new();
    for &original in &originals {
        for step in dfa.moves(original) {
            let twins: Vec<_> = (0..originals.len())
                .filter(|&own| originals[own] == step.to)
                .collect();
            table.push(dice.pick(&twins));
        }
    }
    let accepting = originals.iter().map(|&own| dfa.is_accepting(own)).collect();
    // This numbers the states anew, so that the twins do not come last.
    let padded = subset_construction(&of_table(dice, &table, accepting), BUDGET).ok()?;
    (padded.dfa.state_count() == originals.len()).then(|| padded.dfa.to_nfa())
}

/// The same DFA with one move sent elsewhere.
pub(super) fn with_one_change(dice: &mut Dice, dfa: &Nfa) -> Nfa {
    let mut table: Vec<_> = dfa.edges().map(|edge| edge.to.index()).collect();
    let cell = dice.below(table.len());
    table[cell] = dice.below(dfa.state_count());
    of_table(dice, &table, dfa.accepting().to_vec())
}

fn of_table(dice: &Dice, table: &[usize], accepting: Vec<bool>) -> Nfa {
    let symbols = dice.alphabet.len();
    let edges = table.iter().enumerate().map(|(cell, &to)| Edge {
        from: StateId::new(cell / symbols),
        symbol: Some(SymbolId::new(cell % symbols)),
        to: StateId::new(to),
    });
    Nfa::new(
        dice.alphabet.clone(),
        vec![StateId::new(0)],
        accepting,
        edges,
    )
}

/// An NFA with so many states and ε-moves. `None` if one of its states or symbols is of no use.
pub(super) fn nfa(dice: &mut Dice, states: usize, epsilon_moves: usize) -> Option<Nfa> {
    let symbols = dice.alphabet.len();
    let mut ends: Vec<_> = (1..states)
        .map(|to| (to - 1 - dice.below(to.min(2)), to))
        .collect();
    for _ in 0..dice.within(2..=states * symbols / 2 + 1) + epsilon_moves / 2 {
        ends.push((dice.below(states), dice.below(states)));
    }
    let mut edges = Vec::new();
    for (from, to) in ends {
        edges.push(Edge {
            from: StateId::new(from),
            symbol: Some(SymbolId::new(dice.below(symbols))),
            to: StateId::new(to),
        });
    }
    for _ in 0..epsilon_moves {
        let number = dice.below(edges.len());
        edges[number].symbol = None;
    }
    let accepting = (1..=states)
        .map(|number| number == states || dice.one_in(6))
        .collect();
    let edges = edges.into_iter().filter(|edge| !edge.is_epsilon_loop());
    let nfa = Nfa::new(
        dice.alphabet.clone(),
        vec![StateId::new(0)],
        accepting,
        edges,
    );
    let is_all_used = !useful(&nfa).contains(&false) && nfa.used_symbols().len() == symbols;
    (is_all_used && nfa.has_epsilon() == (epsilon_moves > 0)).then_some(nfa)
}

/// An expression with so many symbols, and a star. `None` if it has none, or repeats itself.
pub(super) fn regex(dice: &mut Dice, symbols: usize) -> Option<Regex> {
    let mut parts: Vec<_> = (0..symbols)
        .map(|_| vec![Op::Symbol(dice.symbol())])
        .collect();
    loop {
        let at = dice.below(parts.len());
        if dice.one_in(3) && !parts[at].contains(&Op::Star) {
            parts[at].push(Op::Star);
        }
        if parts.len() < 2 {
            let whole = parts.pop()?;
            return whole.contains(&Op::Star).then_some(Regex(whole));
        }
        let at = dice.below(parts.len() - 1);
        let right = parts.remove(at + 1);
        let join = dice.pick(&[Op::Concat, Op::Concat, Op::Union]);
        if join == Op::Union
            && (parts[at] == right
                || [&parts[at], &right]
                    .iter()
                    .any(|own| own.last() == Some(&join)))
        {
            return None;
        }
        parts[at].extend(right.into_iter().chain([join]));
    }
}
