//! What a row of ink says: as a label over an alphabet, or as the name of a state.

use std::cell::Cell;

use super::glyphs::{Glyph, bounds_of, glyphs_of};
use super::letters::{Match, matches_behind};
use super::stamp::{Dot, ink_of};
use crate::automata::Alphabet;

/// They mean the empty word.
const EMPTY: [char; 4] = ['ε', 'ϵ', 'λ', 'Λ'];
const ANY: char = 'Σ';
/// They may stand between symbols, as a comma does.
const SEPARATORS: [char; 3] = ['|', '+', '/'];
const LOOK_ALIKES: [&str; 3] = ["0Oo", "1lIi|(){}", "εϵλΛ"];

/// A letter is sure if it has this likeness, and so much more than any other that a label may
/// have. Only its look-alike may be ahead of it, as `O` may be of `0`.
const LEAST_LIKENESS: f64 = 0.85;
const MARGIN: f64 = 0.035;
const LEEWAY: f64 = 0.06;
/// With less, the ink that a line hides is looked at too.
const PLAIN: f64 = 0.96;
/// With the help of that ink, a letter must be more alike.
const LEAST_LIKENESS_BEHIND: f64 = 0.925;
/// In pixels, of a letter in a stack.
const LEAST_HEIGHT: f64 = 5.0;
/// For one picture, in pixels of its words. What is left when that is spent is not sure.
const MOST_WORK: usize = 1 << 21;
const COST_OF_LETTER: usize = 1 << 10;

#[derive(Clone, Default)]
pub(super) struct Spelling {
    pub text: String,
    /// That of its worst letter.
    pub likeness: f64,
    /// The size of its font, in pixels.
    pub em: f64,
    pub is_sure: bool,
}

pub(super) struct Speller<'a> {
    alphabet: &'a Alphabet,
    /// Those that a symbol or a sign for one may have.
    characters: Vec<char>,
    work_left: Cell<usize>,
}

impl<'a> Speller<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        let own = alphabet.symbols().iter().flat_map(|symbol| symbol.chars());
        Self {
            alphabet,
            characters: own.chain(EMPTY).chain([ANY]).collect(),
            work_left: Cell::new(MOST_WORK),
        }
    }

    /// `hidden` is the ink of the lines that pass by.
    pub fn label(&self, dots: Vec<Dot>, hidden: &[Dot]) -> Spelling {
        let stack = self.stack(&dots, hidden);
        let row = self.row(dots, hidden);
        // A tall 1 is a stack of two small ones too.
        let is_other = |stack: &Spelling| {
            !row.is_sure
                || stack
                    .text
                    .split(',')
                    .any(|own| !own.is_empty() && own != row.text)
        };
        stack
            .filter(|stack| is_other(stack) && stack.likeness + LEEWAY > row.likeness)
            .unwrap_or(row)
    }

    /// Letters that stand on one another and touch. Together they may pass for a 1.
    fn stack(&self, dots: &[Dot], hidden: &[Dot]) -> Option<Spelling> {
        let bounds = bounds_of(dots);
        (bounds.height() > 1.9 * bounds.width() && bounds.height() >= 2.0 * LEAST_HEIGHT)
            .then_some(())?;
        let parted = |y: f64| dots.iter().partition::<Vec<Dot>, _>(|dot| dot.point.y < y);
        let lowest = (bounds.y0 + 2.5 * bounds.width()).min(bounds.y1 - LEAST_HEIGHT);
        let cuts = (0..)
            .map(|at| bounds.y0 + LEAST_HEIGHT + f64::from(at) * (bounds.width() / 7.0).max(1.0));
        let tops = cuts
            .take_while(|&y| y <= lowest)
            .map(|y| (y, self.spelled(&[Glyph::of(parted(y).0)], &[])));
        let (y, top) = tops
            .filter(|(_, top)| top.is_sure)
            .max_by(|a, b| a.1.likeness.total_cmp(&b.1.likeness))?;
        let rest = self.label(parted(y).1, hidden);
        (rest.likeness >= LEAST_LIKENESS).then(|| Spelling {
            text: format!("{},{}", top.text, rest.text),
            likeness: top.likeness.min(rest.likeness),
            is_sure: rest.is_sure && (0.75..1.33).contains(&(top.em / rest.em)),
            ..top
        })
    }

    fn row(&self, dots: Vec<Dot>, hidden: &[Dot]) -> Spelling {
        let is_expected = |own: &Match| self.characters.contains(&own.character);
        let bounds = bounds_of(&dots);
        let letters = 1 + (bounds.width() / bounds.height().max(1.0)) as usize;
        let Some(left) = self
            .work_left
            .get()
            .checked_sub(letters * (COST_OF_LETTER + hidden.len()) + dots.len())
        else {
            return Spelling::default();
        };
        self.work_left.set(left);
        let glyphs = glyphs_of(dots, |own| {
            own.likeness - if is_expected(own) { 0.0 } else { LEEWAY }
        });
        let spelling = self.spelled(&glyphs, hidden);
        if spelling.is_sure || glyphs.len() < 2 || bounds.width() > 1.1 * bounds.height() {
            return spelling;
        }
        // A line that runs through a letter cuts it in two.
        let dots: Vec<_> = glyphs.into_iter().flat_map(|glyph| glyph.dots).collect();
        let whole = self.spelled(&[Glyph::of(dots)], hidden);
        if whole.likeness > spelling.likeness {
            whole
        } else {
            spelling
        }
    }

    fn spelled(&self, glyphs: &[Glyph], hidden: &[Dot]) -> Spelling {
        let mut spelling = Spelling {
            likeness: 1.0,
            is_sure: !glyphs.is_empty(),
            ..Spelling::default()
        };
        for (place, glyph) in glyphs.iter().enumerate() {
            let is_between = place % 2 == 1 && place + 1 < glyphs.len();
            let mut likeliest = glyph
                .matches
                .iter()
                .take(3)
                .filter(|own| own.likeness >= LEAST_LIKENESS);
            if let Some(separator) =
                likeliest.find(|own| is_between && SEPARATORS.contains(&own.character))
            {
                spelling.text.push(separator.character);
            } else if let Some((letter, is_sure)) = self.letter(glyph, hidden) {
                let is_symbol = self.is_symbol(letter.character);
                spelling
                    .text
                    .push(if EMPTY.contains(&letter.character) && !is_symbol {
                        EMPTY[0]
                    } else {
                        letter.character
                    });
                spelling.likeness = spelling.likeness.min(letter.likeness);
                spelling.em = letter.em;
                spelling.is_sure &= is_sure;
            } else {
                spelling.text.push(',');
            }
        }
        // Without its comma, `a,b` would be a word.
        let is_symbol = |item: &str| {
            self.alphabet.contains(item)
                || [EMPTY[0], ANY].iter().any(|&sign| item.chars().eq([sign]))
        };
        let listed = spelling.text.strip_suffix(',').unwrap_or(&spelling.text);
        if !listed
            .split(|own| own == ',' || SEPARATORS.contains(&own))
            .all(is_symbol)
        {
            (spelling.is_sure, spelling.likeness) =
                (false, spelling.likeness.min(LEAST_LIKENESS) - 0.15);
        }
        spelling
    }

    /// With whether it is sure. `None` for a comma.
    fn letter(&self, glyph: &Glyph, hidden: &[Dot]) -> Option<(Match, bool)> {
        let plain = self
            .likeliest(&glyph.matches)
            .filter(|_| !glyph.may_be_comma)?;
        let bounds = bounds_of(&glyph.dots);
        let slack = 1.0 + 0.1 * bounds.height();
        let is_touched = hidden
            .iter()
            .any(|dot| bounds.inflate(slack, slack).contains(dot.point));
        if is_touched && ink_of(&glyph.dots) > 0.0 && !(plain.1 && plain.0.likeness >= PLAIN) {
            let (best, is_sure) =
                self.likeliest(&matches_behind(&glyph.dots, hidden, &self.characters))?;
            // A part of many a letter can be made up to an ε.
            let least = if self.is_symbol(best.character) {
                LEAST_LIKENESS_BEHIND
            } else {
                PLAIN
            };
            return Some((best, is_sure && best.likeness >= least));
        }
        Some(plain)
    }

    fn is_symbol(&self, character: char) -> bool {
        self.alphabet.contains(character.encode_utf8(&mut [0; 4]))
    }

    fn likeliest(&self, matches: &[Match]) -> Option<(Match, bool)> {
        let mut expected = matches
            .iter()
            .filter(|own| self.characters.contains(&own.character));
        let best = *expected.next()?;
        let rival = expected
            .find(|own| !(EMPTY.contains(&own.character) && EMPTY.contains(&best.character)));
        let is_ahead = rival.is_none_or(|own| best.likeness - own.likeness >= MARGIN);
        let is_likelier = |other: &Match| {
            other.likeness
                > best.likeness
                    + if look_alike(other.character, best.character) {
                        LEEWAY
                    } else {
                        0.01
                    }
        };
        Some((
            best,
            is_ahead && best.likeness >= LEAST_LIKENESS && !matches.iter().any(is_likelier),
        ))
    }
}

fn look_alike(first: char, second: char) -> bool {
    first.eq_ignore_ascii_case(&second)
        || LOOK_ALIKES
            .iter()
            .any(|set| set.contains(first) && set.contains(second))
}

/// A name does not change the language, so the usual letters are favoured. `None` if it is not plain.
pub(super) fn name_of(dots: Vec<Dot>) -> Option<String> {
    let worth = |own: &Match| match own.character {
        'q' | '0'..='9' => own.likeness,
        'p' | 's' | 'A'..='H' | '{' | '}' => own.likeness - 0.03,
        _ => own.likeness - 0.08,
    };
    let glyphs = glyphs_of(dots, worth);
    let character = |(place, glyph): (usize, &Glyph)| {
        let best = glyph
            .matches
            .iter()
            .max_by(|a, b| worth(a).total_cmp(&worth(b)))?;
        match glyph.may_be_comma && place + 1 < glyphs.len() {
            true => Some(','),
            false => (best.likeness >= LEAST_LIKENESS).then_some(best.character),
        }
    };
    glyphs.iter().enumerate().map(character).collect()
}
