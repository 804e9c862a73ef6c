//! An expression as a row of items that can be edited, and written as its author would.

use crate::automata::Alphabet;
use crate::notation::expression::read::settled;
use crate::notation::expression::token::{self, Token};
use crate::notation::expression::tree::{Atom, Times};
use crate::notation::expression::write::escaped;
use crate::notation::{Conventions, Notes, Plus};

/// A longer expression has too many edits to try.
const MOST_ITEMS: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    /// A bit for each symbol of the alphabet that it matches.
    Symbols(u64),
    Epsilon,
    Open,
    Close,
    Union,
    Repeat(Times),
}

impl Sign {
    /// Whether an operand can start with it.
    pub fn starts_operand(self) -> bool {
        matches!(self, Self::Symbols(_) | Self::Epsilon | Self::Open)
    }

    /// Whether an operand can end with it.
    pub fn ends_operand(self) -> bool {
        !matches!(self, Self::Open | Self::Union)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Item<'t> {
    pub sign: Sign,
    pub typed: &'t str,
    /// The number of the author's token in whose place it stands.
    pub place: Option<usize>,
}

impl<'t> Item<'t> {
    /// One that an edit brings in.
    pub const fn new(sign: Sign, typed: &'t str) -> Self {
        Self {
            sign,
            typed,
            place: None,
        }
    }
}

/// A count that may have been meant.
pub(super) struct OtherCount {
    pub instead_of: Sign,
    pub sign: Sign,
    pub typed: String,
}

/// The author's text, cut up.
pub(super) struct Original<'t> {
    pub items: Vec<Item<'t>>,
    /// What stands before each item, and after the last.
    gaps: Vec<&'t str>,
    /// How the author writes these, or would.
    pub union: Item<'t>,
    pub star: Item<'t>,
    pub epsilon: Item<'t>,
}

impl<'t> Original<'t> {
    /// `None` if it is long, has named parts, or has operators that textbooks do not.
    pub fn of(text: &'t str, conventions: Conventions, alphabet: &Alphabet) -> Option<Self> {
        let mut notes = Notes::new(conventions.context.flips);
        let tokens = settled(text, conventions, &mut notes).ok()?.tokens;
        if tokens.len() > MOST_ITEMS || alphabet.len() > 64 {
            return None;
        }
        let (mut items, mut gaps, mut end) = (Vec::new(), Vec::new(), 0);
        for (number, Token { sign, span }) in tokens.iter().enumerate() {
            gaps.push(text.get(end..span.start)?);
            end = span.end;
            items.push(Item {
                sign: sign_of(sign, alphabet)?,
                typed: text.get(span.range())?,
                place: Some(number),
            });
        }
        gaps.push(&text[end..]);
        let own_or = |sign, usual| {
            let is_model = |item: &&Item| item.sign == sign && !["", ","].contains(&item.typed);
            Item::new(
                sign,
                items.iter().find(is_model).map_or(usual, |item| item.typed),
            )
        };
        let has_plus = conventions.is_jflap() || conventions.context.plus == Some(Plus::Union);
        Some(Self {
            union: own_or(Sign::Union, if has_plus { "+" } else { "|" }),
            star: own_or(
                Sign::Repeat(Times::Any),
                if text.contains("\\cup") || text.starts_with('$') {
                    "^*"
                } else {
                    "*"
                },
            ),
            epsilon: own_or(
                Sign::Epsilon,
                if conventions.is_jflap() { "!" } else { "ε" },
            ),
            items,
            gaps,
        })
    }

    /// Each fixed count such as `^3`, one less and one more.
    pub fn other_counts(&self) -> Vec<OtherCount> {
        let mut counts = Vec::new();
        for item in &self.items {
            if let Sign::Repeat(Times::Counted { least, most }) = item.sign
                && most == Some(least)
            {
                counts.extend([least.max(1) - 1, least + 1].map(|count| OtherCount {
                    instead_of: item.sign,
                    sign: Sign::Repeat(Times::Counted {
                        least: count,
                        most: Some(count),
                    }),
                    typed: item.typed.replace(&least.to_string(), &count.to_string()),
                }));
            }
        }
        counts
    }

    /// The text of the edited items, with all that stood between the author's own.
    pub fn text_of(&self, items: &[Item]) -> String {
        let is_spaced =
            |at: usize| self.items[at].sign == Sign::Union && self.gaps[at].ends_with(' ');
        let has_spaced_unions = (0..self.items.len()).any(is_spaced);
        let mut text = self.gaps[0].to_owned();
        let mut next_gap = 1;
        for (at, item) in items.iter().enumerate() {
            if let Some(place) = item.place.or_else(|| place_of_operand(items, at)) {
                text += &self.gaps_between(next_gap, place);
                next_gap = next_gap.max(place + 1);
            }
            match item.place {
                None if item.sign == Sign::Union && has_spaced_unions => {
                    text.extend([" ", item.typed, " "])
                }
                _ => text += item.typed,
            }
        }
        text + &self.gaps_between(next_gap, self.items.len())
    }

    /// The gaps with these numbers, less the spaces before items that are gone.
    fn gaps_between(&self, first: usize, last: usize) -> String {
        let gaps = (first..=last).filter(|&at| at == last || !self.gaps[at].trim().is_empty());
        gaps.map(|at| self.gaps[at]).collect()
    }
}

/// A new item that opens an operand stands after the gap, with the author's item that follows.
fn place_of_operand(items: &[Item], at: usize) -> Option<usize> {
    let follows_operand = at > 0 && items[at - 1].sign.ends_operand();
    if follows_operand && items[at].sign != Sign::Open {
        return None;
    }
    let mut opening = items[at..]
        .iter()
        .take_while(|item| item.sign.starts_operand());
    opening.find_map(|item| item.place)
}

fn sign_of(sign: &token::Sign, alphabet: &Alphabet) -> Option<Sign> {
    let bit = |symbol: &str| alphabet.find(symbol).map_or(0, |id| 1 << id.index());
    Some(match sign {
        token::Sign::Atom(Atom::Nothing) => Sign::Symbols(0),
        token::Sign::Atom(Atom::Epsilon) => Sign::Epsilon,
        token::Sign::Atom(Atom::Symbol(symbol)) => Sign::Symbols(bit(symbol)),
        token::Sign::Atom(Atom::AnyOf(symbols)) => {
            Sign::Symbols(symbols.iter().fold(0, |all, symbol| all | bit(symbol)))
        }
        token::Sign::Open(_) => Sign::Open,
        token::Sign::Close(_) => Sign::Close,
        token::Sign::Union | token::Sign::Comma => Sign::Union,
        token::Sign::Repeat(times) => Sign::Repeat(*times),
        _ => return None,
    })
}

/// How each symbol of the alphabet is typed, if it can be.
pub(super) fn typed_symbols(alphabet: &Alphabet) -> Vec<Option<String>> {
    let symbols = alphabet.symbols().iter();
    symbols.map(|symbol| escaped(symbol.clone()).ok()).collect()
}

/// Whether every operator has its operands. The brackets must pair up.
pub(super) fn is_well_formed(items: &[Item]) -> bool {
    let mut has_operand = false;
    for item in items {
        if !item.sign.starts_operand() && !has_operand {
            return false;
        }
        has_operand = item.sign.ends_operand();
    }
    has_operand
}

/// Where the bracket closes that opens at this place.
pub(super) fn closing(items: &[Item], opening: usize) -> usize {
    let mut depth = 0;
    for (at, item) in items.iter().enumerate().skip(opening) {
        match item.sign {
            Sign::Open => depth += 1,
            Sign::Close if depth <= 1 => return at,
            Sign::Close => depth -= 1,
            _ => {}
        }
    }
    items.len() - 1
}
