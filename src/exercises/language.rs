//! The plain exercise: give a machine or an expression for this language.

use super::exercise::{Exercise, Solution};
use super::{Automaton, Judgement, Kind, Question, Refusal, Setup};
use crate::automata::{Budget, Spent, to_regex};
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

    /// The minimal DFA keeps every rule on automata.
    fn solve(&self, question: &Question, budget: Budget) -> Option<Solution> {
        let minimal = question.minimal_dfa()?.to_nfa();
        if question.rules.kind == Kind::Regex {
            let text = expression::write(to_regex(&minimal, budget).ok()?);
            return text.ok().map(Solution::Text);
        }
        Some(Solution::machine(Machine::numbered(minimal)))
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
