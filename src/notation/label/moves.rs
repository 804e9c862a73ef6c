//! The edges that a label stands for.

use crate::automata::{Op, Regex, Symbol};
use crate::notation::Notes;

/// What one edge reads.
pub(crate) enum Move {
    Epsilon,
    Symbol(Symbol),
    /// A word or an expression, as it was typed and as it is read.
    Long(String, Regex),
    /// Each symbol on which the state has no other move.
    Otherwise,
}

#[derive(Default)]
pub(crate) struct Label {
    pub moves: Vec<Move>,
    /// They have no place yet.
    pub notes: Notes,
}

/// The expression for these symbols one after the other.
pub(crate) fn word_regex(word: &[impl AsRef<str>]) -> Regex {
    let symbols = word.iter().map(|symbol| Op::Symbol(symbol.as_ref().into()));
    let joints = std::iter::repeat_n(Op::Concat, word.len().saturating_sub(1));
    Regex(symbols.chain(joints).collect())
}

/// A move for each alternative, if the expression is a choice among symbols and ε.
pub(super) fn single_moves(regex: &Regex) -> Option<Vec<Move>> {
    let mut moves = Vec::new();
    for op in &regex.0 {
        match op {
            Op::Symbol(symbol) => moves.push(Move::Symbol(symbol.clone())),
            Op::Epsilon => moves.push(Move::Epsilon),
            Op::Union | Op::Nothing => {}
            _ => return None,
        }
    }
    Some(moves)
}
