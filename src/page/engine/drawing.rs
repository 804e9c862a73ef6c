//! A machine as the page's editor holds it. It is graded as the YAML that it writes, so it
//! gets the verdict of a file.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::automata::Alphabet;
use crate::machine::diagram::lay_out;
use crate::machine::{Form, Machine, Point};
use crate::text::yaml::scalar;

/// How far from the top and the left a state keeps, for its loop and its start arrow.
const MARGIN: f64 = 90.0;
const GRID_STEP: f64 = 150.0;
/// The lines of the YAML before the first state, and between the states and the moves.
const LINES_BEFORE_STATES: usize = 1;
const LINES_BEFORE_MOVES: usize = 3;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Drawing {
    pub states: Vec<State>,
    pub arrows: Vec<Arrow>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct State {
    pub name: String,
    pub x: f64,
    pub y: f64,
    pub start: bool,
    pub accepting: bool,
}

/// All the moves from one state to another, which are given by their numbers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Arrow {
    pub from: usize,
    pub to: usize,
    /// What stands between the commas of its label. The empty text is ε.
    pub parts: Vec<String>,
}

/// One label of an arrow, which takes one line of the YAML.
struct Move<'a> {
    arrow: &'a Arrow,
    label: String,
}

impl Drawing {
    /// The author's own states and arrows. `None` for an expression, which has none.
    pub fn of(machine: &Machine) -> Option<Self> {
        if machine.form != Form::Automaton {
            return None;
        }
        let nfa = &machine.nfa;
        let mut states = Vec::new();
        for (state, Point { x, y }) in machine.named().zip(places(machine)) {
            states.push(State {
                name: machine.name(state).to_owned(),
                x: x.round(),
                y: y.round(),
                start: nfa.is_start(state),
                accepting: nfa.is_accepting(state),
            });
        }
        let mut labels = BTreeMap::<_, Vec<String>>::new();
        for edge in nfa.edges() {
            if machine.is_named(edge.from) && machine.is_named(edge.to) {
                let symbol = edge.symbol.map_or("", |id| nfa.alphabet().name(id));
                let parts = labels.entry((edge.from, edge.to)).or_default();
                parts.push(symbol.to_owned());
            }
        }
        for edge in &machine.long_edges {
            let parts = labels.entry((edge.from, edge.to)).or_default();
            parts.push(edge.label.clone());
        }
        let mut arrows = Vec::new();
        for ((from, to), parts) in labels {
            let (from, to) = (from.index(), to.index());
            arrows.push(Arrow { from, to, parts });
        }
        Some(Self { states, arrows })
    }

    /// Whether every arrow joins two of its states.
    pub fn is_whole(&self) -> bool {
        let count = self.states.len();
        let mut arrows = self.arrows.iter();
        arrows.all(|arrow| arrow.from < count && arrow.to < count)
    }

    /// Where each state is.
    pub fn positions(&self) -> Vec<Point> {
        let place = |state: &State| Point::new(state.x, state.y);
        self.states.iter().map(place).collect()
    }

    /// With a line for each state and for each label. It must be whole.
    pub fn yaml(&self, alphabet: &Alphabet) -> String {
        let name = |number: usize| scalar(&self.states[number].name);
        let marked = |is_marked: fn(&State) -> bool| {
            let states = self.states.iter().filter(|state| is_marked(state));
            let names: Vec<_> = states.map(|state| scalar(&state.name)).collect();
            names.join(", ")
        };
        let mut text = "states:\n".to_owned();
        for number in 0..self.states.len() {
            text += &format!("  - {}\n", name(number));
        }
        text += &format!("start: [{}]\n", marked(|state| state.start));
        text += &format!("accept: [{}]\n", marked(|state| state.accepting));
        let moves = self.moves(alphabet);
        text += if moves.is_empty() {
            "transitions: []\n"
        } else {
            "transitions:\n"
        };
        for Move { arrow, label } in moves {
            let (from, to) = (name(arrow.from), name(arrow.to));
            text += &format!("  - [{from}, {}, {to}]\n", scalar(&label));
        }
        text
    }

    /// The state or arrow on a line of that YAML, as diagrams name them: `3` or `3-4`.
    pub fn part_on(&self, line: usize, alphabet: &Alphabet) -> Option<String> {
        let number = line.checked_sub(LINES_BEFORE_STATES + 1)?;
        if number < self.states.len() {
            return Some(number.to_string());
        }
        let number = number.checked_sub(self.states.len() + LINES_BEFORE_MOVES)?;
        let Arrow { from, to, .. } = self.moves(alphabet).get(number)?.arrow;
        Some(format!("{from}-{to}"))
    }

    /// A symbol is a label by itself, whatever it is. Other parts may need their
    /// neighbours, as in `0, …, 3`, so they stay together.
    fn moves(&self, alphabet: &Alphabet) -> Vec<Move<'_>> {
        let mut moves = Vec::new();
        for arrow in &self.arrows {
            let is_plain = |part: &String| part.is_empty() || alphabet.contains(part);
            let labels = if arrow.parts.iter().all(is_plain) {
                arrow.parts.clone()
            } else {
                let parts: Vec<_> = arrow.parts.iter().map(|part| spelt(part)).collect();
                vec![parts.join(", ")]
            };
            moves.extend(labels.into_iter().map(|label| Move { arrow, label }));
        }
        moves
    }
}

fn spelt(part: &str) -> &str {
    if part.is_empty() { "ε" } else { part }
}

/// Those of the machine's diagram, or a grid if it is too large for one.
fn places(machine: &Machine) -> Vec<Point> {
    let mut places = Vec::new();
    match lay_out(machine) {
        Some(diagram) => places.extend(diagram.states.iter().map(|state| state.centre)),
        None => {
            let columns = machine.named_states.isqrt().max(1);
            for number in 0..machine.named_states {
                let (column, row) = (number % columns, number / columns);
                places.push(Point::new(column as f64, row as f64) * GRID_STEP);
            }
        }
    }
    let least = |of: fn(&Point) -> f64| places.iter().map(of).fold(f64::INFINITY, f64::min);
    let shift = Point::new(MARGIN - least(|at| at.x), MARGIN - least(|at| at.y));
    places.iter().map(|&place| place + shift).collect()
}
