//! Labels that name the symbols that they leave out: `Σ-a`, `!b`, `not a, b`.

use super::list::split_at_commas;
use crate::automata::Symbol;
use crate::notation::Conventions;
use crate::notation::signs::{self, Meaning};

const NEGATIONS: [&str; 11] = [
    "!=",
    "≠",
    "\\neq",
    "\\ne",
    "^",
    "not ",
    "all but ",
    "anything but ",
    "all except ",
    "except ",
    "other than ",
];

/// The text after `Σ-`, `!` and their like.
pub(super) fn after_negation(label: &str) -> Option<&str> {
    let after = |text: &str, meanings: &[Meaning]| {
        let sign = signs::at_start_of(text).find(|sign| meanings.contains(&sign.meaning))?;
        Some(sign.text.len())
    };
    let rest = if let Some(sigma) =
        after(label, &[Meaning::AnySymbol]).filter(|_| !label.starts_with('a'))
    {
        let rest = label[sigma..].trim_start();
        let minus = after(rest, &[Meaning::Difference]);
        &rest[minus.or(rest.starts_with(['\\', '/']).then_some(1))?..]
    } else if let Some(rest) = NEGATIONS.iter().find_map(|word| label.strip_prefix(word)) {
        rest
    } else {
        &label[after(
            label,
            &[Meaning::Bang, Meaning::Complement, Meaning::Overline],
        )?..]
    };
    Some(rest.trim()).filter(|rest| !rest.is_empty())
}

/// The symbols that a label leaves out, if it is of that kind and the alphabet has them.
pub(super) fn excluded(label: &str, conventions: Conventions) -> Option<Vec<Symbol>> {
    let list = after_negation(label)?;
    let is_wrapping = |c: char| "{}()[]\\".contains(c) && !conventions.has_character(c);
    let mut symbols = Vec::new();
    for member in split_at_commas(list.trim_matches(is_wrapping)) {
        // `!a, !b` is neither of them.
        let member = after_negation(member)
            .filter(|_| !conventions.has_symbol(member))
            .unwrap_or(member);
        if !conventions.has_symbol(member) {
            return None;
        }
        symbols.push(member.into());
    }
    Some(symbols)
}
