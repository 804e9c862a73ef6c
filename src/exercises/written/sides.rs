//! Words that are said to be in a language, and words that are said not to be.

use super::grammar::Grammar;
use super::lexicon::Listed;
use super::sentence::Sentence;
use super::token::Sign;
use crate::exercises::AnswerKind;

#[derive(Default)]
pub(in crate::exercises) struct Sides {
    pub members: Vec<Listed>,
    pub non_members: Vec<Listed>,
    /// The side of the words that come without one: of the latest heading, or of each column.
    columns: Vec<bool>,
    /// Whether it has a list for the side, though that may be `[]`.
    pub(super) has_members: bool,
    pub(super) has_non_members: bool,
    /// Whether a whole list is one word with spaces, which may be meant as several.
    has_spaced_list: bool,
}

impl Grammar for Sides {
    const KIND: AnswerKind = AnswerKind::Sides;
    const TITLES: &str = "member accepted in";

    fn add(&mut self, sentence: Sentence) -> Option<()> {
        if let Some(columns) = sentence.wholly(heading) {
            self.columns = columns;
            return Some(());
        }
        let lists = sentence
            .wholly(claims)
            .or_else(|| sentence.wholly(|row| self.row(row)))?;
        let is_symbol = |text| sentence.lexicon.question.alphabet.contains(text);
        let has_spaces = sentence
            .rest
            .windows(2)
            .any(|two| two.iter().all(|own| is_symbol(&own.text)));
        for (is_inside, words) in lists {
            self.has_spaced_list |= has_spaces && words.len() == 1;
            self.has_members |= is_inside;
            self.has_non_members |= !is_inside;
            let side = if is_inside {
                &mut self.members
            } else {
                &mut self.non_members
            };
            side.extend(words);
        }
        Some(())
    }

    fn finish(&self) -> Result<Option<&'static str>, &'static str> {
        if !self.has_members && !self.has_non_members {
            return Err("no word was found that is called a member or a non-member");
        }
        Ok(self.has_spaced_list.then_some("a space within a word"))
    }
}

/// Words, and whether they are said to be in the language.
type Claim = (bool, Vec<Listed>);

impl Sides {
    /// `00, 11` under a heading, or `00 | 0` under two.
    fn row(&self, sentence: &mut Sentence) -> Option<Vec<Claim>> {
        let cell = |&side: &bool| {
            sentence.eat(Sign::Cell);
            Some((side, sentence.list(Sentence::word)?))
        };
        self.columns.iter().map(cell).collect()
    }
}

/// `Members:`, or `Members | Non-members`.
fn heading(sentence: &mut Sentence) -> Option<Vec<bool>> {
    let mut columns = vec![sentence.side()?];
    if sentence.eat(Sign::Cell) {
        columns.push(sentence.side().filter(|&second| second != columns[0])?);
    }
    sentence.eat(Sign::Is);
    Some(columns)
}

fn claims(sentence: &mut Sentence) -> Option<Vec<Claim>> {
    sentence.label("");
    let mut claims = Vec::new();
    loop {
        claims.push(
            sentence
                .attempt(side_first)
                .or_else(|| words_first(sentence))?,
        );
        if !sentence.joint() {
            return Some(claims);
        }
    }
}

/// `members: [ε, 00]`, or "M accepts 00 and 11".
fn side_first(sentence: &mut Sentence) -> Option<Claim> {
    let side = sentence.side()?;
    let _ = sentence.eat(Sign::Is) || sentence.eat(Sign::Cell);
    Some((side, sentence.list(Sentence::word)?))
}

/// `00, 11 ∈ L`, "0 and 01 are rejected", `00 (member)`, or `00 | yes`.
fn words_first(sentence: &mut Sentence) -> Option<Claim> {
    sentence.skip("");
    let words = sentence.list(Sentence::word)?;
    let has_brackets = sentence.eat(Sign::Open('('));
    let _ = sentence.eat(Sign::Is) || sentence.eat(Sign::Cell) || sentence.eat(Sign::Arrow);
    sentence.keyword("- —");
    let side = sentence.side()?;
    (!has_brackets || sentence.eat(Sign::Close)).then_some((side, words))
}
