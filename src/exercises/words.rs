//! Words of a language, and words outside it.

use foldhash::HashSet;

use super::exercise::{Exercise, Solution};
use super::written::{Listed, Sides, as_typed};
use super::{Judgement, Question, Refusal, Setup, Share, Shortfall};
use crate::automata::{Budget, Dfa, Spent, Word, least_words};
use crate::text::phrase::counted;
use crate::text::{Code, Feedback, Finding, Message, message};

const USUAL_NUMBER: usize = 2;

pub(super) struct Words {
    /// The members, and the others.
    sides: [Side; 2],
}

struct Side {
    is_inside: bool,
    /// Its least words, as many as are asked for.
    examples: Vec<Word>,
}

impl Exercise for Words {
    type Answer = Sides;

    const SETTINGS: &[&str] = &["members", "non_members"];

    fn pose(question: &mut Question, setup: &Setup) -> Result<Self, Refusal> {
        let [_] = question.given_machines()?;
        let dfa = question.minimal_dfa().ok_or(Spent::Memory)?;
        let side = |is_inside, asked: Option<usize>| {
            let asked = asked.unwrap_or(USUAL_NUMBER);
            let is_on_side = |state| dfa.is_accepting(state) == is_inside;
            let mut examples = least_words(dfa, asked.clamp(1, 255) as u8, is_on_side);
            examples.truncate(asked);
            let side = Side {
                is_inside,
                examples,
            };
            if side.examples.len() < asked {
                let (asked, found) = (counted(asked, side.noun()), side.examples.len());
                let why = message!("it asks for {}, but the language has {}", asked, found);
                return Err(Refusal::because(why));
            }
            Ok(side)
        };
        let sides = [side(true, setup.members)?, side(false, setup.non_members)?];
        if sides.iter().all(|side| side.examples.is_empty()) {
            return Err(Refusal::because("it asks for no word at all"));
        }
        Ok(Self { sides })
    }

    fn asks_for(&self) -> Message {
        let asked = self.sides.iter().filter(|side| !side.examples.is_empty());
        let asked = asked.map(|side| counted(side.examples.len(), side.noun()));
        message!("{} of the language", Message::joined(asked, " and "))
    }

    fn solve(&self, _: &Question, _: Budget) -> Option<Solution> {
        let [members, others] = self.sides.each_ref().map(|side| {
            let words: Vec<_> = side.examples.iter().map(as_typed).collect();
            words.join(", ")
        });
        let text = format!("members: [{members}]\nnon_members: [{others}]");
        Some(Solution::Text(text))
    }

    fn judge(
        &self,
        answer: &Self::Answer,
        question: &Question,
        _: Budget,
    ) -> Result<Judgement, Spent> {
        let dfa = question.minimal_dfa().ok_or(Spent::Memory)?;
        let lists = [&answer.members, &answer.non_members];
        let (mut faults, mut right, mut all) = (Vec::new(), 0, 0);
        for (side, listed) in self.sides.iter().zip(lists) {
            let marked = side.mark(listed, dfa);
            right += marked.right.min(side.examples.len());
            // Further words earn nothing, so that guesses do not pay.
            all += side.examples.len()
                + marked
                    .wrong
                    .saturating_sub(side.examples.len().saturating_sub(marked.right));
            faults.extend(marked.first_fault);
        }
        let vague = || {
            Finding::error(
                Code::WrongWord,
                "these are not the words that are asked for",
            )
        };
        let graded = |exact| vague().detailed_from(Feedback::Counterexample, exact);
        let shortfall = (!faults.is_empty()).then(|| Shortfall {
            findings: faults.into_iter().map(graded).collect(),
            share: Share::of_parts(right, all, "word"),
        });
        Ok(Judgement::unless(shortfall))
    }
}

/// How many different words of one list are right and wrong.
struct Marked {
    right: usize,
    wrong: usize,
    first_fault: Option<Finding>,
}

impl Side {
    fn noun(&self) -> &'static str {
        if self.is_inside {
            "member"
        } else {
            "non-member"
        }
    }

    fn mark(&self, listed: &[Listed], dfa: &Dfa) -> Marked {
        let mut seen = HashSet::default();
        let (different, repeated): (Vec<_>, Vec<_>) =
            listed.iter().partition(|own| seen.insert(&own.word));
        let is_right = |own: &&Listed| {
            own.word
                .as_ref()
                .is_ok_and(|word| dfa.accepts(word) == self.is_inside)
        };
        let (right, wrong): (Vec<_>, Vec<_>) = different.into_iter().partition(is_right);
        let error = |message| Finding::error(Code::WrongWord, message);
        let first_fault = if let Some(own) = wrong.first() {
            Some(error(self.why_wrong(own)).at(own.offset))
        } else if right.len() >= self.examples.len() {
            None
        } else if let Some(own) = repeated.first() {
            Some(error(message!("{} is listed twice", own.mention())).at(own.offset))
        } else {
            let found = counted(right.len(), self.noun());
            Some(error(message!(
                "it lists {}, and not {}",
                found,
                self.examples.len()
            )))
        };
        Marked {
            right: right.len(),
            wrong: wrong.len(),
            first_fault,
        }
    }

    fn why_wrong(&self, listed: &Listed) -> Message {
        let why = match (&listed.word, self.is_inside) {
            (Err(_), _) => "is not a word over the alphabet",
            (Ok(_), true) => "is listed as a member, but is not in the language",
            (Ok(_), false) => "is listed as a non-member, but is in the language",
        };
        message!("{} {}", listed.mention(), why)
    }
}
