//! The ε-closure of each given state.

use std::sync::Arc;

use super::exercise::{Exercise, Solution};
use super::slip::Slip;
use super::written::{Closures, Set, mention};
use super::{Judgement, Question, Reference, Refusal, Setup, Share, Shortfall};
use crate::automata::{Budget, Spent, StateId, epsilon_closure};
use crate::text::{Code, Finding, Message, message, yaml};

pub(super) struct Closure {
    given: Arc<Reference>,
    /// One for each state.
    closures: Vec<Vec<StateId>>,
}

impl Exercise for Closure {
    type Answer = Closures;

    fn pose(question: &mut Question, setup: &Setup) -> Result<Self, Refusal> {
        let [given] = question.given_automata()?;
        let nfa = &given.machine.nfa;
        let states = nfa.state_count();
        setup.budget.hold(size_of::<StateId>() * states * states)?;
        let closures = nfa.states().map(|state| epsilon_closure(nfa, &[state]));
        Ok(Self {
            closures: closures.collect(),
            given,
        })
    }

    fn asks_for(&self) -> Message {
        "the ε-closure of each state".into()
    }

    fn solve(&self, _: &Question, _: Budget) -> Option<Solution> {
        let machine = &self.given.machine;
        let name = |&state: &StateId| yaml::scalar(machine.name(state));
        let mut text = "closure:".to_owned();
        for (state, closure) in machine.named().zip(&self.closures) {
            let members: Vec<_> = closure.iter().map(name).collect();
            text += &format!("\n  {}: [{}]", name(&state), members.join(", "));
        }
        Some(Solution::Text(text))
    }

    fn judge(&self, answer: &Self::Answer, _: &Question, _: Budget) -> Result<Judgement, Spent> {
        let Closures(rows) = answer;
        // Of several sets for one state, a wrong one counts.
        let mut found: Vec<Option<&Set>> = vec![None; self.closures.len()];
        for (state, set) in rows {
            let own = &mut found[state.index()];
            if own.is_none() || set.states != self.closures[state.index()] {
                *own = Some(set);
            }
        }
        let is_wrong = |state: &StateId| {
            found[state.index()].is_none_or(|set| set.states != self.closures[state.index()])
        };
        let wrong: Vec<_> = self.given.machine.named().filter(is_wrong).collect();
        let lacks_only_itself = |&&state: &&StateId| {
            let others = self.closures[state.index()]
                .iter()
                .filter(|&&own| own != state);
            found[state.index()].is_some_and(|set| set.states.iter().eq(others))
        };
        let halves = wrong.iter().filter(lacks_only_itself).count();
        let shortfall = wrong.first().map(|&state| Shortfall {
            findings: self.findings(state, found[state.index()]),
            share: share(found.len() - wrong.len(), halves, found.len()),
        });
        Ok(Judgement::unless(shortfall))
    }
}

impl Closure {
    fn findings(&self, state: StateId, found: Option<&Set>) -> Vec<Finding> {
        let machine = &self.given.machine;
        let right = &self.closures[state.index()];
        let fault = if found.is_some() { "wrong" } else { "missing" };
        let slip = Slip {
            place: message!("the closure of {} is {}", machine.mention(state), fault),
            fix: message!("it should be {}", mention(right, machine)),
        };
        let vague = "these are not the ε-closures of the given states";
        let offset = found.map(|set| set.offset);
        let mut findings = vec![slip.in_text(Code::WrongClosure, vague, offset)];
        if let Some(Set { states, .. }) = found {
            let hint = if !states.contains(&state) {
                "a closure holds its own state"
            } else if states.iter().all(|member| right.contains(member)) {
                "a closure follows any number of ε-moves in a row"
            } else {
                "a closure follows only ε-moves, and only in the direction of their arrows"
            };
            findings.push(Finding::hint(Code::ClosureRule, hint));
        }
        findings
    }
}

/// A closure that lacks only its own state is one of the `halves`.
fn share(right: usize, halves: usize, all: usize) -> Share {
    let mut share = Share::of_parts(right, all, "closure");
    if halves > 0 {
        share.value += halves as f64 / (2 * all) as f64;
        share.reason += &format!(", and {halves} right but for the state itself, at half");
    }
    share
}
