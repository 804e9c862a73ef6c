//! The plain exercise: give a machine or an expression for this language.

use super::exercise::{Exercise, Solution};
use super::{Automaton, Judgement, Kind, Question, Refusal, Setup};
use crate::automata::{Budget, Spent, to_regex};
use crate::formats::write_grammar;
use crate::machine::Machine;
use crate::notation::expression;
use crate::text::Message;

pub(super) struct GiveLanguage;

impl Exercise for GiveLanguage {
    type Answer = Automaton;

    fn pose(_: &mut Question, _: &Setup) -> Result<Self, Refusal> {
        Ok(Self)
    }

    fn asks_for(&self) -> Message {
        Message::default()
    }

    fn solve(&self, question: &Question, budget: Budget) -> Option<Solution> {
        solution_of_kind(question, budget)
    }

    fn judge(
        &self,
        answer: &Automaton,
        question: &Question,
        budget: Budget,
    ) -> Result<Judgement, Spent> {
        answer.judge_language(question, budget)
    }
}

/// The minimal DFA, which keeps every rule on automata, or an expression or a grammar for it.
pub(super) fn solution_of_kind(question: &Question, budget: Budget) -> Option<Solution> {
    let minimal = question.minimal_dfa()?;
    match question.rules.kind {
        Kind::Regex => {
            let regex = to_regex(&minimal.to_nfa(), budget).ok()?;
            let is_small = question
                .rules
                .max_size
                .is_none_or(|most| regex.size() <= most);
            expression::write(regex)
                .ok()
                .filter(|_| is_small)
                .map(Solution::Text)
        }
        Kind::Grammar => write_grammar(minimal).map(Solution::Text),
        _ => Some(Solution::machine(Machine::numbered(minimal.to_nfa()))),
    }
}
