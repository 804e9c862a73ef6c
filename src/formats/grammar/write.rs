//! A DFA as a right-linear grammar.

use crate::automata::{Dfa, StateId};

/// A variable for each state but the dead one. `None` if the language has no word.
pub(crate) fn write(dfa: &Dfa) -> Option<String> {
    let alphabet = dfa.alphabet();
    let letters = "SABCDEFGHIJKLMNOPQRTUVWXYZ".chars().map(String::from);
    let free: Vec<_> = letters
        .filter(|letter| !alphabet.contains(letter))
        .collect();
    let variable = |state: StateId| match dfa.state_count() <= free.len() {
        true => free[state.index()].clone(),
        false => format!("<V{}>", state.index()),
    };
    let is_live = |state: &StateId| Some(*state) != dfa.dead_state();
    let mut lines = Vec::new();
    for state in dfa.states().filter(is_live) {
        let moves = alphabet
            .symbols()
            .iter()
            .zip(dfa.row(state))
            .filter(|(_, to)| is_live(to));
        let mut rights: Vec<_> = moves
            .map(|(symbol, &to)| right_side(&[symbol, &variable(to)]))
            .collect();
        rights.extend(dfa.is_accepting(state).then(|| right_side(&[])));
        lines.push(format!("{} → {}", variable(state), rights.join(" | ")));
    }
    (!lines.is_empty()).then(|| lines.join("\n"))
}

/// With spaces only where a symbol or a variable has a long name.
pub(super) fn right_side(symbols: &[&str]) -> String {
    let has_long_name = symbols.iter().any(|own| own.chars().nth(1).is_some());
    match symbols {
        [] => "ε".to_owned(),
        _ => symbols.join(if has_long_name { " " } else { "" }),
    }
}
