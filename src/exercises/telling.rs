//! What the tasks share that ask for a word that tells two things apart.

use super::exercise::Solution;
use super::slip::Slip;
use super::written::{Listed, Witness, as_typed};
use super::{Judgement, Share, Shortfall};
use crate::automata::Word;
use crate::text::phrase::{self, counted};
use crate::text::{Code, Finding, Message, message};

/// Two languages, or two words before a suffix.
pub(super) struct Telling {
    /// The least word that tells them apart, if any does.
    pub least: Option<Word>,
    /// What such a word is called.
    pub noun: &'static str,
}

impl Telling {
    pub fn solution(&self) -> Solution {
        Solution::Text(match &self.least {
            Some(word) => format!("word: {}", as_typed(word)),
            None => "equal: true".to_owned(),
        })
    }

    /// `why_not` says why a word does not tell them apart, unless it does.
    pub fn judge(&self, answer: &Witness, why_not: impl Fn(&Word) -> Option<Message>) -> Judgement {
        let fault_of = |listed: &Listed| {
            let why = match &listed.word {
                Ok(word) => why_not(word)?,
                Err(_) => message!("{} is not a word over the alphabet", listed.mention()),
            };
            Some((why, Some(listed.offset)))
        };
        let fault = match &answer.words[..] {
            _ if answer.says_equal && self.least.is_none() => None,
            _ if answer.says_equal => Some((
                message!("there is a {} that tells them apart", self.noun),
                None,
            )),
            [] => Some((
                message!("it says that they differ, but gives no {}", self.noun),
                None,
            )),
            words => words.iter().find_map(fault_of),
        };
        Judgement::unless(fault.map(|(place, offset)| self.shortfall(place, offset)))
    }

    fn shortfall(&self, place: Message, offset: Option<usize>) -> Shortfall {
        let fix = match &self.least {
            Some(word) => message!("one that does is {}", phrase::word(word)),
            None => "in fact they are equivalent".into(),
        };
        let slip = Slip { place, fix };
        let mut findings = vec![slip.in_text(Code::WrongWord, "the answer is not right", offset)];
        // Whether there is such a word is half of the question, so the hint is there either way.
        let least = self.least.as_ref().map_or(0, Vec::len);
        let length = counted(least.max(4).next_power_of_two(), "symbol");
        let hint = message!("it is enough to try each {} of up to {}", self.noun, length);
        findings.push(Finding::hint(Code::ShortWitness, hint));
        Shortfall {
            findings,
            share: Share::new(0.0, "The answer is wrong"),
        }
    }
}
