//! Claims, and sets of them or of samples, as bits.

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

/// Numbers below 64 times `N`.
#[derive(Clone, Copy)]
pub(super) struct Bits<const N: usize>([u64; N]);

pub(super) type Set = Bits<BLOCKS>;

impl FromIterator<Claim> for Set {
    fn from_iter<I: IntoIterator<Item = Claim>>(claims: I) -> Self {
        let mut set = Self::default();
        claims.into_iter().for_each(|claim| set.insert(claim.0));
        set
    }
}

impl Set {
    pub fn has(&self, Claim(number): Claim) -> bool {
        self.0[number / 64] >> (number % 64) & 1 == 1
    }

    pub fn remove(&mut self, Claim(number): Claim) {
        self.0[number / 64] &= !(1 << (number % 64));
    }

    /// In the order of their numbers.
    pub fn claims(&self) -> impl Iterator<Item = Claim> {
        let mut rest = self.0;
        let mut at = 0;
        std::iter::from_fn(move || {
            while *rest.get(at)? == 0 {
                at += 1;
            }
            let number = 64 * at + rest[at].trailing_zeros() as usize;
            rest[at] &= rest[at] - 1;
            Some(Claim(number))
        })
    }
}

impl<const N: usize> Default for Bits<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> Bits<N> {
    pub fn insert(&mut self, number: usize) {
        self.0[number / 64] |= 1 << (number % 64);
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

    /// The largest first.
    pub fn numbers(&self) -> impl Iterator<Item = usize> {
        let (mut at, mut rest) = (N - 1, self.0[N - 1]);
        std::iter::from_fn(move || {
            while rest == 0 {
                at = at.checked_sub(1)?;
                rest = self.0[at];
            }
            let bit = rest.ilog2() as usize;
            rest ^= 1 << bit;
            Some(64 * at + bit)
        })
    }
}
