//! Repairs in the student's own names.

use schemars::JsonSchema;
use serde::Serialize;

use crate::assignment::{Kind, Problem};
use crate::automata::{
    self, Budget, Dfa, Edge, Edit, Nfa, RepairRules, StateId, canonical, reachable, restrict,
};
use crate::formats::phrase::{clipped, listed, quoted};
use crate::formats::{Form, Machine};

/// Enough for nearly all repairs that the search can find at all, in milliseconds each.
const STEPS: u64 = 1 << 20;

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct Move {
    from: String,
    /// Empty for ε.
    symbol: String,
    to: String,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(tag = "edit", rename_all = "kebab-case")]
enum Change {
    Redirect {
        #[serde(flatten)]
        old: Move,
        new_to: String,
    },
    Relabel {
        #[serde(flatten)]
        old: Move,
        new_symbol: String,
    },
    /// It may name a state that the machine does not have yet.
    Add(Move),
    Remove(Move),
    ToggleAccept {
        state: String,
    },
    SetStart {
        state: String,
    },
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct RepairStep {
    #[serde(flatten)]
    change: Change,
    /// The edit in words.
    pub text: String,
}

/// Verified edits, for the machine as it was handed in.
pub(super) struct Repair {
    pub edits: Vec<Edit>,
    nfa: Nfa,
}

/// `keep` marks the states that the search may use.
fn search(machine: &Machine, keep: &[bool], problem: &Problem, budget: Budget) -> Option<Repair> {
    let target = problem
        .reference()?
        .language
        .canonical
        .as_ref()
        .filter(|_| machine.form == Form::Automaton)?;
    let nfa = super::answer::over_problem(&restrict(&machine.nfa, keep), problem);
    let widened = || canonical(&target.to_nfa().over(nfa.alphabet()), budget).ok();
    let target: Dfa = if nfa.alphabet() == target.alphabet() {
        target.clone()
    } else {
        widened()?
    };
    let settings = &problem.settings;
    let stay_deterministic = settings.needed_kind() == Kind::Dfa && nfa.is_deterministic();
    let rules = RepairRules {
        named_states: keep[..machine.named_states]
            .iter()
            .filter(|&&kept| kept)
            .count(),
        stay_deterministic,
        stay_complete: stay_deterministic
            && settings.needs_every_move()
            && nfa.alphabet() == &problem.alphabet
            && nfa.edge_count() == nfa.state_count() * nfa.alphabet().len(),
        may_add_state: settings
            .max_states
            .is_none_or(|most| nfa.state_count() < most)
            && settings.task.is_none(),
    };
    automata::repair(&nfa, &target, rules, budget.at_most(STEPS)).map(|edits| Repair { edits, nfa })
}

/// The repair to show, and how many edits count for the score. Those may not use unreachable
/// states, or a hidden copy of every likely answer would be one edit from right.
pub(super) fn find(
    machine: &Machine,
    problem: &Problem,
    for_score: bool,
    budget: Budget,
) -> (Option<Repair>, Option<usize>) {
    let shown = search(
        machine,
        &vec![true; machine.nfa.state_count()],
        problem,
        budget,
    );
    let reached = reachable(&machine.nfa);
    let length = |repair: &Repair| repair.edits.len();
    let counted = if for_score && reached.contains(&false) {
        search(machine, &reached, problem, budget)
            .as_ref()
            .map(length)
    } else {
        shown.as_ref().map(length)
    };
    (shown, counted)
}

impl Repair {
    /// Where to look, without what to do there.
    pub fn places(&self, machine: &Machine) -> String {
        let place = |edit: &Edit| match *edit {
            Edit::Redirect(edge, _)
            | Edit::Relabel(edge, _)
            | Edit::Add(edge)
            | Edit::Remove(edge) => Some(edge.from),
            Edit::ToggleAccept(state) => Some(state),
            Edit::SetStart(_) => machine.nfa.starts().first().copied(),
        };
        let mut states: Vec<_> = self
            .edits
            .iter()
            .filter_map(place)
            .filter(|&state| machine.is_named(state))
            .collect();
        states.sort_unstable();
        states.dedup();
        listed(states.into_iter().map(|state| machine.short_name(state)))
    }

    pub fn steps(&self, machine: &Machine) -> Vec<RepairStep> {
        let is_new = |state: StateId| state.index() == self.nfa.state_count();
        let fresh = (machine.named_states..)
            .map(|number| format!("q{number}"))
            .find(|name| machine.find(name).is_none())
            .unwrap_or_default();
        let name = |state| {
            if is_new(state) {
                fresh.clone()
            } else {
                machine.name(state).to_owned()
            }
        };
        let said = |state| {
            if is_new(state) {
                format!("the new state {fresh}")
            } else {
                clipped(machine.name(state), 70).into_owned()
            }
        };
        let symbol = |edge: Edge| edge.symbol.map_or("", |id| self.nfa.alphabet().name(id));
        let own = |edge: Edge| Move {
            from: name(edge.from),
            symbol: symbol(edge).to_owned(),
            to: name(edge.to),
        };
        let on = |edge: Edge| {
            if edge.symbol.is_some() {
                quoted(symbol(edge))
            } else {
                "ε".to_owned()
            }
        };
        let whole = |edge: Edge| {
            format!(
                "from {} to {} on {}",
                said(edge.from),
                said(edge.to),
                on(edge)
            )
        };
        let step = |edit: &Edit| {
            let (change, text) = match *edit {
                Edit::Redirect(edge, to) => (
                    Change::Redirect {
                        old: own(edge),
                        new_to: name(to),
                    },
                    format!(
                        "on {}, let {} go to {} instead of {}",
                        on(edge),
                        said(edge.from),
                        said(to),
                        said(edge.to)
                    ),
                ),
                Edit::Relabel(edge, id) => {
                    let new = Edge {
                        symbol: Some(id),
                        ..edge
                    };
                    let text = format!(
                        "let the move from {} to {} read {} instead of {}",
                        said(edge.from),
                        said(edge.to),
                        on(new),
                        on(edge)
                    );
                    (
                        Change::Relabel {
                            old: own(edge),
                            new_symbol: symbol(new).to_owned(),
                        },
                        text,
                    )
                }
                Edit::Add(edge) => (
                    Change::Add(own(edge)),
                    format!("add a move {}", whole(edge)),
                ),
                Edit::Remove(edge) => (
                    Change::Remove(own(edge)),
                    format!("remove the move {}", whole(edge)),
                ),
                Edit::ToggleAccept(state) => {
                    let not = if !is_new(state) && self.nfa.is_accepting(state) {
                        "non-"
                    } else {
                        ""
                    };
                    (
                        Change::ToggleAccept { state: name(state) },
                        format!("make {} {not}accepting", said(state)),
                    )
                }
                Edit::SetStart(state) => (
                    Change::SetStart { state: name(state) },
                    format!("start in {}", said(state)),
                ),
            };
            RepairStep { change, text }
        };
        self.edits.iter().map(step).collect()
    }
}
