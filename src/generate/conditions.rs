//! Random conditions, as problem sheets have them.

use super::dice::Dice;
use super::draft::Draft;
use crate::automata::{Alphabet, Dfa};
use crate::notation::condition::{
    self, Condition, Order, Part, Place, Quantity, Test, digits_of, to_dfa, words_that,
};
use crate::text::{Limit, Limits};

const MOST_STATES: u64 = 2000;

/// A condition with its minimal DFA.
pub(super) struct Stated {
    condition: Condition,
    pub minimal: Dfa,
}

impl Stated {
    /// One whose DFA is likely to have about this size. `None` if a part of it does not matter.
    pub fn draw(dice: &mut Dice, size: usize) -> Option<Self> {
        let count = match size {
            ..=2 => 1,
            3..=8 => dice.pick(&[1, 2, 2]),
            _ => dice.pick(&[1, 2, 2, 2, 3]),
        };
        let parts: Vec<_> = (0..count).map(|_| signed_part(dice, size, count)).collect();
        let join = dice.pick(&[Condition::All as fn(_) -> _, Condition::All, Condition::Any]);
        let condition = Condition::joined(parts.clone(), join);
        let minimal = dfa_of(&condition, dice.alphabet)?;
        for left_out in (0..count).filter(|_| count > 1) {
            let mut others = parts.clone();
            others.remove(left_out);
            if dfa_of(&Condition::joined(others, join), dice.alphabet)? == minimal {
                return None;
            }
        }
        Some(Self { condition, minimal })
    }

    /// A problem about it. `ask` is given the language in English, and makes the prompt.
    pub fn draft(&self, ask: impl Fn(&str) -> String) -> Option<Draft> {
        let alphabet = self.minimal.alphabet();
        // A letter needs quotes to be told from English, and a digit does not.
        let quote = if are_digits(alphabet) { "" } else { "'" };
        let words = words_that(&self.condition);
        let words = words.as_str().replace('`', quote);
        let over = format!("the words over {{{}}}", alphabet.symbols().join(", "));
        let mut prompt = ask(&words.replacen("words", &over, 1));
        for remark in self.remarks() {
            prompt.extend([" ", &remark]);
        }
        let draft = Draft::new(self.minimal.state_count(), prompt);
        let text = condition::write(&self.condition);
        draft.with("language", &text).about(&self.minimal.to_nfa())
    }

    /// What students would otherwise have to ask.
    fn remarks(&self) -> Vec<String> {
        let base = self.minimal.alphabet().len();
        let remark = |part: &Part| match part {
            Part::Number(Quantity::Value, _) => Some(format!(
                "A word is read in base {base}, with leading zeros allowed; \
                 the empty word spells 0."
            )),
            Part::Number(Quantity::Count(word), _) if word.len() > 1 => {
                Some("Occurrences may overlap.".to_owned())
            }
            Part::Subsequence(_) => {
                Some("The symbols of a subsequence need not be adjacent.".to_owned())
            }
            _ => None,
        };
        let mut remarks: Vec<_> = self
            .condition
            .parts()
            .into_iter()
            .filter_map(remark)
            .collect();
        remarks.sort();
        remarks.dedup();
        remarks
    }
}

fn are_digits(alphabet: &Alphabet) -> bool {
    alphabet
        .symbols()
        .concat()
        .bytes()
        .all(|byte| byte.is_ascii_digit())
}

fn dfa_of(condition: &Condition, alphabet: &Alphabet) -> Option<Dfa> {
    let limits = Limits::SUBMISSION.with(Limit::States, MOST_STATES);
    to_dfa(condition, alphabet, &limits).ok()
}

/// One of so many parts, which together should need about `size` states.
fn signed_part(dice: &mut Dice, size: usize, count: usize) -> Condition {
    let share = if count == 1 { size } else { size.isqrt() + 2 };
    let part = Condition::Part(part(dice, share.clamp(2, 12)));
    if dice.one_in(5) { part.negated() } else { part }
}

/// A part whose DFA has up to about so many states.
fn part(dice: &mut Dice, states: usize) -> Part {
    let longest = (states - 1).min(5);
    let has_digits = are_digits(dice.alphabet) && digits_of(dice.alphabet).is_some();
    match dice.below(12) {
        0 => Part::StartsWith(dice.word(1..=longest.min(3))),
        1 | 2 => Part::EndsWith(dice.word(1..=longest)),
        3 | 4 => Part::Contains(dice.word(2..=longest)),
        5 => Part::Subsequence(dice.word(2..=longest.min(4))),
        6 => Part::Number(Quantity::Length, remainder(dice, states)),
        7 if has_digits => {
            let modulus = dice.within(3..=states) as u64;
            Part::Number(Quantity::Value, Test::remainder(modulus, 0))
        }
        8 => {
            let place = dice.within(1..=longest) as u64;
            let place = dice.pick(&[Place::FromStart(place + 1), Place::FromEnd(place)]);
            Part::Symbol(place, dice.symbol())
        }
        9 => Part::Followed {
            every: dice.word(1..=2),
            by: dice.word(1..=2),
        },
        _ => {
            let length = dice.pick(&[1, 1, 1, 2]);
            let counted = Quantity::Count(dice.word(length..=length));
            let order = dice.pick(&[Order::Equal, Order::AtLeast, Order::AtMost]);
            let compared = Test::Compare(order, dice.within(1..=longest) as u64);
            let tests = [compared, remainder(dice, states)];
            Part::Number(counted, dice.pick(&tests))
        }
    }
}

fn remainder(dice: &mut Dice, most: usize) -> Test {
    let modulus = dice.within(2..=most);
    let any = dice.below(modulus);
    Test::remainder(modulus as u64, dice.pick(&[0, any]) as u64)
}
