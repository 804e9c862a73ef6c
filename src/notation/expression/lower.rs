//! The one way from a tree to the `Regex` that automata are built from. Counts and
//! classes are written out.

use super::tree::{Atom, NodeId, Shape, Times, Tree, check_size};
use crate::automata::{Op, Regex};
use crate::text::{Finding, Limits};

/// Both are in postfix order, so this is one pass. It fails if the
/// result would be too large.
pub(super) fn lower(tree: &Tree, limits: &Limits) -> Result<Regex, Finding> {
    let mut ops = Vec::new();
    // For each node so far, where its operations begin.
    let mut beginnings: Vec<usize> = Vec::with_capacity(tree.nodes.len());
    for node in &tree.nodes {
        let beginning = match node.shape {
            Shape::Atom(_) => ops.len(),
            Shape::Group(NodeId(first))
            | Shape::Concat(NodeId(first), _)
            | Shape::Union(NodeId(first), _)
            | Shape::Repeat {
                part: NodeId(first),
                ..
            } => beginnings[first],
        };
        beginnings.push(beginning);
        match &node.shape {
            Shape::Atom(atom) => push_atom(atom, &mut ops),
            Shape::Group(_) => {}
            Shape::Concat(..) => ops.push(Op::Concat),
            Shape::Union(..) => ops.push(Op::Union),
            Shape::Repeat { times, sign, .. } => {
                repeat(*times, beginning, &mut ops, limits).map_err(|error| error.on(*sign))?;
            }
        }
    }
    Ok(Regex(ops))
}

fn push_atom(atom: &Atom, ops: &mut Vec<Op>) {
    match atom {
        Atom::Nothing => ops.push(Op::Nothing),
        Atom::Epsilon => ops.push(Op::Epsilon),
        Atom::Symbol(symbol) => ops.push(Op::Symbol(symbol.clone())),
        Atom::AnyOf(symbols) if symbols.is_empty() => ops.push(Op::Nothing),
        Atom::AnyOf(symbols) => {
            ops.extend(symbols.iter().cloned().map(Op::Symbol));
            ops.extend(std::iter::repeat_n(Op::Union, symbols.len() - 1));
        }
    }
}

/// Repeats the operations from `beginning` on.
fn repeat(
    times: Times,
    beginning: usize,
    ops: &mut Vec<Op>,
    limits: &Limits,
) -> Result<(), Finding> {
    match times {
        Times::Any => ops.push(Op::Star),
        Times::OneOrMore => ops.push(Op::Plus),
        Times::AtMostOnce => ops.push(Op::Optional),
        Times::Counted { least, most } => {
            let part = ops.split_off(beginning);
            // `a{2,4}` is `aaa?a?`, and `a{2,}` is `aaa*`.
            let (copies, beyond_least) = match most {
                Some(most) => (most, Op::Optional),
                None => (least.saturating_add(1), Op::Star),
            };
            // About half of the operations only join the others.
            let added = (part.len() + 2).saturating_mul(copies);
            check_size(added / 2 + ops.len() / 2, limits)?;
            if copies == 0 {
                ops.push(Op::Epsilon);
            }
            for copy in 0..copies {
                ops.extend_from_slice(&part);
                if copy >= least {
                    ops.push(beyond_least.clone());
                }
                if copy > 0 {
                    ops.push(Op::Concat);
                }
            }
        }
    }
    Ok(())
}
