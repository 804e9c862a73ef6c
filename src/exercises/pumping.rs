//! The pumping lemma, for one pumping length: a word of the language, each of whose splits
//! leaves the language when it is pumped.

use super::exercise::{Exercise, Solution};
use super::written::{Family, Pumped, as_typed};
use super::{Judgement, Question, Refusal, Setup, Share, Shortfall, Split};
use crate::automata::{Budget, Spent, Symbol, Word};
use crate::text::phrase::{self, counted, listed, quoted};
use crate::text::{Code, Feedback, Finding, Message, message};

const USUAL_LENGTH: usize = 4;
/// There are about half its square of splits.
const GREATEST_LENGTH: usize = 20;
const LONGEST_WORD: usize = 20_000;
const MOST_EXPONENTS: usize = 10;

pub(super) struct Pumping {
    length: usize,
}

impl Exercise for Pumping {
    type Answer = Pumped;

    const SETTINGS: &[&str] = &["length"];
    const ASKS_ONLY_FOR_WORDS: bool = true;

    fn pose(question: &mut Question, setup: &Setup) -> Result<Self, Refusal> {
        question.check_has_language()?;
        let length = setup.length.unwrap_or(USUAL_LENGTH);
        if !(1..=GREATEST_LENGTH).contains(&length) {
            return Err(Refusal::because(message!(
                "`length` is from 1 to {}",
                GREATEST_LENGTH
            )));
        }
        if question
            .minimal_dfa()
            .is_some_and(|dfa| dfa.live_state_count() <= length)
        {
            let why = message!(
                "the language is regular, and each of its words can be pumped with the length {}",
                length
            );
            return Err(Refusal::because(why));
        }
        Ok(Self { length })
    }

    fn asks_for(&self) -> Message {
        message!(
            "a word in terms of p that breaks the pumping lemma, and the exponent i (checked with p = {})",
            self.length
        )
    }

    fn solve(&self, question: &Question, mut budget: Budget) -> Option<Solution> {
        for word in question
            .short_words()
            .filter(|word| word.len() >= self.length)
        {
            if !question.has(&word, &mut budget).ok()? {
                continue;
            }
            for exponent in [2, 0] {
                let splits = self
                    .splits(&word, &[exponent], question, &mut budget)
                    .ok()?;
                if splits.iter().all(|split| !split.stays) {
                    return Some(Solution::Text(format!(
                        "word: {}\ni: {exponent}",
                        as_typed(&word)
                    )));
                }
            }
        }
        None
    }

    fn judge(
        &self,
        answer: &Pumped,
        question: &Question,
        mut budget: Budget,
    ) -> Result<Judgement, Spent> {
        let length = |_| self.length as i64;
        let word = answer.word.powers.written_out(&length, LONGEST_WORD);
        let exponents = answer
            .times
            .iter()
            .map(|own| usize::try_from(own.value(&length)?).ok());
        let exponents = exponents
            .collect::<Option<Vec<_>>>()
            .filter(|own| own.len() <= MOST_EXPONENTS);
        let (Some(word), Some(exponents)) = (word, exponents) else {
            let why = message!(
                "with p = {}, an exponent is negative, or there is too much to check",
                self.length
            );
            return Ok(Judgement::open(Finding::error(Code::NotUnderstood, why)));
        };
        let mut splits = Vec::new();
        let fault = if word.len() < self.length {
            Some(message!("has only {}", counted(word.len(), "symbol")))
        } else if !question.has(&word, &mut budget)? {
            Some("is not in the language".into())
        } else {
            splits = self.splits(&word, &exponents, question, &mut budget)?;
            splits
                .iter()
                .find(|split| split.stays)
                .map(|split| survival(split, &exponents))
        };
        let scope = message!(
            "this checks the word and each of its splits for p = {} only, and not the rest of the proof",
            self.length
        );
        Ok(Judgement {
            notes: vec![Finding::note(Code::Scope, scope)],
            splits,
            ..Judgement::unless(fault.map(|fault| self.shortfall(&answer.word, &word, fault)))
        })
    }
}

impl Pumping {
    /// Those with |xy| ≤ p and |y| ≥ 1.
    fn splits(
        &self,
        word: &[Symbol],
        exponents: &[usize],
        question: &Question,
        budget: &mut Budget,
    ) -> Result<Vec<Split>, Spent> {
        let mut splits = Vec::new();
        for start in 0..self.length {
            for end in start + 1..=self.length {
                let parts @ [x, y, z] = [&word[..start], &word[start..end], &word[end..]];
                let mut last = None;
                for &exponent in exponents {
                    let repeated = y
                        .len()
                        .checked_mul(exponent)
                        .filter(|&own| own <= LONGEST_WORD);
                    let middle = y.iter().cycle().take(repeated.ok_or(Spent::Memory)?);
                    let pumped: Word = x.iter().chain(middle).chain(z).cloned().collect();
                    let stays = question.has(&pumped, budget)?;
                    last = Some(Split {
                        parts: parts.map(phrase::short_word),
                        exponent,
                        pumped: phrase::short_word(&pumped),
                        stays,
                    });
                    if !stays {
                        break;
                    }
                }
                splits.extend(last);
            }
        }
        Ok(splits)
    }

    fn shortfall(&self, typed: &Family, word: &[Symbol], fault: Message) -> Shortfall {
        let subject = match typed.powers.variables().first() {
            Some(name) => message!(
                "with {} = {}, {} is {}, which",
                name,
                self.length,
                quoted(&typed.typed),
                phrase::word(word)
            ),
            None => phrase::word(word),
        };
        let exact =
            Finding::error(Code::Pumping, message!("{} {}", subject, fault)).at(typed.offset);
        let vague = Finding::error(
            Code::Pumping,
            "this word and exponent do not break the pumping lemma",
        );
        Shortfall {
            findings: vec![vague.detailed_from(Feedback::Counterexample, exact)],
            share: Share::new(0.0, "The word does not break the lemma"),
        }
    }
}

fn survival(split: &Split, exponents: &[usize]) -> Message {
    let [x, y, z] = &split.parts;
    message!(
        "has a split that stays in the language for i = {}: x = {}, y = {}, z = {} gives {}",
        listed(exponents.iter()),
        x,
        y,
        z,
        split.pumped
    )
}
