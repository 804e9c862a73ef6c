//! An automaton as its author wrote it.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::Diagnostic;
use super::names::Names;
use super::phrase::{clipped, listed};
use crate::automata::{Edge, Nfa, StateId, Subsets, reachable};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub x: f64,
    /// Grows downwards.
    pub y: f64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Automaton,
    Regex(String),
    Grammar,
}

/// An edge whose label is a word or an expression. The machine has hidden states for it.
#[derive(Clone, Debug)]
pub(crate) struct LongEdge {
    pub from: StateId,
    pub label: String,
    pub to: StateId,
    /// A word is a plain chain of moves; an expression is entered and left by ε.
    pub is_word: bool,
}

/// The author's claim about the words that lead to a state.
#[derive(Clone, Debug)]
pub(crate) struct Meaning {
    pub state: StateId,
    pub regex: String,
    pub offset: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Machine {
    pub nfa: Nfa,
    pub form: Form,
    pub(super) names: Names,
    /// The author's states come first. The rest were made for an expression or a long label.
    pub named_states: usize,
    pub long_edges: Vec<LongEdge>,
    /// One for each named state, or none at all.
    pub positions: Vec<Point>,
    /// Whether the positions are from JFLAP, where states are placed by hand.
    pub from_jflap: bool,
    /// JFLAP's state labels, which stand beside the names.
    pub captions: BTreeMap<StateId, String>,
    pub meanings: Vec<Meaning>,
    /// How a `+` was read that could have been read the other way.
    pub doubtful_plus: Option<super::Plus>,
    pub diagnostics: Vec<Diagnostic>,
    pub source: String,
    /// Where each named state stands in the source.
    pub(super) offsets: Vec<u32>,
}

impl Machine {
    pub(super) fn new(nfa: Nfa, names: Names) -> Self {
        Self {
            named_states: nfa.state_count(),
            nfa,
            form: Form::Automaton,
            names,
            long_edges: Vec::new(),
            positions: Vec::new(),
            from_jflap: false,
            captions: BTreeMap::new(),
            meanings: Vec::new(),
            doubtful_plus: None,
            diagnostics: Vec::new(),
            source: String::new(),
            offsets: Vec::new(),
        }
    }

    /// With states called q0, q1, …
    pub fn numbered(nfa: Nfa) -> Self {
        let names = Names::numbered(nfa.state_count());
        Self::new(nfa, names)
    }

    /// Other moves between the same states.
    pub fn with_moves(&self, nfa: Nfa) -> Self {
        let positions = if self.named_states == nfa.state_count() {
            self.positions.clone()
        } else {
            Vec::new()
        };
        Self {
            positions,
            ..Self::new(nfa, self.names.clone())
        }
    }

    /// The result of the subset construction, with each state named by its set.
    pub fn of_subsets(&self, subsets: &Subsets) -> Self {
        let mut names = Names::default();
        for state in subsets.dfa.states() {
            names.push_unique(&self.set_name(subsets.set(state)));
        }
        Self::new(subsets.dfa.to_nfa(), names)
    }

    /// Frees the source and the names, which for a large machine are most of its memory.
    pub fn into_nfa(self) -> Nfa {
        self.nfa
    }

    pub fn name(&self, state: StateId) -> &str {
        self.names.get(state)
    }

    /// The name, short enough for a sentence.
    pub fn short_name(&self, state: StateId) -> Cow<'_, str> {
        clipped(self.name(state), 70)
    }

    pub fn find(&self, name: &str) -> Option<StateId> {
        self.names.find(name)
    }

    pub fn named(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        StateId::range(self.named_states)
    }

    pub fn is_named(&self, state: StateId) -> bool {
        state.index() < self.named_states
    }

    /// `{q0,q1}` or `∅`.
    pub fn set_name(&self, set: &[StateId]) -> String {
        let members: Vec<_> = set.iter().map(|&state| self.name(state)).collect();
        if set.is_empty() {
            "∅".to_owned()
        } else {
            format!("{{{}}}", members.join(","))
        }
    }

    /// Points the diagnostic at the place where the state is defined.
    pub fn locate(&self, state: StateId, diagnostic: Diagnostic) -> Diagnostic {
        match self.offsets.get(state.index()) {
            Some(&offset) => diagnostic.at(&self.source, offset as usize),
            None => diagnostic,
        }
    }

    /// What reading found, and what is legal but seldom meant.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let mut warnings = self.diagnostics.clone();
        if self.form != Form::Automaton {
            return warnings;
        }
        if !self.nfa.accepting().contains(&true) {
            warnings.push(Diagnostic::warning(
                "no-accepting-state",
                "no state is accepting, so every word is rejected",
            ));
        }
        let reached = reachable(&self.nfa);
        let lost = self.named().filter(|state| !reached[state.index()]);
        if let Some(first) = lost.clone().next() {
            let message = format!(
                "{} cannot be reached from the start",
                listed(lost.map(|state| self.short_name(state)))
            );
            warnings.push(self.locate(first, Diagnostic::warning("unreachable-state", message)));
        }
        warnings
    }

    /// For formats that allow one start state: several get a new one before them.
    pub(super) fn with_one_start(&self) -> Cow<'_, Self> {
        if self.nfa.starts().len() == 1 {
            return Cow::Borrowed(self);
        }
        let mut names = self.names.clone();
        let from = names.push_unique("start");
        let entries = self.nfa.starts().iter().map(|&to| Edge {
            from,
            symbol: None,
            to,
        });
        let accepting = [self.nfa.accepting(), &[false]].concat();
        let nfa = Nfa::new(
            self.nfa.alphabet().clone(),
            vec![from],
            accepting,
            self.nfa.edges().chain(entries),
        );
        Cow::Owned(Self::new(nfa, names))
    }

    /// The machine itself if `fits` holds for all names, else with its states renumbered.
    pub(super) fn with_names_that(&self, fits: impl Fn(&str) -> bool) -> Cow<'_, Self> {
        if self.names.iter().all(fits) {
            return Cow::Borrowed(self);
        }
        Cow::Owned(Self {
            names: Names::numbered(self.names.len()),
            ..self.clone()
        })
    }
}
