//! A machine as the page's editor holds it. It is graded as the YAML that it writes, so it
//! gets the verdict of a file.

use std::collections::BTreeMap;
use std::fmt::Display;

use serde::{Deserialize, Serialize};

use crate::automata::Alphabet;
use crate::machine::diagram::{grid, lay_out};
use crate::machine::{Form, Machine, Point};
use crate::text::yaml::scalar;

/// How far from the top and the left a state keeps, for its loop and its start arrow.
const MARGIN: f64 = 90.0;
const GRID_STEP: f64 = 150.0;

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
    /// Its author's claim about the words that lead to it.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub means: String,
}

/// All the moves from one state to another, which are given by their numbers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Arrow {
    pub from: usize,
    pub to: usize,
    /// What stands between the commas of its label. The empty text is ε.
    pub parts: Vec<String>,
}

/// One line of a drawing's YAML.
pub(super) struct Line {
    pub text: String,
    /// The state or arrow that it is about, as diagrams name them: `3` or `3-4`.
    pub part: Option<String>,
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
            let meaning = machine
                .meanings
                .iter()
                .find(|meaning| meaning.state == state);
            states.push(State {
                name: machine.name(state).to_owned(),
                x: x.round(),
                y: y.round(),
                start: nfa.is_start(state),
                accepting: nfa.is_accepting(state),
                means: meaning
                    .map(|meaning| meaning.claim.clone())
                    .unwrap_or_default(),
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

    /// JFLAP's constructions write a state's set under it, and a drawing has only names.
    pub fn name_by_captions(&mut self, machine: &Machine) {
        for (state, caption) in &machine.captions {
            let name = format!("{{{}}}", caption.trim_matches(['{', '}', ' ']));
            if !caption.trim().is_empty() && self.states.iter().all(|other| other.name != name) {
                self.states[state.index()].name = name;
            }
        }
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

    /// With a line for each state, label and meaning. The drawing must be whole.
    pub fn yaml(&self, alphabet: &Alphabet) -> Vec<Line> {
        let name = |number: usize| scalar(&self.states[number].name);
        let (mut states, mut moves, mut meanings) = (Vec::new(), Vec::new(), Vec::new());
        for (number, state) in self.states.iter().enumerate() {
            states.push(Line::about(number, format!("- {}", name(number))));
            if !state.means.trim().is_empty() {
                let entry = format!("{}: {}", name(number), scalar(&state.means));
                meanings.push(Line::about(number, entry));
            }
        }
        for arrow @ &Arrow { from, to, .. } in &self.arrows {
            for label in arrow.labels(alphabet) {
                let triple = format!("- [{}, {}, {}]", name(from), scalar(&label), name(to));
                moves.push(Line::about(format_args!("{from}-{to}"), triple));
            }
        }
        let mut lines = section("states", states);
        lines.push(self.marked("start", |state| state.start));
        lines.push(self.marked("accept", |state| state.accepting));
        lines.extend(section("transitions", moves));
        if !meanings.is_empty() {
            lines.extend(section("means", meanings));
        }
        lines
    }

    fn marked(&self, key: &str, is_marked: fn(&State) -> bool) -> Line {
        let states = self.states.iter().filter(|state| is_marked(state));
        let names: Vec<_> = states.map(|state| scalar(&state.name)).collect();
        let text = format!("{key}: [{}]\n", names.join(", "));
        Line { text, part: None }
    }
}

impl Arrow {
    /// A symbol is a label by itself, whatever it is. Other parts may need their
    /// neighbours, as in `0, …, 3`, so they stay together.
    fn labels(&self, alphabet: &Alphabet) -> Vec<String> {
        let is_plain = |part: &String| part.is_empty() || alphabet.contains(part);
        if self.parts.iter().all(is_plain) {
            return self.parts.clone();
        }
        let parts: Vec<_> = self.parts.iter().map(|part| spelt(part)).collect();
        vec![parts.join(", ")]
    }
}

impl Line {
    fn about(part: impl Display, item: String) -> Self {
        Self {
            text: format!("  {item}\n"),
            part: Some(part.to_string()),
        }
    }
}

fn section(key: &str, mut items: Vec<Line>) -> Vec<Line> {
    let value = if items.is_empty() { " []" } else { "" };
    let text = format!("{key}:{value}\n");
    items.insert(0, Line { text, part: None });
    items
}

fn spelt(part: &str) -> &str {
    if part.is_empty() { "ε" } else { part }
}

/// Those of the machine's diagram, or a grid if it is too large for one.
fn places(machine: &Machine) -> Vec<Point> {
    let places: Vec<_> = match lay_out(machine) {
        Some(diagram) => diagram.states.iter().map(|state| state.centre).collect(),
        None => grid(machine.named_states, GRID_STEP),
    };
    let least = |of: fn(&Point) -> f64| places.iter().map(of).fold(f64::INFINITY, f64::min);
    let shift = Point::new(MARGIN - least(|at| at.x), MARGIN - least(|at| at.y));
    places.iter().map(|&place| place + shift).collect()
}
