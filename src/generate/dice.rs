//! The one source of chance.

use std::ops::RangeInclusive;

use oorandom::Rand32;

use crate::automata::{Alphabet, Symbol, Word};

pub(super) struct Dice<'a> {
    /// PCG, whose numbers for a seed are the same in every version.
    numbers: Rand32,
    pub alphabet: &'a Alphabet,
}

impl<'a> Dice<'a> {
    pub fn new(seed: u64, alphabet: &'a Alphabet) -> Self {
        Self {
            numbers: Rand32::new(seed),
            alphabet,
        }
    }

    /// From 0. It is 0 if the bound is.
    pub fn below(&mut self, bound: usize) -> usize {
        self.numbers.rand_range(0..bound.max(1) as u32) as usize
    }

    /// The start, if the range is empty.
    pub fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        range.start() + self.below((range.end() + 1).saturating_sub(*range.start()))
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    pub fn symbol(&mut self) -> Symbol {
        self.pick(self.alphabet.symbols())
    }

    pub fn word(&mut self, lengths: RangeInclusive<usize>) -> Word {
        (0..self.within(lengths)).map(|_| self.symbol()).collect()
    }
}
