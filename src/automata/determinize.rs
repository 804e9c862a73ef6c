//! The subset construction, over reachable sets only, breadth-first in symbol order.
//!
//! The same walk has three representations of a set: a single state when there is no choice, a
//! machine word for up to 64 states, and a sorted list in general.

use super::bit_sets::{BitMoves, BitSetPool};
use super::sets::{SetPool, Successors, bit_set};
use super::{Budget, Dfa, Nfa, Spent, StateId, epsilon_closure};
use crate::parallel;

/// Minimizing needs several arrays of the table's size, and a DFA is only made to be minimized.
const CELL_BYTES: usize = 16;
const STATE_BYTES: usize = 40;
const BATCH_CELLS: usize = 256;

/// The construction as lectures do it, with the set that each new state stands for.
pub(crate) struct Subsets {
    pub dfa: Dfa,
    pool: SetPool,
}

impl Subsets {
    pub fn set(&self, state: StateId) -> &[StateId] {
        self.pool.get(state.index())
    }
}

pub(crate) fn subset_construction(nfa: &Nfa, mut budget: Budget) -> Result<Subsets, Spent> {
    let mut dfa = Dfa::without_states(nfa.alphabet());
    let mut successors = Successors::new(nfa);
    let mut pool = SetPool::new();
    pool.intern(&epsilon_closure(nfa, nfa.starts()));
    while dfa.state_count() < pool.len() {
        let set = pool.get(dfa.state_count());
        dfa.accepting.push(nfa.any_accepting(set));
        budget.spend(successors.compute(nfa, set))?;
        dfa.table.extend(
            successors
                .by_symbol
                .iter()
                .map(|set| StateId::new(pool.intern(set))),
        );
        budget.hold(pool.bytes() + size(pool.len(), dfa.table.len()))?;
    }
    Ok(Subsets { dfa, pool })
}

/// Some DFA for the language. Useless states are dropped first, since they only multiply the sets.
pub(super) fn determinize(nfa: &Nfa, budget: Budget) -> Result<Dfa, Spent> {
    if nfa.is_deterministic() {
        return complete(nfa, budget);
    }
    let nfa = super::trim::trim(nfa);
    if nfa.state_count() <= 64 {
        with_bit_sets(&nfa, budget)
    } else {
        subset_construction(&nfa, budget).map(|subsets| subsets.dfa)
    }
}

fn size(states: usize, cells: usize) -> usize {
    STATE_BYTES * states + CELL_BYTES * cells
}

/// Renumbers a deterministic machine, and adds a dead state if a move is missing.
fn complete(nfa: &Nfa, mut budget: Budget) -> Result<Dfa, Spent> {
    let (dead, width) = (StateId::new(nfa.state_count()), nfa.alphabet().len());
    let cells = (nfa.state_count() + 1).saturating_mul(width);
    budget.spend(cells)?;
    budget.hold(size(nfa.state_count(), cells))?;
    // From a table, a row is fetched with one cache miss and no branch.
    let mut given = parallel::filled(dead, cells);
    for from in nfa.states() {
        for step in nfa.moves(from) {
            given[from.index() * width + step.symbol.map_or(0, |id| id.index())] = step.to;
        }
    }
    let mut dfa = Dfa::without_states(nfa.alphabet());
    dfa.table.reserve(cells);
    let mut order: Vec<StateId> = Vec::with_capacity(nfa.state_count() + 1);
    order.extend(nfa.starts());
    // Unlike the new numbers, these marks stay in the cache.
    let mut is_met = vec![false; nfa.state_count() + 1];
    is_met[order[0].index()] = true;
    let mut fetched = 0;
    while fetched < order.len() {
        // A level at a time: fetching rows and looking at them apart lets the cache misses overlap.
        let first_cell = dfa.table.len();
        for state in &order[fetched..] {
            for &to in &given[state.index() * width..][..width] {
                dfa.table.push(to);
            }
        }
        fetched = order.len();
        for &to in &dfa.table[first_cell..] {
            if !std::mem::replace(&mut is_met[to.index()], true) {
                order.push(to);
            }
        }
    }
    drop(given);
    let mut ids = vec![Dfa::START; is_met.len()];
    for (id, state) in StateId::range(order.len()).zip(&order) {
        ids[state.index()] = id;
    }
    for cell in &mut dfa.table {
        *cell = ids[cell.index()];
    }
    let accepts = |&state: &StateId| state != dead && nfa.is_accepting(state);
    dfa.accepting = order.iter().map(accepts).collect();
    Ok(dfa)
}

fn with_bit_sets(nfa: &Nfa, mut budget: Budget) -> Result<Dfa, Spent> {
    let width = nfa.alphabet().len();
    budget.hold(BitMoves::bytes_for(nfa))?;
    let moves = BitMoves::of(nfa);
    let accepting = bit_set(nfa.accepting_states());
    let start = bit_set(epsilon_closure(nfa, nfa.starts()));
    let mut dfa = Dfa::without_states(nfa.alphabet());
    let mut pool = BitSetPool::new(nfa.state_count());
    pool.intern(start);
    let mut targets = Vec::new();
    while dfa.state_count() < pool.sets.len() {
        // Finding a batch of targets and numbering them apart lets the cache misses overlap.
        let waiting = &pool.sets[dfa.state_count()..];
        for &set in waiting.iter().take(1 + BATCH_CELLS / width.max(1)) {
            dfa.accepting.push(set & accepting != 0);
            budget.spend(width * (1 + set.count_ones() as usize))?;
            targets.extend((0..width).map(|symbol| moves.after(set, symbol)));
        }
        for target in targets.drain(..) {
            dfa.table.push(pool.intern(target));
        }
        budget.hold(size(pool.sets.len(), dfa.table.len()))?;
    }
    Ok(dfa)
}
