//! A word that only one of two machines accepts.

use std::sync::Arc;

use super::exercise::{Exercise, Solution};
use super::telling::Telling;
use super::written::Witness;
use super::{Judgement, Question, Reference, Refusal, Setup};
use crate::automata::{Budget, Spent, Word, least_difference};
use crate::text::{Message, message, phrase};

pub(super) struct Separate {
    given: [Arc<Reference>; 2],
    telling: Telling,
}

impl Exercise for Separate {
    type Answer = Witness;

    fn pose(question: &mut Question, setup: &Setup) -> Result<Self, Refusal> {
        let given: [_; 2] = question.given_machines()?;
        let [first, second] = given.each_ref().map(|own| own.machine.nfa.alphabet());
        let shares_none = !first.symbols().iter().any(|symbol| second.contains(symbol));
        if shares_none && first.len() > 1 && second.len() > 1 {
            return Err(Refusal::of_given(1, "it shares no symbol with the first"));
        }
        let [first, second] = given.each_ref().map(|own| &own.language.nfa);
        let least = least_difference(first, second, setup.budget)?;
        let telling = Telling {
            least: least.map(|(word, _)| word),
            noun: "word",
        };
        Ok(Self { given, telling })
    }

    fn asks_for(&self) -> Message {
        "a word that is in only one of the two languages, if there is one".into()
    }

    fn solve(&self, _: &Question, _: Budget) -> Option<Solution> {
        Some(self.telling.solution())
    }

    fn judge(&self, answer: &Self::Answer, _: &Question, _: Budget) -> Result<Judgement, Spent> {
        let [Some(first), Some(second)] = self.given.each_ref().map(|own| &own.language.canonical)
        else {
            return Err(Spent::Memory);
        };
        let why_not = |word: &Word| {
            let where_it_is = match (first.accepts(word), second.accepts(word)) {
                (true, true) => "in both languages",
                (false, false) => "in neither language",
                _ => return None,
            };
            Some(message!(
                "{} does not tell them apart, since it is {}",
                phrase::word(word),
                where_it_is
            ))
        };
        Ok(self.telling.judge(answer, why_not))
    }
}
