//! The ways in which one problem's id may be written in a name.

use std::ops::Range;

use super::found::Strength;
use super::tokens::{Token, tokens};
use crate::text::name_words::says_answer;
use crate::text::numbering::{counts_people, is_label};

/// A problem's id.
pub(super) struct Id {
    pub text: String,
    tokens: Vec<Token>,
    /// Where the problem's number starts among the tokens.
    number_at: Option<usize>,
}

/// An id in a name.
pub(super) struct Occurrence {
    pub strength: Strength,
    /// Among the name's tokens. It is never empty.
    pub range: Range<usize>,
}

impl Occurrence {
    /// A longer occurrence hides those inside it: `q1_a` is q1a rather than q1.
    pub fn hides(&self, other: &Self) -> bool {
        self.range.len() > other.range.len()
            && self.range.start <= other.range.start
            && other.range.end <= self.range.end
    }
}

impl Id {
    /// From the id as the assignment spells it.
    pub fn new(text: &str) -> Self {
        let tokens = tokens(text);
        let is_problem_number = |&at: &usize| {
            let before = tokens[..at].last();
            tokens[at].is_number() && before.is_none_or(Token::is_problem_word)
        };
        Self {
            text: text.to_owned(),
            number_at: (0..tokens.len()).find(is_problem_number),
            tokens,
        }
    }

    /// Its number and those of its parts: `1` and `a` for `hw2_q01a`.
    pub fn numbers(&self) -> Vec<&str> {
        // Some sheets have letters for their problems: `qe.b`.
        if let (None, [first, parts @ ..]) = (self.number_at, &self.tokens[..])
            && let Some(letter) = first.text.strip_prefix('q').filter(|own| own.len() == 1)
            && parts.iter().all(|part| is_label(&part.text))
        {
            return [letter]
                .into_iter()
                .chain(parts.iter().map(|part| &*part.text))
                .collect();
        }
        let tokens = &self.tokens[self.number_at.unwrap_or(self.tokens.len())..];
        let texts = tokens.iter().map(|token| token.text.as_str());
        let texts = texts.filter(|text| *text != "part");
        texts.take_while(|text| is_label(text)).collect()
    }

    /// Its strongest occurrence in a name; of those the longest, and of those the last.
    pub fn best_in(&self, name: &[Token]) -> Option<Occurrence> {
        // Most ids are ruled out by their number alone.
        let number = self.number_at.map(|at| &self.tokens[at].text);
        if number.is_some_and(|number| name.iter().all(|token| token.text != *number)) {
            return None;
        }
        let mut found = Vec::new();
        // An id that starts with its number is no plainer than any number.
        if self.number_at != Some(0) {
            for range in ranges_of(&self.tokens, name) {
                found.push(Occurrence {
                    strength: Strength::Id,
                    range,
                });
            }
        }
        if self.is_spelt_by(name) {
            found.push(Occurrence {
                strength: Strength::Id,
                range: 0..name.len(),
            });
        }
        if let Some(at) = self.number_at {
            let numbers = ranges_of(&self.tokens[at..], name);
            found.extend(numbers.filter_map(|range| as_problem_number(range, name)));
        }
        let rank = |found: &Occurrence| (found.strength, found.range.len());
        found.into_iter().max_by_key(rank)
    }

    /// Its number at the end of a name, right after a letter or a word such as `dfa`.
    pub fn after_letter_in(&self, name: &[Token]) -> Option<Occurrence> {
        let mut numbers = ranges_of(&self.tokens[self.number_at?..], name);
        let range = numbers.find(|range| range.end == name.len())?;
        let start = range.start.checked_sub(1)?;
        let word = &name[start];
        let is_letter =
            word.text.chars().count() == 1 && !word.is_number() && !word.is_counting_word();
        (is_letter || word.text == "part" || says_answer(&word.text)).then_some(Occurrence {
            strength: Strength::Letter,
            range: start..range.end,
        })
    }

    /// `evenzeros` spells `even_zeros`.
    fn is_spelt_by(&self, name: &[Token]) -> bool {
        self.number_at.is_none()
            && !name.is_empty()
            && !name.iter().any(Token::is_number)
            && letters(name).eq(letters(&self.tokens))
    }
}

fn letters(tokens: &[Token]) -> impl Iterator<Item = char> {
    tokens.iter().flat_map(|token| token.text.chars())
}

/// The number at `range` as a problem's, unless it seems to count something else.
fn as_problem_number(range: Range<usize>, name: &[Token]) -> Option<Occurrence> {
    if let Some(before) = name[..range.start].last() {
        if before.is_problem_word() {
            return Some(Occurrence {
                strength: Strength::OtherWord,
                range: range.start - 1..range.end,
            });
        }
        if before.touches(&name[range.start])
            || before.is_counting_word()
            || before.is_homework_word()
            || counts_people(&before.text)
        {
            return None;
        }
    }
    let counts_homework = |at: usize| at > 0 && name[at - 1].is_homework_word();
    let mut others = (0..range.start).chain(range.end..name.len());
    if others.any(|at| name[at].is_number() && !counts_homework(at)) {
        return None;
    }
    Some(Occurrence {
        strength: Strength::Number,
        range,
    })
}

/// Where `wanted` stands in `name`.
fn ranges_of(wanted: &[Token], name: &[Token]) -> impl Iterator<Item = Range<usize>> {
    let is_there = move |range: &Range<usize>| {
        let mut pairs = name[range.clone()].iter().zip(wanted);
        !wanted.is_empty()
            && pairs.all(|(a, b)| a.text == b.text)
            && !has_part_letter(&name[range.end - 1..])
    };
    let ends = wanted.len()..=name.len();
    ends.map(move |end| end - wanted.len()..end)
        .filter(is_there)
}

/// Whether the tokens start as `1a` does. That is a part of its own, and holds no `1`.
fn has_part_letter(tokens: &[Token]) -> bool {
    let [number, letter, ..] = tokens else {
        return false;
    };
    // These go with the number after them: `q1v2`, `hw1q2`.
    let is_prefix = matches!(&*letter.text, "v" | "q");
    number.is_number() && number.touches(letter) && letter.text.len() == 1 && !is_prefix
}
