//! A search for words of up to one symbol, then two, and so on. It never proves that there is none.
//!
//! With a bound on the length, a set can forget the states that are too far from accepting. Sets
//! then shrink as fast as they multiply, so a short word is found even where a search without a
//! bound explodes from both ends.

use std::collections::VecDeque;
use std::sync::Arc;

use super::congruence::Congruence;
use super::search::{Direction, Progress, Pruning, Resumable, Search, SetPair};
use crate::automata::sets::SetPool;
use crate::automata::{Nfa, StateId};

pub(super) struct Deepening<'a> {
    start: Start<'a>,
    /// For words of up to `longest` symbols.
    search: Search<'a>,
    longest: usize,
    /// Those of the searches for shorter words.
    earlier_steps: u64,
}

/// What each of the searches starts from.
struct Start<'a> {
    nfa: &'a Nfa,
    sets: [Vec<StateId>; 2],
    direction: Direction,
    distances: Arc<[usize]>,
}

impl<'a> Start<'a> {
    fn search(&self, longest: usize) -> Search<'a> {
        let pruning = Box::new(Bounded {
            longest,
            distances: self.distances.clone(),
            congruence: Congruence::new(self.nfa.state_count()),
        });
        let [left, right] = &self.sets;
        Search::new(self.nfa, (left, right), self.direction, pruning)
    }
}

impl<'a> Deepening<'a> {
    /// For a word that exactly one of two sorted, ε-closed sets accepts.
    pub fn new(nfa: &'a Nfa, sets: [Vec<StateId>; 2], direction: Direction) -> Self {
        let start = Start {
            nfa,
            sets,
            direction,
            distances: distances_to_accepting(nfa).into(),
        };
        Self {
            search: start.search(1),
            start,
            longest: 1,
            earlier_steps: 0,
        }
    }
}

impl Resumable for Deepening<'_> {
    fn advance(&mut self, allowance: u64) {
        loop {
            self.search
                .advance(allowance.saturating_sub(self.earlier_steps));
            if self.search.progress() != Progress::Settled(None) {
                return;
            }
            let setting_up = 1 + self.start.nfa.state_count() + self.start.nfa.alphabet().len();
            self.earlier_steps += self.search.steps() + setting_up as u64;
            self.longest += 1;
            self.search = self.start.search(self.longest);
        }
    }

    fn progress(&self) -> Progress {
        match self.search.progress() {
            found @ Progress::Settled(Some(_)) => found,
            _ => Progress::NoneUpTo(self.longest - 1),
        }
    }

    fn steps(&self) -> u64 {
        self.earlier_steps + self.search.steps()
    }

    fn bytes(&self) -> usize {
        self.search.bytes()
    }
}

/// Congruence on the states that matter for words of up to `longest` symbols.
struct Bounded {
    longest: usize,
    distances: Arc<[usize]>,
    congruence: Congruence,
}

impl Pruning for Bounded {
    fn is_refuted(&self, left_accepts: bool, right_accepts: bool) -> bool {
        self.congruence.is_refuted(left_accepts, right_accepts)
    }

    fn admit(
        &mut self,
        (left, right): (&[StateId], &[StateId]),
        length: usize,
        pool: &mut SetPool,
        steps: &mut usize,
    ) -> Option<SetPair> {
        if length == self.longest {
            return None;
        }
        let is_near = |state: &StateId| self.distances[state.index()] <= self.longest - length;
        let near = |set: &[StateId]| Vec::from_iter(set.iter().copied().filter(is_near));
        *steps += left.len() + right.len();
        let (left, right) = (near(left), near(right));
        self.congruence.admit((&left, &right), length, pool, steps)
    }

    fn bytes(&self) -> usize {
        self.congruence.bytes()
    }
}

/// For each state, the fewest symbols that lead it to an accepting one. `usize::MAX` is never.
fn distances_to_accepting(nfa: &Nfa) -> Vec<usize> {
    let entries = nfa.entries();
    let mut distances = vec![usize::MAX; nfa.state_count()];
    let mut queue: VecDeque<_> = nfa.accepting_states().map(|state| (state, 0)).collect();
    while let Some((state, distance)) = queue.pop_front() {
        if distance >= distances[state.index()] {
            continue;
        }
        distances[state.index()] = distance;
        for back in entries.of(state) {
            match back.symbol {
                None => queue.push_front((back.to, distance)),
                Some(_) => queue.push_back((back.to, distance + 1)),
            }
        }
    }
    distances
}
