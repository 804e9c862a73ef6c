//! Inclusion by antichains (De Wulf, Doyen, Henzinger and Raskin), breadth-first.
//!
//! A word leads the smaller machine to some state `p` and the bigger one to a set. The pair is
//! dropped if an earlier word led to `p` and a subset: whatever refutes the later pair refutes the
//! earlier one, with a lesser word. So the first counterexample found is the least.

use std::collections::VecDeque;

use super::sets::{SetPool, Successors, is_subset};
use super::words::WordTree;
use super::{Budget, Nfa, Spent, StateId, SymbolId};

/// Sorted, ε-closed sets of states: is every word of the first a word of the second?
pub(super) type Inclusion<'a> = (&'a [StateId], &'a [StateId]);

/// The least word that refutes one of the claims.
pub(super) fn least_counterexample(
    nfa: &Nfa,
    claims: &[Inclusion],
    mut budget: Budget,
) -> Result<Option<Vec<SymbolId>>, Spent> {
    let mut searches: Vec<_> = claims.iter().map(|_| Search::new(nfa)).collect();
    budget.bytes /= claims.len() as u64;
    for (search, (smaller, bigger)) in searches.iter_mut().zip(claims) {
        if search.visit(None, smaller, bigger, &mut budget)?.is_some() {
            return Ok(Some(Vec::new()));
        }
    }
    let mut scratch = (Successors::new(nfa), Successors::new(nfa));
    // The searches keep in step, so a short word in one is not held up by a long proof in another.
    while searches.iter().any(|search| !search.queue.is_empty()) {
        let mut found = Vec::new();
        for search in &mut searches {
            found.extend(search.advance_one_symbol(&mut scratch, &mut budget)?);
        }
        if !found.is_empty() {
            return Ok(found.into_iter().min());
        }
    }
    Ok(None)
}

/// A word, the states of the smaller machine that are still of interest, and the bigger one's set.
struct Node {
    word: usize,
    smaller: Vec<StateId>,
    bigger: usize,
}

/// A set in the pool, with a one-word digest that refutes most subset tests.
#[derive(Clone, Copy)]
struct Known {
    digest: u64,
    set: usize,
}

struct Search<'a> {
    nfa: &'a Nfa,
    pool: SetPool,
    least_sets: Vec<Vec<Known>>,
    queue: VecDeque<Node>,
    words: WordTree,
    pairs: usize,
}

impl<'a> Search<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        let least_sets = vec![Vec::new(); nfa.state_count()];
        Self {
            nfa,
            pool: SetPool::new(),
            least_sets,
            queue: VecDeque::new(),
            words: WordTree::default(),
            pairs: 0,
        }
    }

    fn advance_one_symbol(
        &mut self,
        (smaller, bigger): &mut (Successors, Successors),
        budget: &mut Budget,
    ) -> Result<Option<Vec<SymbolId>>, Spent> {
        for node in std::mem::take(&mut self.queue) {
            budget.spend(smaller.compute(self.nfa, &node.smaller))?;
            budget.spend(bigger.compute(self.nfa, self.pool.get(node.bigger)))?;
            for symbol in self.nfa.alphabet().ids() {
                let (states, set) = (
                    &smaller.by_symbol[symbol.index()],
                    &bigger.by_symbol[symbol.index()],
                );
                if let Some(word) = self.visit(Some((node.word, symbol)), states, set, budget)? {
                    return Ok(Some(self.words.word(word)));
                }
            }
            budget.hold(self.pool.bytes() + 64 * self.pairs)?;
        }
        Ok(None)
    }

    /// Queues what is new about a word. Returns its number if it is a counterexample.
    fn visit(
        &mut self,
        came_by: Option<(usize, SymbolId)>,
        states: &[StateId],
        set: &[StateId],
        budget: &mut Budget,
    ) -> Result<Option<usize>, Spent> {
        if states.is_empty() {
            return Ok(None);
        }
        let digest = set
            .iter()
            .fold(0_u64, |digest, state| digest | 1 << (state.index() % 64));
        let (mut smaller, mut steps) = (Vec::new(), states.len());
        for &state in states
            .iter()
            .filter(|state| set.binary_search(state).is_err())
        {
            let covers = |known: &Known| {
                steps += 1;
                known.digest & !digest == 0 && {
                    steps += set.len();
                    is_subset(self.pool.get(known.set), set)
                }
            };
            if !self.least_sets[state.index()].iter().rev().any(covers) {
                smaller.push(state);
            }
        }
        budget.spend(steps)?;
        if smaller.is_empty() {
            return Ok(None);
        }
        let word = came_by.map_or(0, |(parent, symbol)| self.words.push(parent, symbol));
        if self.nfa.any_accepting(&smaller) && !self.nfa.any_accepting(set) {
            return Ok(Some(word));
        }
        let bigger = self.pool.intern(set);
        for state in &smaller {
            let known = &mut self.least_sets[state.index()];
            known
                .retain(|old| digest & !old.digest != 0 || !is_subset(set, self.pool.get(old.set)));
            known.push(Known {
                digest,
                set: bigger,
            });
        }
        self.pairs += smaller.len();
        self.queue.push_back(Node {
            word,
            smaller,
            bigger,
        });
        Ok(None)
    }
}
