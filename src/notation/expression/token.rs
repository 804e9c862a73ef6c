//! The signs that an expression is cut into.

use super::tree::{Atom, Times};
use crate::notation::signs::Bracket;
use crate::text::{Code, Finding, Message, Span};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Sign {
    Atom(Atom),
    Open(Bracket),
    Close(Bracket),
    Union,
    /// Union, between the members of a set.
    Comma,
    Intersection,
    Difference,
    Complement,
    /// As in `L^c`.
    ComplementAfter,
    Repeat(Times),

    // What these mean depends on the rest. The parser never sees them.
    /// The part with this number.
    Name(usize),
    Plus,
    Dot,
    Bang,
    Ellipsis,
    /// Outside all brackets.
    LineBreak,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub sign: Sign,
    pub span: Span,
}

impl Sign {
    /// As a token.
    pub fn on(self, span: Span) -> Token {
        Token { sign: self, span }
    }

    /// What it counts towards the limit on an expression's size.
    pub fn size(&self) -> usize {
        match self {
            Self::Atom(Atom::AnyOf(symbols)) => symbols.len(),
            Self::Open(_) | Self::Close(_) | Self::LineBreak => 0,
            _ => 1,
        }
    }

    /// Whether an operand can start with it.
    pub fn starts_operand(&self) -> bool {
        use Sign::{Atom, Bang, Complement, Name, Open};
        matches!(self, Atom(_) | Name(_) | Open(_) | Complement | Bang)
    }

    /// Whether an operand can end with it.
    pub fn ends_operand(&self) -> bool {
        use Sign::{Atom, Close, ComplementAfter, Name, Repeat};
        matches!(
            self,
            Atom(_) | Name(_) | Close(_) | Repeat(_) | ComplementAfter
        )
    }

    /// Whether it may stand between two alternatives.
    pub fn may_be_union(&self) -> bool {
        matches!(self, Self::Union | Self::Comma | Self::Plus)
    }

    /// The symbol, if it is just one.
    pub fn symbol(&self) -> Option<&str> {
        match self {
            Self::Atom(Atom::Symbol(symbol)) => Some(symbol),
            _ => None,
        }
    }
}

/// An error in the syntax of an expression.
pub(super) fn fault(message: impl Into<Message>) -> Finding {
    Finding::error(Code::RegexSyntax, message)
}
