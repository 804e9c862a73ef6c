//! Where states need not be declared, a misspelt name makes a new state without moves.

use super::{Form, Machine};
use crate::automata::StateId;
use crate::text::phrase::{did_you_mean, quoted};
use crate::text::{Code, Finding, message};

/// A larger machine was written by a program.
const MOST_STATES: usize = 200;

impl Machine {
    /// A warning for each state without moves whose name is nearly that of one with moves.
    pub fn misspellings(&self) -> Vec<Finding> {
        if self.form != Form::Automaton || self.named_states > MOST_STATES {
            return Vec::new();
        }
        let has_moves = |&state: &StateId| !self.nfa.moves(state).is_empty();
        let mut warnings = Vec::new();
        for state in self.named().filter(|state| !has_moves(state)) {
            let name = self.name(state);
            let others = self.named().filter(has_moves).map(|other| self.name(other));
            let is_alone = self.is_marked_but_untouched(state);
            let likely = others
                .filter(|other| looks_the_same(name, other) || is_alone && is_a_slip(name, other));
            if let Some(help) = did_you_mean(name, likely) {
                let message = message!("{} is a state of its own, with no moves", quoted(name));
                let warning = Finding::warning(Code::MisspeltState, message).help(help);
                warnings.push(self.locate(state, warning));
            }
        }
        warnings
    }

    fn is_marked_but_untouched(&self, state: StateId) -> bool {
        let nfa = &self.nfa;
        let is_marked = nfa.starts().contains(&state) || nfa.accepting()[state.index()];
        is_marked && nfa.edges().all(|edge| edge.to != state)
    }
}

/// But for case, separators, and letters that look like digits.
fn looks_the_same(one: &str, other: &str) -> bool {
    let look = |name: &str| {
        name.to_lowercase()
            .replace(['_', '-', ' '], "")
            .replace('l', "1")
            .replace('o', "0")
    };
    look(one) == look(other)
}

/// `q3` beside `q2`, and `c` beside `b`, are other states.
fn is_a_slip(name: &str, other: &str) -> bool {
    let letters = |name: &str| name.replace(|c: char| c.is_ascii_digit(), "");
    name.chars().count() > 1 && letters(name) != letters(other)
}
