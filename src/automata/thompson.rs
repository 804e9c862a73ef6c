//! From an expression to an ε-NFA from the inside out, as Hopcroft and Ullman teach
//! Thompson's construction. [`Regex::to_nfa`] makes a smaller machine, but shows no steps.

use std::ops::Range;

use super::{Alphabet, Edge, Nfa, Op, Regex, StateId, SymbolId};

/// The machine for one part of the expression.
#[derive(Clone)]
pub(crate) struct Fragment {
    /// The part, among the expression's operations.
    pub ops: Range<usize>,
    pub start: StateId,
    pub end: StateId,
    /// Those that its own parts do not have.
    pub new_moves: Vec<Edge>,
}

pub(crate) struct Thompson {
    /// Its moves on symbols are in the order of the expression's symbols.
    pub nfa: Nfa,
    /// One for each operation.
    pub fragments: Vec<Fragment>,
}

/// `None` if the expression has a part that was worked out, or a symbol outside the alphabet.
pub(crate) fn thompson(regex: &Regex, alphabet: &Alphabet) -> Option<Thompson> {
    let mut fragments: Vec<Fragment> = Vec::new();
    let mut operands: Vec<Operand> = Vec::new();
    let mut states = 0;
    for (number, op) in regex.0.iter().enumerate() {
        let mut whole = Operand {
            first_op: number,
            start: StateId::new(states),
            end: StateId::new(states + 1),
        };
        let (start, end) = (whole.start, whole.end);
        let new_moves = match op {
            Op::Nothing => Vec::new(),
            Op::Epsilon => silent(&[(start, end)]),
            Op::Symbol(name) => vec![reading(start, alphabet.find(name)?, end)],
            Op::Dfa(_) => return None,
            Op::Concat => {
                let (right, left) = (operands.pop()?, operands.pop()?);
                whole = Operand {
                    end: right.end,
                    ..left
                };
                silent(&[(left.end, right.start)])
            }
            Op::Union => {
                let (right, left) = (operands.pop()?, operands.pop()?);
                whole.first_op = left.first_op;
                let entries = [(start, left.start), (start, right.start)];
                silent(&[entries, [(left.end, end), (right.end, end)]].concat())
            }
            Op::Star | Op::Plus | Op::Optional => {
                let part = operands.pop()?;
                whole.first_op = part.first_op;
                let mut moves = vec![(start, part.start), (part.end, end)];
                if *op != Op::Optional {
                    moves.push((part.end, part.start));
                }
                if *op != Op::Plus {
                    moves.push((start, end));
                }
                silent(&moves)
            }
        };
        if *op != Op::Concat {
            states += 2;
        }
        operands.push(whole);
        fragments.push(Fragment {
            ops: whole.first_op..number + 1,
            start: whole.start,
            end: whole.end,
            new_moves,
        });
    }
    let whole = operands.pop()?;
    let accepting = StateId::range(states).map(|state| state == whole.end);
    let edges = fragments.iter().flat_map(|own| &own.new_moves).copied();
    let nfa = Nfa::new(
        alphabet.clone(),
        vec![whole.start],
        accepting.collect(),
        edges,
    );
    Some(Thompson { nfa, fragments })
}

/// A part that waits for its operator.
#[derive(Clone, Copy)]
struct Operand {
    first_op: usize,
    start: StateId,
    end: StateId,
}

fn reading(from: StateId, symbol: SymbolId, to: StateId) -> Edge {
    let symbol = Some(symbol);
    Edge { from, symbol, to }
}

fn silent(moves: &[(StateId, StateId)]) -> Vec<Edge> {
    let symbol = None;
    let edges = moves.iter().map(|&(from, to)| Edge { from, symbol, to });
    edges.collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::naive::{any_regex, equivalent, seeded};

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn it_has_the_language_of_the_expression(regex in any_regex()) {
            let alphabet = ["a", "b"].into_iter().collect();
            let built = thompson(&regex, &alphabet).unwrap().nfa;
            prop_assert!(equivalent(&built, &regex.to_nfa().over(&alphabet)));
        }
    }
}
