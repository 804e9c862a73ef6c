//! The given language in another form, by any method.

use std::sync::Arc;

use super::exercise::{Exercise, Solution};
use super::language::solution_of_kind;
use super::rule_check::breaches_of_form;
use super::{Automaton, Judgement, Kind, Question, Reference, Refusal, Setup, Shortfall};
use crate::automata::{Budget, Spent};
use crate::machine::Machine;
use crate::text::{Message, message};

pub(super) struct Convert {
    given: Arc<Reference>,
    kind: Kind,
}

impl Exercise for Convert {
    type Answer = Automaton;

    fn pose(question: &mut Question, _: &Setup) -> Result<Self, Refusal> {
        let [given] = question.given_machines()?;
        let rules = &question.rules;
        let asks_for_more = rules.minimal || rules.require_means;
        if !asks_for_more && breaches_of_form(&given.machine, question).is_empty() {
            let why =
                "what is given is an answer already; ask for another `kind`, or set `max_size`";
            return Err(Refusal::because(why));
        }
        Ok(Self {
            given,
            kind: rules.kind,
        })
    }

    fn asks_for(&self) -> Message {
        message!("{} for the given language", self.kind.in_words())
    }

    fn solve(&self, question: &Question, budget: Budget) -> Option<Solution> {
        solution_of_kind(question, budget)
    }

    fn starting_point(&self, _: &Question) -> Option<Machine> {
        None
    }

    fn judge(
        &self,
        answer: &Automaton,
        question: &Question,
        budget: Budget,
    ) -> Result<Judgement, Spent> {
        let mut judgement = answer.judge_language(question, budget)?;
        let size = |own: &Machine| match &own.regex {
            Some(regex) => (regex.size(), 0),
            None => (own.nfa.state_count(), own.nfa.edge_count()),
        };
        let is_handed_back = size(&answer.machine) == size(&self.given.machine);
        if is_handed_back && !breaches_of_form(&answer.machine, question).is_empty() {
            judgement.shortfall = Some(Shortfall::not_carried_out());
        }
        Ok(judgement)
    }
}
