//! "Apply this construction": where the right language is not enough.

mod classes;
mod minimize;
mod set_names;
mod subsets;

pub(super) use classes::grade as grade_classes;

use super::Finding;
use super::answer::Answer;
use super::rules::{Breach, breach, finding};
use super::score::Share;
use crate::assignment::Task;
use crate::automata::Spent;
use crate::formats::phrase::listed;
use crate::formats::{Form, Machine};

/// How an answer falls short of its task.
pub(super) struct Shortfall {
    pub findings: Vec<Finding>,
    pub share: Share,
}

impl Shortfall {
    fn of(breach: Breach, share: Share) -> Self {
        Self {
            findings: breach.into_iter().map(finding).collect(),
            share,
        }
    }
}

pub(super) fn check(
    answer: &Answer,
    is_right: bool,
    not_minimal: Option<Breach>,
) -> Result<Option<Shortfall>, Spent> {
    let (Some(task), Some(reference)) = (answer.problem.settings.task, answer.problem.reference())
    else {
        return Ok(None);
    };
    let machine = &answer.machine;
    let has_form = machine.form == Form::Automaton && machine.long_edges.is_empty();
    let is_applied = if task == Task::RemoveEpsilon {
        !machine.nfa.has_epsilon()
    } else {
        machine.nfa.is_deterministic()
    };
    if !has_form || !is_applied {
        // The rule on the kind says where. Handing back the given machine must earn nothing.
        return Ok(Some(Shortfall::of(
            Vec::new(),
            Share::new(0.0, "The construction is not carried out"),
        )));
    }
    match task {
        Task::SubsetConstruction => subsets::check(answer, reference),
        Task::Minimize => minimize::check(answer, reference, is_right, not_minimal),
        Task::RemoveEpsilon => Ok(same_states(machine, &reference.machine)),
        Task::Classes => Ok(None),
    }
}

fn same_states(machine: &Machine, given: &Machine) -> Option<Shortfall> {
    let only_in = |one: &Machine, other: &Machine| -> Vec<_> {
        one.named()
            .filter(|&state| other.find(one.name(state)).is_none())
            .collect()
    };
    let (new, gone) = (only_in(machine, given), only_in(given, machine));
    let faults = [
        new.first().map(|&first| {
            (
                Some(first),
                format!(
                    "removing ε-moves keeps the states, but the given machine has no {}",
                    listed(new.iter().map(|&state| machine.short_name(state)))
                ),
            )
        }),
        gone.first().map(|_| {
            (
                None,
                format!(
                    "removing ε-moves keeps the states, but this lacks {}",
                    listed(gone.iter().map(|&state| given.short_name(state)))
                ),
            )
        }),
    ];
    let (kept, all) = (
        given.named_states - gone.len(),
        given.named_states + new.len(),
    );
    let share = Share::new(
        kept as f64 / all as f64,
        format!("It shares {kept} of {all} states with the given machine"),
    );
    breach("other-states", machine, faults.into_iter().flatten())
        .map(|breach| Shortfall::of(breach, share))
}
