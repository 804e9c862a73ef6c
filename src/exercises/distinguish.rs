//! A suffix that tells two words apart, as in a proof by Myhill and Nerode.

use super::exercise::{Exercise, Solution};
use super::setup::stated_word;
use super::telling::Telling;
use super::written::Witness;
use super::{Judgement, Question, Refusal, Setup};
use crate::automata::{Budget, Dfa, Spent, Word, separating_suffix};
use crate::text::{Message, message, phrase};

pub(super) struct Distinguish {
    words: [Word; 2],
    telling: Telling,
}

impl Exercise for Distinguish {
    type Answer = Witness;

    const SETTINGS: &[&str] = &["words"];

    fn pose(question: &mut Question, setup: &Setup) -> Result<Self, Refusal> {
        let [_] = question.given_machines()?;
        let [x, y] = setup.words else {
            let why = "`distinguish` needs two `words`, such as `words: [\"0\", \"01\"]`";
            return Err(Refusal::because(why));
        };
        let words = [
            stated_word(x, &question.alphabet)?,
            stated_word(y, &question.alphabet)?,
        ];
        question.stated_words = words.to_vec();
        let dfa = question.minimal_dfa().ok_or(Spent::Memory)?;
        let [x, y] = words
            .each_ref()
            .map(|word| dfa.state_after(word).unwrap_or(Dfa::START));
        let telling = Telling {
            least: separating_suffix(dfa, x, y),
            noun: "suffix",
        };
        Ok(Self { words, telling })
    }

    fn asks_for(&self) -> Message {
        let [x, y] = self.words.each_ref().map(|word| phrase::word(word));
        message!("a suffix that tells {} and {} apart, if there is one", x, y)
    }

    fn solve(&self, _: &Question, _: Budget) -> Option<Solution> {
        Some(self.telling.solution())
    }

    fn judge(
        &self,
        answer: &Self::Answer,
        question: &Question,
        _: Budget,
    ) -> Result<Judgement, Spent> {
        let dfa = question.minimal_dfa().ok_or(Spent::Memory)?;
        let why_not = |suffix: &Word| {
            let [x, y] = self
                .words
                .each_ref()
                .map(|word| [&word[..], suffix].concat());
            let how_many = match (dfa.accepts(&x), dfa.accepts(&y)) {
                (true, true) => "both in the language",
                (false, false) => "both outside the language",
                _ => return None,
            };
            let [suffix, x, y] = [suffix, &x, &y].map(|word| phrase::word(word));
            Some(message!(
                "{} does not tell them apart, since {} and {} are {}",
                suffix,
                x,
                y,
                how_many
            ))
        };
        Ok(self.telling.judge(answer, why_not))
    }
}
