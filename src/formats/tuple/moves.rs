//! The ways to write δ without a table.

use super::clauses::{Clause, items_between, sides_of};

/// Each pair in a chain of equations has all its targets.
const LONGEST_CHAIN: usize = 32;
const ROUND: [char; 2] = ['(', '⟨'];

/// Where a state leads on a symbol.
pub(super) struct Move<'a> {
    pub from: &'a str,
    pub symbol: &'a str,
    /// Each is a state or a set of them.
    pub targets: Vec<&'a str>,
}

/// Whether this is what a transition function is called, perhaps with a prime or an index.
pub(super) fn is_delta(name: &str) -> bool {
    let name = name.trim();
    let is_letter = name.starts_with(['δ', 'Δ', '∂', '𝛿', 'ẟ']) && !name.contains(['*', '^', ' ']);
    is_letter || matches!(name, "delta" | "Delta" | "d" | "D" | "t" | "T" | "f")
}

/// Whether a text only gives δ's type, as `Q × Σ → Q` does.
pub(super) fn is_signature(text: &str) -> bool {
    text.contains('×') && text.contains(['→', '>'])
}

/// The moves of `δ(p,a) = q`, `δ(p,a) = δ(p,b) = q`, `p, a → q` or `p --a--> q`.
pub(super) fn of_equation<'a>(clause: &Clause<'a>) -> Option<Vec<Move<'a>>> {
    let [first, mut value] = clause.sides?;
    let mut pairs = vec![arguments(first)?];
    while let Some([next, rest]) = sides_of(value).filter(|_| pairs.len() < LONGEST_CHAIN) {
        pairs.push(arguments(next)?);
        value = rest;
    }
    let mut targets = vec![value];
    targets.extend(&clause.further);
    let to_move = |[from, symbol]: [&'a str; 2]| Move {
        from,
        symbol,
        targets: targets.clone(),
    };
    Some(pairs.into_iter().map(to_move).collect())
}

/// The state and the symbol in `δ(p,a)`, `(p,a)`, `p,a` or `p --a-`.
fn arguments(text: &str) -> Option<[&str; 2]> {
    if let Some((from, on_arrow)) = text.split_once(" -").or(text.split_once("--"))
        && !text.ends_with(')')
    {
        return Some([from.trim(), on_arrow.trim_matches(['-', ' '])])
            .filter(|[_, symbol]| !symbol.is_empty());
    }
    let Some(at) = text.find(ROUND) else {
        let (from, symbol) = text.split_once(',')?;
        return Some([from.trim(), symbol.trim()]);
    };
    let (name, list) = text.split_at(at);
    if !name.is_empty() && !is_delta(name) {
        return None;
    }
    items_between(list, &ROUND)?.try_into().ok()
}

/// The move of one member of δ as a set: `((p,a),q)`, `(p,a,q)` or an equation.
pub(super) fn of_member(member: &str) -> Option<Move<'_>> {
    let ([from, symbol], target) = match sides_of(member) {
        Some([left, target]) => (arguments(left)?, target),
        None => match items_between(member, &ROUND)?[..] {
            [pair, target] => (arguments(pair)?, target),
            [from, symbol, target] => ([from, symbol], target),
            _ => return None,
        },
    };
    Some(Move {
        from,
        symbol,
        targets: vec![target],
    })
}
