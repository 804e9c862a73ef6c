//! The shortest words of the given language.

use foldhash::HashSet;

use super::exercise::{Exercise, Solution};
use super::written::{Listed, WordList, as_typed};
use super::{Judgement, Question, Refusal, Setup, Share, Shortfall};
use crate::automata::{Budget, Spent, Word, least_words};
use crate::text::phrase::{self, counted};
use crate::text::{Code, Feedback, Finding, Message, message};

const USUAL_COUNT: usize = 3;

pub(super) struct Shortest {
    /// One right answer. Any word as long as the last may stand for another of that length.
    least: Vec<Word>,
}

impl Exercise for Shortest {
    type Answer = WordList;

    const SETTINGS: &[&str] = &["count"];

    fn pose(question: &mut Question, setup: &Setup) -> Result<Self, Refusal> {
        let [_] = question.given_machines()?;
        let count = setup.count.unwrap_or(USUAL_COUNT);
        let dfa = question.minimal_dfa().ok_or(Spent::Memory)?;
        let least = least_words(dfa, count.clamp(1, 255) as u8, |state| {
            dfa.is_accepting(state)
        });
        if least.len() != count {
            let why = message!(
                "it asks for {}, but the language has {}",
                counted(count, "word"),
                least.len()
            );
            return Err(Refusal::because(if count == 0 {
                "it asks for no word at all".into()
            } else {
                why
            }));
        }
        Ok(Self { least })
    }

    fn asks_for(&self) -> Message {
        match self.least.len() {
            1 => "a shortest word of the language".into(),
            count => message!("the {} shortest words of the language", count),
        }
    }

    fn solve(&self, _: &Question, _: Budget) -> Option<Solution> {
        let words: Vec<_> = self.least.iter().map(as_typed).collect();
        Some(Solution::Text(format!("words: [{}]", words.join(", "))))
    }

    fn judge(&self, answer: &WordList, question: &Question, _: Budget) -> Result<Judgement, Spent> {
        let dfa = question.minimal_dfa().ok_or(Spent::Memory)?;
        let mut seen = HashSet::default();
        let listed: Vec<_> = answer
            .words
            .iter()
            .filter(|own| seen.insert(&own.word))
            .collect();
        // Each word of the answer takes the place of a least word of its length.
        let mut unmatched: Vec<_> = self.least.iter().collect();
        let mut takes_a_place = |word: &Word| {
            let place = unmatched.iter().rposition(|own| own.len() == word.len());
            place
                .filter(|_| dfa.accepts(word))
                .map(|place| unmatched.remove(place))
                .is_some()
        };
        let spare: Vec<_> = listed
            .iter()
            .filter(|own| !own.word.as_ref().is_ok_and(&mut takes_a_place))
            .collect();
        let is_member = |own: &Listed| own.word.as_ref().is_ok_and(|word| dfa.accepts(word));
        let count = self.least.len();
        if unmatched.is_empty() && spare.iter().all(|own| is_member(own)) {
            let why = message!(
                "it has the shortest words, and more than the {} that are asked for",
                count
            );
            return Ok(match spare.is_empty() {
                true => Judgement::unless(None),
                false => Judgement::open(Finding::error(Code::NotUnderstood, why)),
            });
        }
        let culprit = spare.iter().find(|own| !is_member(own)).or(spare.first());
        let place = match culprit {
            Some(own) if is_member(own) => message!(
                "{} is in the language, but a shorter word is left out",
                own.mention()
            ),
            Some(own) => message!("{} is not in the language", own.mention()),
            None => message!(
                "it lists {}, and not {}",
                counted(listed.len(), "word"),
                count
            ),
        };
        let error = |message| Finding::error(Code::WrongWord, message);
        let exact = match culprit {
            Some(own) => error(place).at(own.offset),
            None => error(place),
        };
        let error = error("these are not the shortest words".into())
            .detailed_from(Feedback::Counterexample, exact);
        Ok(Judgement::unless(Some(Shortfall {
            findings: [error]
                .into_iter()
                .chain(self.one_left_out(&listed))
                .collect(),
            share: Share::of_parts(count - unmatched.len(), count.max(listed.len()), "word"),
        })))
    }
}

impl Shortest {
    fn one_left_out(&self, listed: &[&Listed]) -> Option<Finding> {
        let is_left_out = |word: &&Word| listed.iter().all(|own| own.word.as_ref() != Ok(word));
        let word = phrase::word(self.least.iter().find(is_left_out)?);
        let hint = Finding::hint(
            Code::RightAnswer,
            message!("one that belongs there is {}", word),
        );
        Some(hint.shown_from(Feedback::Repair))
    }
}
