//! What the scanner knows as it goes.

use std::cmp::Reverse;

use crate::automata::Symbol;
use crate::notation::expression::frame::{Framed, Habits};
use crate::notation::expression::token::{Sign, Token};
use crate::notation::expression::tree::{Atom, check_size};
use crate::notation::notes::needs_alphabet;
use crate::notation::signs::Bracket;
use crate::notation::{Conventions, Notes, Site};
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Scanner, Span, message, offset_of};

/// A bracket that is not closed yet.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Opening {
    Group(Bracket),
    /// The braces after a font's command, which print nothing.
    Font,
    Overline(Bracket),
}

/// A symbol or a name of several characters, or of one.
pub(super) struct Literal<'a> {
    pub text: &'a str,
    pub sign: Sign,
}

pub(in crate::notation::expression) struct Lexer<'a> {
    pub(super) scanner: Scanner<'a>,
    pub(super) conventions: Conventions<'a>,
    pub habits: Habits,
    pub(super) notes: &'a mut Notes,
    /// The statement that is being scanned.
    pub(super) body: &'a str,
    /// The names of parts and the long symbols, the longest first.
    pub(super) literals: Vec<Literal<'a>>,
    pub(super) tokens: Vec<Token>,
    pub(super) open: Vec<Opening>,
    /// Where the sign that is being scanned starts.
    pub(super) start: usize,
    /// Whether braces have held a set, so that later ones likely do too.
    pub(super) has_set: bool,
    /// The characters of operators that the statement plainly uses as such.
    pub(super) plain_operators: String,
    size: usize,
}

impl<'a> Lexer<'a> {
    /// For one of the statements of a text. Spans are within the text.
    pub fn new(
        text: &'a str,
        statements: &[Framed<'a>],
        number: usize,
        conventions: Conventions<'a>,
        notes: &'a mut Notes,
    ) -> Self {
        let Framed { body, habits, .. } = statements[number];
        let start = offset_of(body, text).unwrap_or_default();
        let mut scanner = Scanner::new(&text[..start + body.len()]);
        scanner.jump(start);
        Self {
            scanner,
            conventions,
            habits,
            notes,
            body,
            literals: literals(statements, number, conventions),
            tokens: Vec::new(),
            open: Vec::new(),
            start,
            has_set: false,
            plain_operators: String::new(),
            size: 0,
        }
    }

    /// Adds the sign that has just been taken.
    pub(super) fn push(&mut self, sign: Sign) -> Result<(), Finding> {
        self.size += sign.size();
        self.tokens.push(sign.on(self.span()));
        let size = self.size.max(self.open.len());
        check_size(size, self.conventions.context.limits)
    }

    /// Adds what has just been taken as a symbol.
    pub(super) fn push_symbol(&mut self, symbol: Symbol) -> Result<(), Finding> {
        self.push(Sign::Atom(Atom::Symbol(symbol)))
    }

    /// The span of what has been taken of this sign.
    pub(super) fn span(&self) -> Span {
        Span::new(self.start, self.scanner.cursor())
    }

    /// From the start of this sign to so many bytes past what has been taken.
    pub(super) fn site(&self, further: usize) -> Site {
        let span = Span::new(self.start, self.scanner.cursor() + further);
        Site::within(self.scanner.string(), span)
    }

    /// The sign before this one.
    pub(super) fn previous(&self) -> Option<&Sign> {
        Some(&self.tokens.last()?.sign)
    }

    /// Whether there is something before this sign that it could repeat.
    pub(super) fn follows_operand(&self) -> bool {
        let is_operand = |sign: &Sign| sign.ends_operand() || *sign == Sign::Dot;
        self.previous().is_some_and(is_operand)
    }

    /// Says that the next `length` bytes stay symbols for want of an alphabet.
    pub(super) fn warn_of_no_alphabet(&mut self, length: usize) {
        let Site { typed, span } = self.site(length);
        self.notes.warn(needs_alphabet(&typed).on(span));
    }

    /// The error for what has been taken, and has no known meaning.
    pub(super) fn unknown(&self) -> Finding {
        let message = message!(
            "{} is neither in the alphabet nor a sign that nerode knows",
            quoted(&self.site(0).typed)
        );
        Finding::error(Code::UnknownSign, message).help(
            "write union as `|`, repetition as `*`, any symbol as `Σ`, \
             and nothing between parts that follow each other",
        )
    }
}

/// A name stands for the latest part before this statement that has it, or else the next.
fn literals<'a>(
    statements: &[Framed<'a>],
    number: usize,
    conventions: Conventions<'a>,
) -> Vec<Literal<'a>> {
    let mut literals = Vec::new();
    let in_order = (0..number).rev().chain(number + 1..statements.len());
    for part in in_order.chain([number]) {
        let Some(text) = statements[part].name else {
            continue;
        };
        // In `a = ab`, the name only heads the answer.
        let is_own_symbol = conventions.has_symbol(text) || conventions.sigma().is_none();
        if part != number || !is_own_symbol {
            let sign = Sign::Name(part);
            literals.push(Literal { text, sign });
        }
    }
    let symbols = conventions.alphabets().flat_map(|known| known.symbols());
    for symbol in symbols.filter(|symbol| symbol.chars().nth(1).is_some()) {
        let sign = Sign::Atom(Atom::Symbol(symbol.clone()));
        literals.push(Literal { text: symbol, sign });
    }
    literals.sort_by_key(|literal| Reverse(literal.text.len()));
    literals
}
