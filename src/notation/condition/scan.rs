//! The text of a condition, cut into words and signs.

use crate::notation::sets::between;
use crate::text::{Code, Finding, Message, Scanner, Span};

/// The signs with which a comparison starts.
pub(super) const COMPARING: &str = "=<>!≠≤≥";

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'t> {
    /// With its quotes or slashes.
    pub typed: &'t str,
    pub span: Span,
}

impl<'t> Token<'t> {
    /// Whether it is this keyword or sign, in any letter case.
    pub fn is(&self, keyword: &str) -> bool {
        self.typed.eq_ignore_ascii_case(keyword)
    }

    /// What stands between two such marks, if the token has them.
    pub fn between(&self, mark: char) -> Option<&'t str> {
        between(self.typed, mark, mark)
    }
}

/// An error in the syntax of a condition.
pub(super) fn fault(message: impl Into<Message>) -> Finding {
    Finding::error(Code::ConditionSyntax, message)
}

/// A slash opens an expression only after `matches`, since it may be a symbol.
pub(super) fn tokens(text: &str) -> Result<Vec<Token<'_>>, Finding> {
    let mut scanner = Scanner::new(text);
    let mut tokens: Vec<Token> = Vec::new();
    loop {
        scanner.eat_whitespace();
        let start = scanner.cursor();
        let is_closed = match scanner.eat() {
            None => return Ok(tokens),
            Some('"') => {
                scanner.eat_until('"');
                scanner.eat_if('"')
            }
            Some('/') if tokens.last().is_some_and(|last| last.is("matches")) => {
                eat_expression(&mut scanner)
            }
            Some(first) => {
                eat_rest(first, &mut scanner);
                true
            }
        };
        if !is_closed {
            return Err(fault("this is not closed").on(Span::new(start, start + 1)));
        }
        tokens.push(Token {
            typed: scanner.from(start),
            span: Span::new(start, scanner.cursor()),
        });
    }
}

fn eat_rest(first: char, scanner: &mut Scanner) {
    if COMPARING.contains(first) {
        scanner.eat_if('=');
    } else if !"()".contains(first) {
        scanner.eat_until(|c: char| c.is_whitespace() || "()".contains(c) || COMPARING.contains(c));
    }
}

/// Up to and with the closing slash. False if there is none.
fn eat_expression(scanner: &mut Scanner) -> bool {
    while let Some(c) = scanner.eat() {
        match c {
            '/' => return true,
            '\\' => _ = scanner.eat(),
            _ => {}
        }
    }
    false
}
