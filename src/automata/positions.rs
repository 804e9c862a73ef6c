//! Which of a machine's moves on symbols can follow which, through ε-moves alone.
//!
//! For a machine that was built from an expression, these are Glushkov's sets first, follow
//! and last. Textbooks differ in their states and ε-moves, but all agree in these.

use super::closure::close;
use super::{Budget, Edge, Nfa, Spent, StateId};

pub(crate) struct Positions {
    pub moves: Vec<Edge>,
    /// A row and a column for each move, and last for the two ends of a word.
    table: Vec<bool>,
}

impl Positions {
    pub fn of(nfa: &Nfa, mut budget: Budget) -> Result<Self, Spent> {
        let moves: Vec<_> = nfa.edges().filter(|edge| edge.symbol.is_some()).collect();
        let side = moves.len() + 1;
        budget.hold(side.saturating_mul(side))?;
        budget.spend(side.saturating_mul(nfa.state_count() + nfa.edge_count()))?;
        let mut table = Vec::with_capacity(side * side);
        let after_moves = moves.iter().map(|edge| vec![edge.to]);
        for mut states in after_moves.chain([nfa.starts().to_vec()]) {
            let mut is_reached = vec![false; nfa.state_count()];
            let mark = |state: &StateId| is_reached[state.index()] = true;
            states.iter().for_each(mark);
            close(nfa, &mut states, &mut is_reached);
            table.extend(moves.iter().map(|edge| is_reached[edge.from.index()]));
            table.push(nfa.any_accepting(&states));
        }
        Ok(Self { moves, table })
    }

    /// The number that stands for the start of a word before a move, and its end after one.
    pub fn edge_of_word(&self) -> usize {
        self.moves.len()
    }

    /// Whether one move can come right after another. They are given by their numbers.
    pub fn is_joined(&self, before: usize, after: usize) -> bool {
        self.table[before * (self.moves.len() + 1) + after]
    }

    /// How many pairs are joined, with the ends of a word.
    pub fn joint_count(&self) -> usize {
        self.table.iter().filter(|&&is_joined| is_joined).count()
    }
}
