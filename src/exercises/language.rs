//! The plain exercise: give a machine or an expression for this language.

use super::exercise::Exercise;
use super::{Automaton, Judgement, KeyHolds, Question};
use crate::automata::{Budget, Spent};
use crate::text::Message;

pub(super) struct GiveLanguage;

impl Exercise for GiveLanguage {
    type Answer = Automaton;

    const KEY_HOLDS: KeyHolds = KeyHolds::ShortWords;

    fn pose(_: &mut Question) -> Result<Self, Message> {
        Ok(Self)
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
