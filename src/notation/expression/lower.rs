//! The one way from a tree to the `Regex` that automata are built from. Counts and
//! classes are written out, and a complement, intersection or difference becomes its DFA.

use std::sync::Arc;

use super::tree::{Atom, NodeId, Shape, Times, Tree, check_size};
use crate::automata::{
    Alphabet, Budget, Dfa, Op, Regex, Spent, complement, difference, intersection, into_canonical,
};
use crate::notation::{Conventions, Notes, Site};
use crate::text::{Finding, Limits, Span};

/// What a move takes while an automaton is built.
const BYTES_OF_A_MOVE: usize = 48;

/// Both are in postfix order, so this is one pass. It fails if the result would be too
/// large. The spans of the tree are within `text`.
pub(super) fn lower(
    tree: &Tree,
    text: &str,
    conventions: Conventions,
    notes: &mut Notes,
) -> Result<Regex, Finding> {
    let limits = conventions.context.limits;
    let extended = tree.nodes.iter().filter(|node| node.shape.is_extended());
    let budget = limits.budget();
    let mut lowering = Lowering {
        text,
        conventions,
        notes,
        budget: budget.at_most(budget.steps / extended.count().max(1) as u64),
        ops: Vec::new(),
        beginnings: Vec::with_capacity(tree.nodes.len()),
        worked_out: 0,
    };
    for node in &tree.nodes {
        lowering.add(&node.shape)?;
    }
    check_room(&lowering.ops, budget).map_err(|spent| limits.spent(spent))?;
    Ok(Regex(lowering.ops))
}

struct Lowering<'a> {
    text: &'a str,
    conventions: Conventions<'a>,
    notes: &'a mut Notes,
    /// For each operator that has to be worked out. Together they have the usual one.
    budget: Budget,
    ops: Vec<Op>,
    /// For each node so far, where its operations begin.
    beginnings: Vec<usize>,
    /// The bytes of all DFAs that have been made.
    worked_out: usize,
}

impl Lowering<'_> {
    fn add(&mut self, shape: &Shape) -> Result<(), Finding> {
        let limits = self.conventions.context.limits;
        let beginning = match shape.first_part() {
            Some(NodeId(first)) => self.beginnings[first],
            None => self.ops.len(),
        };
        self.beginnings.push(beginning);
        match *shape {
            Shape::Atom(ref atom) => push_atom(atom, &mut self.ops),
            Shape::Group(_) => {}
            Shape::Concat(..) => self.ops.push(Op::Concat),
            Shape::Union(..) => self.ops.push(Op::Union),
            Shape::Repeat { times, sign, .. } => {
                repeat(times, beginning, &mut self.ops, limits).map_err(|error| error.on(sign))?;
            }
            Shape::Complement { part, sign } => {
                let typed = &self.text[sign.range()];
                let alphabet = self.conventions.needed_alphabet(typed);
                let alphabet = alphabet.map_err(|error| error.on(sign))?;
                let part = self.take(part);
                let dfa = self.dfa_of(part, Some(alphabet)).map(complement);
                self.push_dfa(dfa, sign)?;
            }
            Shape::Intersection { left, right, sign } => {
                let operands = [self.take(right), self.take(left)];
                self.combine(operands, intersection, sign)?;
            }
            Shape::Difference { left, right, sign } => {
                let operands = [self.take(right), self.take(left)];
                match fewer_symbols(&operands) {
                    Some(atom) => push_atom(&atom, &mut self.ops),
                    None => self.combine(operands, difference, sign)?,
                }
            }
        }
        Ok(())
    }

    /// Takes back the operations of the latest part.
    fn take(&mut self, NodeId(part): NodeId) -> Regex {
        Regex(self.ops.split_off(self.beginnings[part]))
    }

    fn dfa_of(&self, part: Regex, alphabet: Option<&Alphabet>) -> Result<Dfa, Spent> {
        check_room(&part.0, self.budget)?;
        let nfa = part.to_nfa();
        into_canonical(nfa.over(alphabet.unwrap_or(nfa.alphabet())), self.budget)
    }

    fn combine(
        &mut self,
        [right, left]: [Regex; 2],
        operation: fn(&Dfa, &Dfa, Budget) -> Result<Dfa, Spent>,
        sign: Span,
    ) -> Result<(), Finding> {
        let work_out = || {
            operation(
                &self.dfa_of(left, None)?,
                &self.dfa_of(right, None)?,
                self.budget,
            )
        };
        self.push_dfa(work_out(), sign)
    }

    fn push_dfa(&mut self, dfa: Result<Dfa, Spent>, sign: Span) -> Result<(), Finding> {
        let spent = |spent| self.conventions.context.limits.spent(spent).on(sign);
        let dfa = dfa.map_err(spent)?;
        self.worked_out += size_of::<u32>() * cells(&dfa);
        self.budget.hold(self.worked_out).map_err(spent)?;
        self.ops.push(Op::Dfa(Arc::new(dfa)));
        let site = || Site::within(self.text, sign);
        self.notes.extended_operator.get_or_insert_with(site);
        Ok(())
    }
}

fn cells(dfa: &Dfa) -> usize {
    dfa.state_count() * (dfa.alphabet().len() + 1)
}

/// A count copies a DFA as cheaply as a symbol, but each copy has to be built.
fn check_room(ops: &[Op], budget: Budget) -> Result<(), Spent> {
    let moves = |op: &Op| match op {
        Op::Dfa(dfa) => cells(dfa),
        _ => 0,
    };
    budget.hold(BYTES_OF_A_MOVE * ops.iter().map(moves).sum::<usize>())
}

/// `Σ - a` is only a short way to list symbols, and no extension of the notation.
fn fewer_symbols([right, left]: &[Regex; 2]) -> Option<Atom> {
    let excluded: Alphabet = right.as_choice_of_symbols()?.into_iter().collect();
    let mut symbols = left.as_choice_of_symbols()?;
    symbols.retain(|symbol| !excluded.contains(symbol));
    Some(Atom::AnyOf(symbols))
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
