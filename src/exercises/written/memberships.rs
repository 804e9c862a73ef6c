//! For each of the problem's words, whether it is said to be in the language.

use super::grammar::Grammar;
use super::lexicon::Listed;
use super::sentence::Sentence;
use super::sides::Sides;
use crate::automata::Word;
use crate::exercises::AnswerKind;
use crate::text::numbering::is_among;
use crate::text::phrase::counted;
use crate::text::{Message, message};

const YES: &str = "yes y true t ✓";
const NO: &str = "no n false f ✗";

#[derive(Default)]
pub(in crate::exercises) struct Memberships {
    /// For the words in turn, which it does not name.
    in_turn: Vec<bool>,
    sides: Sides,
    /// Whether it answers word by word, as in `01: yes`, and so says nothing of the other words.
    is_word_by_word: bool,
}

impl Grammar for Memberships {
    const KIND: AnswerKind = AnswerKind::Memberships;
    const TITLES: &str = Sides::TITLES;

    fn add(&mut self, sentence: Sentence) -> Option<()> {
        match sentence.wholly(in_turn) {
            Some(claims) => self.in_turn.extend(claims),
            None => self.sides.add(sentence)?,
        }
        let last = sentence.rest.last().map_or("", |token| &token.keyword);
        self.is_word_by_word |= is_among(last, YES) || is_among(last, NO);
        Some(())
    }

    fn finish(&self) -> Result<Option<&'static str>, &'static str> {
        if self.in_turn.is_empty() {
            return self.sides.finish();
        }
        Ok(None)
    }
}

/// "yes, no, yes". A lone "accepted" is the heading of a list.
fn in_turn(sentence: &mut Sentence) -> Option<Vec<bool>> {
    sentence.label("");
    let is_several = sentence.rest.len() > 2;
    let claim = |ahead: &mut Sentence| {
        if ahead.keyword(YES) || is_several && ahead.keyword("accept accepted in") {
            return Some(true);
        }
        (ahead.keyword(NO) || is_several && ahead.keyword("reject rejected out")).then_some(false)
    };
    sentence.list(claim).filter(|claims| !claims.is_empty())
}

impl Memberships {
    /// A word has no claim if it is on neither side or on both. Whoever names only one side has
    /// put the rest on the other. The error says why the answer does not fit the words.
    pub fn claims_on(&self, words: &[Word]) -> Result<Vec<Option<bool>>, Message> {
        let Sides {
            members,
            non_members,
            has_members,
            has_non_members,
            ..
        } = &self.sides;
        if !self.in_turn.is_empty() {
            let found = self.in_turn.len();
            if found != words.len() || *has_members || *has_non_members {
                let all = counted(words.len(), "word");
                return Err(message!(
                    "it says yes or no {}, and it is not clear of which of the {}",
                    counted(found, "time"),
                    all
                ));
            }
            return Ok(self.in_turn.iter().copied().map(Some).collect());
        }
        let is_stranger = |own: &&Listed| !own.word.as_ref().is_ok_and(|word| words.contains(word));
        if let Some(stranger) = members.iter().chain(non_members).find(is_stranger) {
            return Err(message!(
                "{} is not among the problem's words",
                stranger.mention()
            ));
        }
        let claim = |word: &Word| {
            let has = |side: &[Listed]| side.iter().any(|own| own.word.as_ref() == Ok(word));
            match (has(members), has(non_members)) {
                (false, false) if has_members != has_non_members && !self.is_word_by_word => {
                    Some(*has_non_members)
                }
                (is_inside, is_outside) => (is_inside != is_outside).then_some(is_inside),
            }
        };
        Ok(words.iter().map(claim).collect())
    }
}
