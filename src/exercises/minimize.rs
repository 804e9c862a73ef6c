//! Minimization: a minimal DFA, and the right classes where its states are named by them.

use std::sync::Arc;

use super::exercise::{Exercise, Solution};
use super::set_names::{Set, SetReader, is_explicit_set};
use super::{
    Automaton, Breach, Judgement, Kind, Minimality, Question, Reference, Refusal, Setup, Share,
    Shortfall,
};
use crate::automata::{Budget, Spent, canonical, least_difference, reachable};
use crate::machine::{Form, Machine};
use crate::text::{Code, Feedback, Finding, Message, message, phrase};

pub(super) struct Minimize {
    given: Arc<Reference>,
}

impl Exercise for Minimize {
    type Answer = Automaton;

    fn pose(question: &mut Question, _: &Setup) -> Result<Self, Refusal> {
        question.rules.kind = Kind::Dfa;
        question.rules.complete = true;
        // Surplus states are scored as the task, and so not as a broken rule too.
        question.rules.minimal = false;
        let [given] = question.given_machines()?;
        Ok(Self { given })
    }

    fn asks_for(&self) -> Message {
        "the minimal DFA".into()
    }

    fn solve(&self, question: &Question, _: Budget) -> Option<Solution> {
        let minimal = question.minimal_dfa()?.to_nfa();
        Some(Solution::machine(Machine::numbered(minimal)))
    }

    fn judge(
        &self,
        answer: &Automaton,
        question: &Question,
        budget: Budget,
    ) -> Result<Judgement, Spent> {
        let machine = &answer.machine;
        let mut judgement = answer.judge_language(question, budget)?;
        let mut not_minimal = None;
        // Which states to merge is the whole solution, and a copy of the given machine would ask for it.
        match Minimality::of(machine, question, &judgement, Feedback::Repair, budget)? {
            Minimality::NoFault => {}
            Minimality::Excused(remarks) => judgement.remarks = remarks,
            Minimality::Broken(breach) => not_minimal = Some(breach),
        }
        if !machine.is_plain_automaton() || !machine.nfa.is_deterministic() {
            judgement.shortfall = Some(Shortfall::not_carried_out());
        } else if let Some(Breach(findings)) = not_minimal {
            let share = self.share_saved(machine, question);
            judgement.shortfall = Some(Shortfall { findings, share });
        } else if judgement.is_right {
            judgement.shortfall = self.wrong_classes(machine, budget)?;
        }
        Ok(judgement)
    }
}

impl Minimize {
    /// How many of the given machine's surplus states are gone.
    fn share_saved(&self, machine: &Machine, question: &Question) -> Share {
        let given = &self.given.machine;
        let before = if given.form == Form::Automaton {
            given.named_states
        } else {
            0
        };
        let saved = before.saturating_sub(machine.named_states);
        let surplus = before.saturating_sub(question.fewest_states().unwrap_or(0));
        let share = saved as f64 / surplus.max(1) as f64;
        let reason = format!("It is not minimal, and saves {saved} of the given machine's states");
        Share::new(share.min(Share::BEST_IF_WRONG), reason)
    }

    fn wrong_classes(&self, machine: &Machine, budget: Budget) -> Result<Option<Shortfall>, Spent> {
        let given = &self.given.machine;
        let Some(classes) = named_classes(machine, given) else {
            return Ok(None);
        };
        let exact = match misplaced_state(machine, given, &classes, budget)? {
            Some(misplaced) => Some(misplaced),
            None => unplaced_state(given, &classes, budget)?,
        };
        let vague = Finding::error(
            Code::WrongClass,
            "the sets that name the states are not the classes of the given states",
        );
        Ok(exact.map(|exact| Shortfall {
            findings: vec![vague.detailed_from(Feedback::Counterexample, exact)],
            share: Share::new(
                0.5,
                "The DFA is right, but the classes in its names are not",
            ),
        }))
    }
}

/// `None` unless the names are plainly meant as sets: `q0` alone
/// may be just a fresh name.
fn named_classes(machine: &Machine, given: &Machine) -> Option<Vec<Set>> {
    if !given.is_deterministic_automaton() {
        return None;
    }
    let sets = SetReader::new(given).sets_of(machine);
    let classes: Vec<Set> = sets.into_iter().collect::<Option<_>>()?;
    let names = machine.named().map(|state| machine.name(state));
    let captions = machine.captions.values().map(String::as_str);
    let is_explicit = names.chain(captions).any(is_explicit_set);
    let mut members = classes.concat();
    members.sort_unstable();
    let are_disjoint = members.windows(2).all(|two| two[0] != two[1]);
    let merges_states = classes.iter().any(|class| class.len() > 1);
    (is_explicit || are_disjoint && merges_states).then_some(classes)
}

/// The first given state that does not behave as the state whose name lists it.
fn misplaced_state(
    machine: &Machine,
    given: &Machine,
    classes: &[Set],
    budget: Budget,
) -> Result<Option<Finding>, Spent> {
    for (state, class) in machine.named().zip(classes) {
        let from_state = machine.nfa.with_starts(vec![state]);
        for &member in class {
            let from_member = given.nfa.with_starts(vec![member]);
            let difference = least_difference(&from_member, &from_state, budget)?;
            if let Some((word, _)) = difference {
                let message = message!(
                    "{} does not belong in {}: {} is accepted from only one of the two",
                    given.mention(member),
                    machine.mention(state),
                    phrase::word(&word)
                );
                let error = Finding::error(Code::WrongClass, message);
                return Ok(Some(machine.locate(state, error)));
            }
        }
    }
    Ok(None)
}

/// The first given state that should be in a class, and is in none.
fn unplaced_state(
    given: &Machine,
    classes: &[Set],
    budget: Budget,
) -> Result<Option<Finding>, Spent> {
    let mut is_unplaced = reachable(&given.nfa);
    for member in classes.iter().flatten() {
        is_unplaced[member.index()] = false;
    }
    for state in given.named().filter(|state| is_unplaced[state.index()]) {
        // Dead states go together with the dead state's row, or under the name ∅.
        let from_state = canonical(&given.nfa.with_starts(vec![state]), budget)?;
        if from_state.live_state_count() > 0 {
            let message = message!(
                "{} is in none of the sets that name the states",
                given.mention(state)
            );
            return Ok(Some(Finding::error(Code::WrongClass, message)));
        }
    }
    Ok(None)
}
