//! The whole way from text to a `Regex`, and the choice of what `+` means.

use super::lower::lower;
use super::parse::{Grammar, parse};
use super::tokens::{Sign, Token, fault, tokens};
use crate::automata::Regex;
use crate::notation::{Conventions, Plus};
use crate::text::{Code, Finding};

pub(crate) struct Reading {
    pub regex: Regex,
    /// Without a place: they are about the whole expression.
    pub warnings: Vec<Finding>,
    /// How `+` was read, if there is one.
    pub plus: Option<Plus>,
}

/// What an expression would mean if its `+` were read the other way.
#[derive(Clone, Debug)]
pub(crate) struct OtherReading {
    pub plus: Plus,
    pub regex: Regex,
}

/// Reads an expression. The span of an error is within `text`.
pub(crate) fn read(text: &str, conventions: Conventions) -> Result<Reading, Finding> {
    let limits = conventions.context.limits;
    let tokens = tokens(text, conventions)?;
    if tokens.is_empty() {
        return Err(fault("the expression is empty; the empty word is written ε").at(0));
    }
    let mut warnings = Vec::new();
    let has_plus = tokens.iter().any(|token| token.sign == Sign::Plus);
    let plus = has_plus.then(|| meaning_of_plus(&tokens, conventions, &mut warnings));
    let grammar = Grammar {
        plus: plus.unwrap_or(Plus::Union),
        // Where `+` is union, `a+` is more likely a slip than a way to write `a|ε`.
        allows_empty_operand: !conventions.is_jflap() && plus != Some(Plus::Union),
    };
    let parsed = parse(&tokens, text.len(), grammar, limits)?;
    if parsed.has_empty_operand {
        let message = "an empty part of the expression is read as ε";
        warnings.push(Finding::warning(Code::EmptyOperand, message));
    }
    let regex = lower(&parsed.tree, limits)?;
    Ok(Reading {
        regex,
        warnings,
        plus,
    })
}

/// The expression with `+` read not as it was `taken`, if it can be read so.
pub(crate) fn other_reading(
    text: &str,
    conventions: Conventions,
    taken: Plus,
) -> Option<OtherReading> {
    let limits = conventions.context.limits;
    let plus = taken.other();
    let grammar = Grammar {
        plus,
        allows_empty_operand: plus != Plus::Union,
    };
    let tokens = tokens(text, conventions).ok()?;
    let parsed = parse(&tokens, text.len(), grammar, limits).ok()?;
    let regex = lower(&parsed.tree, limits).ok()?;
    Some(OtherReading { plus, regex })
}

/// Adds a warning where the choice is a guess.
fn meaning_of_plus(
    tokens: &[Token],
    conventions: Conventions,
    warnings: &mut Vec<Finding>,
) -> Plus {
    if conventions.is_jflap() {
        return Plus::Union;
    }
    if let Some(plus) = conventions.context.plus {
        return plus;
    }
    if tokens.iter().any(|token| token.sign == Sign::Bar) {
        return Plus::Repeat;
    }
    let is_plus = |token: &Token| token.sign == Sign::Plus;
    let starts_operand = |token: &Token| matches!(token.sign, Sign::Atom(_) | Sign::Open);
    let is_infix = |two: &&[Token]| is_plus(&two[0]) && starts_operand(&two[1]);
    let between_operands = tokens.windows(2).filter(is_infix).count();
    if between_operands == tokens.iter().filter(|token| is_plus(token)).count() {
        let message = "`+` is read as union here, not as one-or-more";
        let help = "write union as `|`, or one-or-more as `^+`, to leave no doubt";
        warnings.push(Finding::warning(Code::PlusAsUnion, message).help(help));
        return Plus::Union;
    }
    // In `(0+1)+` the author may mean both.
    if between_operands > 0 {
        let message = "each `+` is read as one-or-more here, also between two operands";
        let help = "write union as `|`";
        warnings.push(Finding::warning(Code::PlusAsRepeat, message).help(help));
    }
    Plus::Repeat
}
