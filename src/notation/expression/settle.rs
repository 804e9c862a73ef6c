//! The signs whose meaning depends on their neighbours, or on the whole expression:
//! line breaks, dots, negations and constants. Each is replaced by a plain one.

use super::frame::Habits;
use super::ranges::join_ranges;
use super::token::{Sign, Token};
use super::tree::{Atom, Times, check_size};
use crate::notation::symbols::all_but;
use crate::notation::{Conventions, Doubt, Notes, Site};
use crate::text::{Finding, Span};

/// An expression's tokens, and what it takes to settle them.
pub(super) struct Settling<'a> {
    pub text: &'a str,
    pub tokens: Vec<Token>,
    pub habits: Habits,
    pub conventions: Conventions<'a>,
    pub notes: &'a mut Notes,
}

impl Settling<'_> {
    /// Settles all but `+`, which goes by what these leave.
    pub fn all_but_plus(&mut self) -> Result<(), Finding> {
        self.line_breaks();
        join_ranges(&mut self.tokens, self.text, self.conventions.context.limits)?;
        self.dots()?;
        self.negations()?;
        self.constants();
        let size = self.tokens.iter().map(|token| token.sign.size()).sum();
        check_size(size, self.conventions.context.limits)
    }

    /// The text of a span.
    pub fn site(&self, span: Span) -> Site {
        Site::within(self.text, span)
    }

    /// Whether the token before this one ends an operand.
    pub fn follows_operand(&self, at: usize) -> bool {
        let before = self.tokens[..at].last();
        before.is_some_and(|token| token.sign.ends_operand())
    }

    /// Whether the token after this one starts an operand.
    pub fn precedes_operand(&self, at: usize) -> bool {
        let after = self.tokens.get(at + 1);
        after.is_some_and(|token| token.sign.starts_operand())
    }

    /// Where a sign stands among the tokens.
    pub fn places_of(&self, sign: &Sign) -> Vec<usize> {
        let places = 0..self.tokens.len();
        places.filter(|&at| self.tokens[at].sign == *sign).collect()
    }

    /// A break beside an operator is only space. Between two operands it may be more.
    fn line_breaks(&mut self) {
        let mut breaks = self.places_of(&Sign::LineBreak);
        breaks.retain(|&at| {
            let follows_dot = at > 0 && self.tokens[at - 1].sign == Sign::Dot;
            (self.follows_operand(at) || follows_dot) && self.precedes_operand(at)
        });
        if let (Some(&first), Some(&last)) = (breaks.first(), breaks.last()) {
            let second_line = self.line_from(first + 1);
            let first_line = self.line_from(0);
            if !self
                .notes
                .decide_aloud(Doubt::LineBreak, true, second_line.clone())
            {
                for at in breaks {
                    self.tokens[at].sign = Sign::Union;
                }
            } else if !self.notes.decide(Doubt::LaterLines, true, second_line) {
                self.tokens.truncate(first);
            } else if !self.notes.decide(Doubt::EarlierLines, true, first_line) {
                self.tokens.drain(..last);
            }
        }
        self.tokens.retain(|token| token.sign != Sign::LineBreak);
    }

    /// The rest of the line from a token on.
    fn line_from(&self, at: usize) -> Site {
        let start = self.tokens[at].span.start;
        let line = self.text[start..].lines().next().unwrap_or_default();
        self.site(Span::new(start, start + line.trim_end().len()))
    }

    /// Dots are concatenation if each stands between two operands, and else any symbol.
    fn dots(&mut self) -> Result<(), Finding> {
        let mut dots = self.places_of(&Sign::Dot);
        let may_end_sentence =
            |at: &mut usize| *at + 1 == self.tokens.len() && self.follows_operand(*at);
        let last = dots.pop_if(may_end_sentence);
        let mut are_any = false;
        if let Some(&first) = dots.first() {
            let is_infix = |&at: &usize| self.follows_operand(at) && self.precedes_operand(at);
            let site = self.site(self.tokens[first].span);
            are_any = if dots.iter().all(is_infix) && !self.habits.is_code {
                !self.notes.decide_aloud(Doubt::Dot, true, site)
            } else {
                !self.notes.decide(Doubt::Dot, false, site)
            };
            self.habits.is_code |= are_any;
        }
        if !are_any {
            dots.clear();
        }
        if let Some(last) = last {
            let site = self.site(self.tokens[last].span);
            let ends_sentence = if self.habits.is_code {
                self.notes.decide(Doubt::FullStop, false, site)
            } else {
                self.notes.decide_aloud(Doubt::FullStop, true, site)
            };
            if !ends_sentence {
                dots.push(last);
            }
        }
        for (count, at) in dots.into_iter().enumerate() {
            let on_dot = |error: Finding| error.on(self.tokens[at].span);
            let symbols = all_but(&[], ".", self.conventions).map_err(on_dot)?;
            check_size(count * symbols.len(), self.conventions.context.limits).map_err(on_dot)?;
            self.tokens[at].sign = Sign::Atom(Atom::AnyOf(symbols));
        }
        self.tokens.retain(|token| token.sign != Sign::Dot);
        Ok(())
    }

    /// Before one symbol, `!` is any other symbol and `~` any other word, or the reverse.
    fn negations(&mut self) -> Result<(), Finding> {
        let mut absorbed = vec![false; self.tokens.len()];
        let mut size = 0;
        for (at, is_absorbed) in absorbed.iter_mut().enumerate() {
            let is_bang = self.tokens[at].sign == Sign::Bang;
            if is_bang && !self.precedes_operand(at) {
                self.tokens[at].sign = Sign::Atom(Atom::Epsilon);
                continue;
            }
            if !is_bang && self.tokens[at].sign != Sign::Complement {
                continue;
            }
            self.tokens[at].sign = Sign::Complement;
            let Some(Token {
                sign: Sign::Atom(Atom::Symbol(symbol)),
                span,
            }) = self.tokens.get(at + 1).cloned()
            else {
                continue;
            };
            let span = self.tokens[at].span.to(span);
            let site = self.site(span);
            if self
                .notes
                .decide_aloud(Doubt::Negation, is_bang, site.clone())
            {
                let on_span = |error: Finding| error.on(span);
                let others = all_but(&[symbol], &site.typed, self.conventions).map_err(on_span)?;
                size += others.len();
                check_size(size, self.conventions.context.limits).map_err(on_span)?;
                self.tokens[at + 1] = Sign::Atom(Atom::AnyOf(others)).on(span);
                *is_absorbed = true;
            }
        }
        let mut absorbed = absorbed.into_iter();
        self.tokens.retain(|_| absorbed.next() == Some(false));
        Ok(())
    }

    /// Over an alphabet without digits, `1` and `0` may be ε and ∅.
    fn constants(&mut self) {
        let conventions = self.conventions;
        if conventions.sigma().is_none()
            || conventions.has_symbol("0")
            || conventions.has_symbol("1")
        {
            return;
        }
        for token in &mut self.tokens {
            let constant = match token.sign.symbol() {
                Some("1") => Atom::Epsilon,
                Some("0") => Atom::Nothing,
                _ => continue,
            };
            if !self
                .notes
                .decide(Doubt::Constants, true, Site::within(self.text, token.span))
            {
                token.sign = Sign::Atom(constant);
            }
        }
    }

    /// To a programmer, the `?` in `a+?` and `a{2}?` changes nothing.
    pub fn lazy_repeats(&mut self) {
        let mut is_lazy = vec![false; self.tokens.len()];
        for (at, [repeat, mark]) in self.tokens.array_windows().enumerate() {
            let needs_one = matches!(
                repeat.sign,
                Sign::Repeat(Times::OneOrMore | Times::Counted { least: 1.., .. })
            );
            let is_marked =
                mark.sign == Sign::Repeat(Times::AtMostOnce) && mark.span.start == repeat.span.end;
            if needs_one && is_marked {
                let site = self.site(repeat.span.to(mark.span));
                is_lazy[at + 1] = !self
                    .notes
                    .decide_aloud(Doubt::Lazy, !self.habits.is_code, site);
            }
        }
        let mut is_lazy = is_lazy.into_iter();
        self.tokens.retain(|_| is_lazy.next() == Some(false));
    }
}
