//! The subset construction, checked row by row.

use foldhash::HashSet;

use super::Shortfall;
use super::set_names::{Set, SetReader};
use crate::assignment::{Feedback, Reference};
use crate::automata::{Nfa, Spent, StateId, epsilon_closure, step, subset_construction};
use crate::formats::phrase::{clipped, quoted};
use crate::formats::{Diagnostic, Machine};
use crate::grade::Finding;
use crate::grade::answer::Answer;
use crate::grade::score::Share;

/// What is wrong with a row: where, and what it should be.
struct Slip {
    state: StateId,
    place: String,
    fix: String,
    forgot_closure: bool,
}

struct Table<'a> {
    machine: &'a Machine,
    given: &'a Machine,
    /// The given machine over the problem's alphabet.
    nfa: &'a Nfa,
    sets: Vec<Set>,
}

pub(super) fn check(answer: &Answer, reference: &Reference) -> Result<Option<Shortfall>, Spent> {
    let (machine, given, nfa) = (&answer.machine, &reference.machine, &reference.language.nfa);
    let sets = SetReader::new(given).sets_of(machine);
    if let Some(state) = machine.named().find(|state| sets[state.index()].is_none()) {
        let example = given.set_name(&given.named().take(2).collect::<Vec<_>>());
        let error = Diagnostic::error("not-a-set", format!("{} cannot be read as a set of the given states", quoted(machine.name(state))))
            .help(format!("name each state by its set, as in `{example}`, and the empty set `∅`; in JFLAP the set may be the state's label"));
        return Ok(Some(Shortfall::of(
            vec![machine.locate(state, error)],
            Share::new(0.0, "Its states are not named by sets"),
        )));
    }
    let table = Table {
        machine,
        given,
        nfa,
        sets: sets.into_iter().flatten().collect(),
    };
    let mut budget = answer.budget();
    budget.spend(
        machine
            .named_states
            .saturating_mul(nfa.alphabet().len() * nfa.state_count() + nfa.edge_count()),
    )?;
    let own = subset_construction(&machine.nfa, budget)?;
    let reached: Vec<_> = own
        .dfa
        .states()
        .flat_map(|state| own.set(state))
        .copied()
        .collect();
    let mut seen = HashSet::default();
    let mut order = reached
        .iter()
        .copied()
        .chain(machine.named())
        .filter(|&state| seen.insert(state));
    let Some(slip) = table
        .start_slip()
        .or_else(|| table.twin())
        .or_else(|| order.find_map(|state| table.slip_in(state)))
    else {
        return Ok(None);
    };

    let needed = subset_construction(nfa, budget)?;
    let needed: Vec<_> = needed
        .dfa
        .states()
        .map(|state| needed.set(state))
        .filter(|set| !set.is_empty())
        .collect();
    let right: HashSet<_> = reached
        .iter()
        .filter(|&&state| table.slip_in(state).is_none())
        .map(|state| &table.sets[state.index()][..])
        .collect();
    let done = needed.iter().filter(|set| right.contains(*set)).count();
    let share = Share::new(
        done as f64 / needed.len().max(1) as f64,
        format!("It has {done} of the {} rows right", needed.len()),
    );
    Ok(Some(Shortfall {
        findings: slip.findings(machine),
        share,
    }))
}

impl Slip {
    fn findings(self, machine: &Machine) -> Vec<Finding> {
        let error =
            |message: String| machine.locate(self.state, Diagnostic::error("subset-row", message));
        let finding = Finding::from(Diagnostic::error(
            "subset-row",
            "this is not the subset construction of the given machine",
        ))
        .sharpened(Feedback::Counterexample, error(self.place.clone()))
        .sharpened(
            Feedback::Repair,
            error(format!("{}: {}", self.place, self.fix)),
        );
        let hint = self.forgot_closure.then(|| {
            Finding::hint(
                "forgotten-closure",
                "the ε-closure is forgotten: a set also holds every state that ε-moves lead to",
            )
        });
        [finding].into_iter().chain(hint).collect()
    }
}

impl Table<'_> {
    fn name(&self, set: &[StateId]) -> String {
        clipped(&self.given.set_name(set), 200).into_owned()
    }

    /// `found` lacks only what ε-moves add.
    fn lacks_closure(&self, found: &[StateId], right: &[StateId]) -> bool {
        epsilon_closure(self.nfa, found) == right
    }

    fn start_slip(&self) -> Option<Slip> {
        let state = *self.machine.nfa.starts().first()?;
        let (found, right) = (
            &self.sets[state.index()],
            epsilon_closure(self.nfa, self.nfa.starts()),
        );
        (*found != right).then(|| Slip {
            state,
            place: format!("the start set {} is wrong", self.name(found)),
            fix: format!("it should be {}", self.name(&right)),
            forgot_closure: self.lacks_closure(found, &right),
        })
    }

    fn twin(&self) -> Option<Slip> {
        let mut seen = HashSet::default();
        let state = self
            .machine
            .named()
            .find(|state| !seen.insert(&self.sets[state.index()]))?;
        let place = format!(
            "two states stand for {}",
            self.name(&self.sets[state.index()])
        );
        Some(Slip {
            state,
            place,
            fix: "each set has one row".to_owned(),
            forgot_closure: false,
        })
    }

    fn slip_in(&self, state: StateId) -> Option<Slip> {
        let (set, own) = (&self.sets[state.index()], &self.machine.nfa);
        for symbol in self.nfa.alphabet().symbols() {
            let target = own
                .alphabet()
                .find(symbol)
                .and_then(|id| own.targets(state, Some(id)).next());
            let found = target.map_or(&[][..], |to| &self.sets[to.index()]);
            let right = step(self.nfa, set, symbol);
            // An unreachable set that is not closed has a right row whether or not it is closed first.
            if found != right && found != step(self.nfa, &epsilon_closure(self.nfa, set), symbol) {
                return Some(Slip {
                    state,
                    place: format!(
                        "the row of {} is wrong on {}",
                        self.name(set),
                        quoted(symbol)
                    ),
                    fix: format!(
                        "it should go to {}, not {}",
                        self.name(&right),
                        self.name(found)
                    ),
                    forgot_closure: self.lacks_closure(found, &right),
                });
            }
        }
        let accepts = self.nfa.any_accepting(set);
        (own.is_accepting(state) != accepts).then(|| Slip {
            state,
            place: format!("the row of {} is wrong about accepting", self.name(set)),
            fix: format!(
                "it holds {} accepting state",
                if accepts { "an" } else { "no" }
            ),
            forgot_closure: false,
        })
    }
}
