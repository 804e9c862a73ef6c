//! Regular expressions, and their automata.

use std::sync::Arc;

use super::{Budget, Dfa, Nfa, NfaBuilder, Spent, StateId, Symbol};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    Nothing,
    Epsilon,
    Symbol(Symbol),
    /// A part that had to be worked out, such as a complement.
    Dfa(Arc<Dfa>),
    Concat,
    Union,
    Star,
    Plus,
    Optional,
}

/// An expression in postfix order: flat, so nothing that handles it needs to recurse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Regex(pub Vec<Op>);

impl Regex {
    /// How often a symbol of the alphabet stands in it.
    pub fn size(&self) -> usize {
        self.0
            .iter()
            .filter(|op| matches!(op, Op::Symbol(_)))
            .count()
    }

    /// Its symbols, if it is nothing but a union of them.
    pub fn as_choice_of_symbols(&self) -> Option<Vec<Symbol>> {
        let mut symbols = Vec::new();
        for op in &self.0 {
            match op {
                Op::Symbol(symbol) => symbols.push(symbol.clone()),
                Op::Union | Op::Nothing => {}
                _ => return None,
            }
        }
        Some(symbols)
    }

    /// The same with each `r+` written out as `rr*`.
    pub fn without_plus(&self, budget: Budget) -> Result<Self, Spent> {
        let mut ops = Vec::new();
        // Where each part begins that waits for its operator.
        let mut beginnings = Vec::new();
        for op in &self.0 {
            match op {
                Op::Concat | Op::Union => _ = beginnings.pop(),
                Op::Star | Op::Optional => {}
                Op::Plus => {
                    ops.extend_from_within(beginnings.last().copied().unwrap_or(0)..);
                    ops.extend([Op::Star, Op::Concat]);
                    budget.hold(16 * size_of_val(&ops[..]))?;
                    continue;
                }
                _ => beginnings.push(ops.len()),
            }
            ops.push(op.clone());
        }
        Ok(Self(ops))
    }

    pub fn to_nfa(&self) -> Nfa {
        let mut builder = NfaBuilder::default();
        let (start, end) = (builder.add_state(), builder.add_state());
        builder.starts.push(start);
        builder.accepting[end.index()] = true;
        self.connect(&mut builder, start, end);
        builder.build()
    }

    /// Adds paths from `from` to `to` for the words of the expression, through new states only.
    ///
    /// Read backwards, postfix order gives an operator before its operands, so each part can be
    /// built between two states that exist. That needs fewer ε-moves than building bottom-up.
    pub fn connect(&self, builder: &mut NfaBuilder, from: StateId, to: StateId) {
        let mut gaps = vec![(from, to)];
        for op in self.0.iter().rev() {
            let Some((from, to)) = gaps.pop() else { return };
            match op {
                Op::Nothing => {}
                Op::Epsilon => builder.add_edge(from, None, to),
                Op::Symbol(name) => {
                    let symbol = builder.symbol(name);
                    builder.add_edge(from, Some(symbol), to);
                }
                Op::Dfa(dfa) => embed(dfa, builder, from, to),
                Op::Concat => {
                    let middle = builder.add_state();
                    gaps.extend([(from, middle), (middle, to)]);
                }
                Op::Union => gaps.extend([(from, to); 2]),
                Op::Optional => {
                    builder.add_edge(from, None, to);
                    gaps.push((from, to));
                }
                Op::Star | Op::Plus => {
                    let entry = builder.add_state();
                    let mut exit = entry;
                    if *op == Op::Plus {
                        exit = builder.add_state();
                        builder.add_edge(exit, None, entry);
                    }
                    builder.add_edge(from, None, entry);
                    builder.add_edge(exit, None, to);
                    gaps.push((entry, exit));
                }
            }
        }
    }
}

/// Adds a copy of the DFA, less its dead state, between `from` and `to`.
fn embed(dfa: &Dfa, builder: &mut NfaBuilder, from: StateId, to: StateId) {
    let names = dfa.alphabet().symbols().iter();
    let symbols: Vec<_> = names.map(|name| builder.symbol(name)).collect();
    let dead = dfa.dead_state();
    let copy = |state| (Some(state) != dead).then(|| builder.add_state());
    let copies: Vec<_> = dfa.states().map(copy).collect();
    if let Some(start) = copies[Dfa::START.index()] {
        builder.add_edge(from, None, start);
    }
    for (state, &copy) in dfa.states().zip(&copies) {
        let Some(copy) = copy else { continue };
        if dfa.is_accepting(state) {
            builder.add_edge(copy, None, to);
        }
        for (&symbol, target) in symbols.iter().zip(dfa.row(state)) {
            if let Some(target) = copies[target.index()] {
                builder.add_edge(copy, Some(symbol), target);
            }
        }
    }
}
