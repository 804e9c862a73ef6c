//! Sets of claims, as bits.

const BLOCKS: usize = 20;
pub(super) const MOST_CLAIMS: usize = 64 * BLOCKS;

/// A part or its negation, by its number in a sieve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Claim(pub usize);

impl Claim {
    /// That the part with this number holds, or that it does not.
    pub fn of(part: usize, holds: bool) -> Self {
        Self(2 * part + usize::from(!holds))
    }

    /// The number of its part.
    pub fn part(self) -> usize {
        self.0 / 2
    }

    /// Whether it says that its part holds.
    pub fn is_positive(self) -> bool {
        self.0.is_multiple_of(2)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Set([u64; BLOCKS]);

impl FromIterator<Claim> for Set {
    fn from_iter<I: IntoIterator<Item = Claim>>(claims: I) -> Self {
        let mut blocks = [0; BLOCKS];
        for Claim(number) in claims {
            blocks[number / 64] |= 1 << (number % 64);
        }
        Self(blocks)
    }
}

impl Set {
    pub fn has(&self, Claim(number): Claim) -> bool {
        self.0[number / 64] >> (number % 64) & 1 == 1
    }

    pub fn remove(&mut self, Claim(number): Claim) {
        self.0[number / 64] &= !(1 << (number % 64));
    }

    pub fn remove_all(&mut self, other: &Self) {
        self.0
            .iter_mut()
            .zip(&other.0)
            .for_each(|(own, other)| *own &= !other);
    }

    /// Keeps those that the other has too.
    pub fn keep_only(&mut self, other: &Self) {
        self.0
            .iter_mut()
            .zip(&other.0)
            .for_each(|(own, other)| *own &= other);
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |all, block| all | block) == 0
    }

    /// How many it has that the other does not.
    pub fn count_without(&self, other: &Self) -> u32 {
        self.0
            .iter()
            .zip(&other.0)
            .map(|(own, other)| (own & !other).count_ones())
            .sum()
    }

    /// In the order of their numbers.
    pub fn claims(&self) -> impl Iterator<Item = Claim> {
        let in_block = |(at, block): (usize, u64)| {
            let rests =
                std::iter::successors(Some(block), |rest| Some(rest & rest.wrapping_sub(1)));
            let rests = rests.take_while(|&rest| rest != 0);
            rests.map(move |rest| Claim(64 * at + rest.trailing_zeros() as usize))
        };
        self.0.iter().copied().enumerate().flat_map(in_block)
    }
}
