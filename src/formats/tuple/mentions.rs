//! What one line of a document gives of a definition.

use super::clauses::{Clause, Definition};
use super::moves;
use super::parts::{Role, role_of, tuple_in};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mention {
    /// The five parts in brackets. The accepting states may be there, or only their name.
    Tuple {
        lists_accepting: bool,
    },
    Part(Role),
    Move,
}

/// One for each clause that is about a part of a machine.
pub(crate) fn mentions(line: &str) -> Vec<Mention> {
    let clauses = Definition::of(line).clauses;
    clauses.iter().filter_map(mention).collect()
}

fn mention(clause: &Clause) -> Option<Mention> {
    if moves::of_equation(clause).is_some() {
        return Some(Mention::Move);
    }
    if let Some(members) = tuple_in(clause) {
        let lists_accepting = members[3..].iter().any(|last| last.starts_with(['{', '∅']));
        return Some(Mention::Tuple { lists_accepting });
    }
    let has_pairs = |[_, value]: [&str; 2]| value.contains('(') || value.ends_with('{');
    match role_of(clause)? {
        // "δ is given by this table" gives no move.
        Role::Moves if !clause.sides.is_some_and(has_pairs) => None,
        role => Some(Mention::Part(role)),
    }
}
