//! Square brackets are a class or a group. Braces are a count, a set or a group.

use super::lexer::{Lexer, Opening};
use super::power::counted;
use crate::notation::expression::token::{Sign, fault};
use crate::notation::expression::tree::{Atom, Times};
use crate::notation::signs::{self, Bracket, Holds, Meaning};
use crate::notation::symbols::character_class;
use crate::notation::{Doubt, Origin, Site, words};
use crate::text::{Finding, Scanner};

/// A class has no more, and looking further for each bracket would be slow.
const MOST_ESCAPES: usize = 32;

impl Lexer<'_> {
    /// Goes on from a bracket that has been taken.
    pub(super) fn open_bracket(&mut self, bracket: Bracket) -> Result<(), Finding> {
        let whole = match bracket {
            Bracket::Round => None,
            Bracket::Square => self.class()?,
            Bracket::Brace | Bracket::PrintedBrace => self.count(bracket).map(Sign::Repeat),
        };
        if let Some(sign) = whole {
            return self.push(sign);
        }
        if bracket == Bracket::PrintedBrace && self.is_minus_and_brace() {
            self.push(Sign::Difference)?;
            return self.open_group(Bracket::Brace);
        }
        self.open_group(bracket)
    }

    /// In `Σ\{a}` the backslash is a minus, as the bare brace at the end shows.
    fn is_minus_and_brace(&self) -> bool {
        let mut ahead = self.scanner;
        let inside = ahead.eat_until(['{', '}']);
        let is_closed_bare = ahead.at('}') && !inside.ends_with('\\');
        is_closed_bare && !self.habits.has_commands && self.follows_operand()
    }

    fn open_group(&mut self, bracket: Bracket) -> Result<(), Finding> {
        self.has_set |= matches!(bracket, Bracket::Brace | Bracket::PrintedBrace);
        self.open.push(Opening::Group(bracket));
        self.push(Sign::Open(bracket))
    }

    /// Ends the innermost group or font.
    pub(super) fn close_bracket(&mut self, bracket: Bracket) -> Result<(), Finding> {
        // A font may end in the middle of a group, as in `\mathtt{(a}|b)`.
        let is_brace = |opening: &Opening| {
            use Opening::{Font, Group, Overline};
            matches!(
                opening,
                Font | Group(Bracket::Brace) | Overline(Bracket::Brace)
            )
        };
        let closes = |opening: &Opening| match bracket {
            Bracket::Brace => is_brace(opening),
            _ => *opening != Opening::Font,
        };
        let nearest = self.open.iter().rev().take(8).position(closes);
        let opening = nearest.map(|depth| self.open.remove(self.open.len() - 1 - depth));
        match opening {
            Some(Opening::Font) => Ok(()),
            Some(Opening::Overline(_)) => {
                self.push(Sign::Close(bracket))?;
                self.push(Sign::ComplementAfter)
            }
            _ => self.push(Sign::Close(bracket)),
        }
    }

    /// Takes the rest of a class, if that is what the bracket opens.
    fn class(&mut self) -> Result<Option<Sign>, Finding> {
        let Some(inside) = up_to_closing_bracket(self.scanner.after()) else {
            return Ok(None);
        };
        if inside.trim().is_empty() {
            return Err(fault(
                "these brackets are empty; the empty word is written ε",
            ));
        }
        let site = self.site(inside.len() + 1);
        let is_word = inside.chars().all(|c| c.is_alphanumeric() || c == ' ');
        let is_class = if self.holds_operator(inside) {
            self.notes.decide(Doubt::Brackets, false, site)
        } else if !is_word || inside.trim().chars().nth(1).is_none() {
            self.habits.lists_ranges |= inside.contains(['-', '^']);
            true
        } else if self.habits.is_code || self.habits.lists_ranges {
            self.notes.decide(Doubt::Brackets, true, site)
        } else {
            self.notes.decide_aloud(Doubt::Brackets, true, site)
        };
        if !is_class {
            return Ok(None);
        }
        self.scanner.jump(self.scanner.cursor() + inside.len() + 1);
        let symbols = character_class(inside, self.conventions)?;
        Ok(Some(Sign::Atom(Atom::AnyOf(symbols))))
    }

    /// Whether the inside of brackets is an expression, and not a list of signs as in `[+-]`.
    fn holds_operator(&self, inside: &str) -> bool {
        let lists_signs = inside.starts_with(['^', '*', '+', '?', '|', ')'])
            || inside.contains('-') && !inside.contains('(')
            || !inside.contains(char::is_alphanumeric);
        let is_operator = |at: usize| {
            signs::at_start_of(&inside[at..]).any(|spelling| {
                let is_sign = match spelling.holds {
                    Holds::Always => !spelling.text.starts_with(|c: char| c.is_ascii_alphabetic()),
                    _ => spelling.meaning == Meaning::Union && self.conventions.sigma().is_some(),
                };
                let is_escaped = inside[..at].ends_with('\\') && self.conventions.sigma().is_none();
                is_sign && !is_escaped && !self.is_in_alphabet(spelling.text)
            })
        };
        let has_power = inside.contains('^') && !self.conventions.has_character('^');
        !lists_signs && (has_power || inside.char_indices().any(|(at, _)| is_operator(at)))
    }

    /// Takes the rest of a count such as `{2,4}`, if that is what the brace opens.
    fn count(&mut self, bracket: Bracket) -> Option<Times> {
        let mut ahead = self.scanner;
        let inside = ahead.eat_while(|c: char| c.is_ascii_digit() || c == ',' || c == ' ');
        let closing = if bracket == Bracket::Brace {
            "}"
        } else {
            "\\}"
        };
        let follows_plus = self.previous() == Some(&Sign::Plus) && !self.spells_words(inside);
        if !ahead.eat_if(closing) || !(self.follows_operand() || follows_plus) {
            return None;
        }
        let times = counted(inside)?;
        let site = self.site(inside.len() + closing.len());
        if !self.is_count(inside, bracket, ahead.after(), site) {
            return None;
        }
        self.scanner = ahead;
        Some(times)
    }

    /// Whether numbers in braces after an operand are a count, and no set of words.
    fn is_count(&mut self, numbers: &str, bracket: Bracket, after: &str, site: Site) -> bool {
        let is_repeated =
            after.trim_start().starts_with(['*', '^', '∗', '⁺']) || after.starts_with("\\*");
        let is_pair = numbers.contains(',');
        let is_padded = |number: &str| number.len() > 1 && number.starts_with('0');
        let has_padded_number = numbers.split(',').map(str::trim).any(is_padded);
        let is_printed = bracket == Bracket::PrintedBrace;
        if is_printed && self.habits.is_latex || has_padded_number && is_pair {
            return false;
        }
        if self.conventions.sigma().is_none() {
            let is_unclear = is_pair && (is_repeated || self.has_set);
            return !is_unclear || self.notes.decide_aloud(Doubt::Braces, !self.has_set, site);
        }
        if !self.spells_words(numbers) {
            return true;
        }
        // In the user's own file, a single number is a count.
        let may_be_set = is_pair || self.conventions.context.origin != Origin::OwnFile;
        let is_set = may_be_set && (is_repeated || self.has_set || is_printed);
        if is_pair && !is_set {
            self.notes.decide_aloud(Doubt::Braces, true, site)
        } else {
            self.notes.decide(Doubt::Braces, !is_set, site)
        }
    }

    /// Whether each of the numbers between commas is also a word over the alphabet.
    fn spells_words(&self, numbers: &str) -> bool {
        let is_word = |number: &str| {
            let mut alphabets = self.conventions.alphabets();
            !number.trim().is_empty()
                && alphabets.any(|known| words::spell(number, known).is_some())
        };
        numbers.split(',').all(is_word)
    }
}

/// What stands before the next `]`, unless another bracket opens first.
fn up_to_closing_bracket(text: &str) -> Option<&str> {
    let mut scanner = Scanner::new(text);
    // `[[]` is the bracket itself.
    if scanner.at("[]") {
        scanner.eat();
    }
    for _ in 0..MOST_ESCAPES {
        scanner.eat_until(['[', ']', '\\']);
        let inside = scanner.before();
        match scanner.eat()? {
            '\\' if !scanner.at("lbrack") && !scanner.at("right") => _ = scanner.eat(),
            ']' => return Some(inside),
            _ => return None,
        }
    }
    None
}
