//! Removing ε-moves: the same states and the same language, by any textbook's method.

use std::sync::Arc;

use super::exercise::{Exercise, Solution};
use super::{
    Automaton, Breach, Fault, Judgement, Kind, Question, Reference, Refusal, Setup, Share,
    Shortfall,
};
use crate::automata::{Budget, Spent, StateId, remove_epsilon};
use crate::machine::Machine;
use crate::text::{Code, Message, message};

pub(super) struct RemoveEpsilon {
    given: Arc<Reference>,
}

impl Exercise for RemoveEpsilon {
    type Answer = Automaton;

    fn pose(question: &mut Question, _: &Setup) -> Result<Self, Refusal> {
        if !question.rules.minimal {
            question.rules.kind = Kind::Nfa;
        }
        let [given] = question.given_automata()?;
        Ok(Self { given })
    }

    fn asks_for(&self) -> Message {
        "an NFA with the same states and no ε-moves".into()
    }

    fn solve(&self, _: &Question, budget: Budget) -> Option<Solution> {
        let given = &self.given.machine;
        let nfa = remove_epsilon(&given.nfa, budget).ok()?;
        Some(Solution::machine(given.with_moves(nfa)))
    }

    fn judge(
        &self,
        answer: &Automaton,
        question: &Question,
        budget: Budget,
    ) -> Result<Judgement, Spent> {
        let machine = &answer.machine;
        let mut judgement = answer.judge_language(question, budget)?;
        let is_carried_out = machine.is_plain_automaton() && !machine.nfa.has_epsilon();
        judgement.shortfall = if is_carried_out {
            other_states(machine, &self.given.machine)
        } else {
            Some(Shortfall::not_carried_out())
        };
        Ok(judgement)
    }
}

/// `None` if the two machines have the same states.
fn other_states(machine: &Machine, given: &Machine) -> Option<Shortfall> {
    const RULE: &str = "removing ε-moves keeps the states";
    let new = only_in(machine, given);
    let gone = only_in(given, machine);
    let kept = given.named_states - gone.len();
    let all = given.named_states + new.len();
    let mut faults = Vec::new();
    if let Some(&first) = new.first() {
        let message = message!(
            "{}, but the given machine has no {}",
            RULE,
            machine.mention_all(new)
        );
        faults.push(Fault::at(first, message));
    }
    if !gone.is_empty() {
        let message = message!("{}, but this lacks {}", RULE, given.mention_all(gone));
        faults.push(Fault {
            state: None,
            message,
        });
    }
    let Breach(findings) = Breach::of(Code::OtherStates, machine, faults)?;
    let reason = format!("It shares {kept} of {all} states with the given machine");
    let share = Share::new(kept as f64 / all as f64, reason);
    Some(Shortfall { findings, share })
}

/// The states of one machine whose names the other does not have.
fn only_in(one: &Machine, other: &Machine) -> Vec<StateId> {
    let is_unknown = |&state: &StateId| other.find(one.name(state)).is_none();
    one.named().filter(is_unknown).collect()
}
