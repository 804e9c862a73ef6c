//! A breadth-first search for a word that parts two sets of states. It can pause and go on.

use std::ops::Range;

use crate::automata::sets::{SetPool, Successors};
use crate::automata::words::WordTree;
use crate::automata::{Nfa, StateId, SymbolId, epsilon_closure};

/// What a search looks for, and which pairs of sets it need not follow.
pub(super) trait Pruning: Send {
    /// Whether a word with these two verdicts is a counterexample.
    fn is_refuted(&self, left_accepts: bool, right_accepts: bool) -> bool;

    /// What is worth following of two sorted sets, if anything is. A word of `length` symbols
    /// led to them. It adds its work to `steps`.
    fn admit(
        &mut self,
        sets: (&[StateId], &[StateId]),
        length: usize,
        pool: &mut SetPool,
        steps: &mut usize,
    ) -> Option<SetPair>;

    /// The memory that it holds.
    fn bytes(&self) -> usize;
}

/// The numbers of two sets in a pool.
#[derive(Clone, Copy)]
pub(super) struct SetPair {
    pub left: usize,
    pub right: usize,
}

impl SetPair {
    pub fn new(left: &[StateId], right: &[StateId], pool: &mut SetPool) -> Self {
        Self {
            left: pool.intern(left),
            right: pool.intern(right),
        }
    }
}

/// From which end a search reads words. Backward, its machine is the reversed one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    Backward,
}

/// How far a search has come.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Progress {
    /// No word of up to so many symbols is a counterexample.
    NoneUpTo(usize),
    /// The least counterexample, or the proof that there is none.
    Settled(Option<Vec<SymbolId>>),
}

/// A search that can take turns with others.
pub(super) trait Resumable: Send {
    /// Goes on until it is settled, or has taken `allowance` steps in all.
    fn advance(&mut self, allowance: u64);

    fn progress(&self) -> Progress;

    fn steps(&self) -> u64;

    /// The memory that it holds.
    fn bytes(&self) -> usize;
}

/// A pair in the list, its word, and its sets' places in the pruning's own tables.
const PAIR_BYTES: usize = 96;

pub(super) struct Search<'a> {
    nfa: &'a Nfa,
    direction: Direction,
    pruning: Box<dyn Pruning>,
    pool: SetPool,
    /// In the order of the words that lead to them. Those from `next` on are still to be followed.
    pairs: Vec<SetPair>,
    next: usize,
    words: WordTree,
    /// For each length of word, its first pair.
    levels: Vec<usize>,
    lefts: Successors,
    rights: Successors,
    steps: u64,
    progress: Progress,
}

impl<'a> Search<'a> {
    /// A search from two sorted, ε-closed sets.
    pub fn new(
        nfa: &'a Nfa,
        (left, right): (&[StateId], &[StateId]),
        direction: Direction,
        mut pruning: Box<dyn Pruning>,
    ) -> Self {
        let mut pool = SetPool::new();
        let pairs = Vec::from_iter(pruning.admit((left, right), 0, &mut pool, &mut 0));
        let progress = if pruning.is_refuted(nfa.any_accepting(left), nfa.any_accepting(right)) {
            Progress::Settled(Some(Vec::new()))
        } else {
            Progress::NoneUpTo(0)
        };
        Self {
            nfa,
            direction,
            pruning,
            pool,
            levels: vec![0, pairs.len()],
            pairs,
            next: 0,
            words: WordTree::default(),
            lefts: Successors::new(nfa),
            rights: Successors::new(nfa),
            steps: 0,
            progress,
        }
    }

    /// The pairs that words of this length lead to.
    fn level(&self, length: usize) -> Range<usize> {
        self.levels[length]..self.levels[length + 1]
    }

    /// Tries each symbol after the next pair's word, which makes words of `length` symbols. Returns
    /// a counterexample if it meets one.
    fn follow_next_pair(&mut self, length: usize) -> Option<Vec<SymbolId>> {
        let (nfa, pair) = (self.nfa, self.pairs[self.next]);
        let mut steps = self.lefts.compute(nfa, self.pool.get(pair.left));
        steps += self.rights.compute(nfa, self.pool.get(pair.right));
        for symbol in nfa.alphabet().ids() {
            let left = &self.lefts.by_symbol[symbol.index()];
            let right = &self.rights.by_symbol[symbol.index()];
            if left.is_empty() && right.is_empty() {
                continue;
            }
            let (left_accepts, right_accepts) = (nfa.any_accepting(left), nfa.any_accepting(right));
            if self.pruning.is_refuted(left_accepts, right_accepts) {
                let word = self.words.push(self.next, symbol);
                return Some(self.words.word(word));
            }
            if let Some(new) = self
                .pruning
                .admit((left, right), length, &mut self.pool, &mut steps)
            {
                self.words.push(self.next, symbol);
                self.pairs.push(new);
            }
        }
        self.steps += steps as u64;
        self.next += 1;
        None
    }

    /// The least counterexample, once a backward search knows its length.
    ///
    /// That search has met enough endings of every shorter length to tell whether a beginning can
    /// be finished. So the word is spelt from the front, with the least symbol that can each time.
    fn least_from_the_front(&self, length: usize) -> Vec<SymbolId> {
        let forward = self.nfa.reversed();
        let mut successors = Successors::new(&forward);
        let mut states = epsilon_closure(&forward, forward.starts());
        let mut marks = vec![false; forward.state_count()];
        let mut word = Vec::with_capacity(length);
        for remaining in (0..length).rev() {
            successors.compute(&forward, &states);
            let mut choices = forward.alphabet().ids().zip(&successors.by_symbol);
            let least = choices.find(|(_, after)| self.has_ending(after, remaining, &mut marks));
            if let Some((symbol, after)) = least {
                word.push(symbol);
                states.clone_from(after);
            }
        }
        word
    }

    /// Whether some ending of this length makes a counterexample of a word that leads to `states`.
    fn has_ending(&self, states: &[StateId], length: usize, marks: &mut [bool]) -> bool {
        for state in states {
            marks[state.index()] = true;
        }
        let meets = |set| self.pool.get(set).iter().any(|state| marks[state.index()]);
        let refutes = |pair: &SetPair| self.pruning.is_refuted(meets(pair.left), meets(pair.right));
        let has_ending = !states.is_empty() && self.pairs[self.level(length)].iter().any(refutes);
        for state in states {
            marks[state.index()] = false;
        }
        has_ending
    }
}

impl Resumable for Search<'_> {
    fn progress(&self) -> Progress {
        self.progress.clone()
    }

    fn steps(&self) -> u64 {
        self.steps
    }

    fn bytes(&self) -> usize {
        self.pool.bytes() + self.pruning.bytes() + PAIR_BYTES * self.pairs.len()
    }

    fn advance(&mut self, allowance: u64) {
        while let Progress::NoneUpTo(length) = self.progress
            && self.steps < allowance
        {
            if self.next == self.pairs.len() {
                self.progress = Progress::Settled(None);
            } else if self.next == self.level(length).end {
                self.levels.push(self.pairs.len());
                self.progress = Progress::NoneUpTo(length + 1);
            } else if let Some(word) = self.follow_next_pair(length + 1) {
                self.progress = Progress::Settled(Some(match self.direction {
                    Direction::Forward => word,
                    Direction::Backward => self.least_from_the_front(word.len()),
                }));
            }
        }
    }
}
