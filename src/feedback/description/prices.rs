//! What each claim costs to say, for one problem.

use super::parts::{are_akin, size, weight};
use super::set::{Claim, MOST_CLAIMS, Set};
use super::sieve::Sieve;
use crate::notation::condition::{Condition, Order, Part, Test};

/// Costs are in these units. What is left over is the sum of the claims' numbers, so that of two
/// ways that are as simple, the same wins whichever is found first.
pub(super) const UNIT: usize = 4 * MOST_CLAIMS;
/// No claim costs less.
pub(super) const LEAST_COST: usize = 5 * UNIT;
/// Anything dearer explains less than a counterexample.
pub(super) const MOST_COST: usize = 36 * UNIT;

/// A number for each claim.
pub(super) struct Measure {
    of_claims: Vec<usize>,
    unit: usize,
    /// For each number of whole units, the claims that have no more.
    up_to: Vec<Set>,
}

impl Measure {
    fn new(sieve: &Sieve, unit: usize, measure: impl Fn(Claim) -> usize) -> Self {
        let claims = || sieve.claims.claims();
        let of_claims: Vec<_> = claims().map(measure).collect();
        let up_to = |most| {
            claims()
                .filter(|claim| of_claims[claim.0] / unit <= most)
                .collect()
        };
        Self {
            up_to: (0..=MOST_COST / UNIT).map(up_to).collect(),
            of_claims,
            unit,
        }
    }

    pub fn of(&self, claim: Claim) -> usize {
        self.of_claims[claim.0]
    }

    /// The sum of theirs.
    pub fn of_all(&self, claims: &[Claim]) -> usize {
        claims.iter().map(|&claim| self.of(claim)).sum()
    }

    /// The claims that have no more whole units than this number.
    pub fn at_most(&self, most: usize) -> &Set {
        &self.up_to[(most / self.unit).min(self.up_to.len() - 1)]
    }
}

pub(super) struct Prices {
    /// How hard a claim is to take in.
    pub costs: Measure,
    /// How many symbols and numbers it has.
    pub sizes: Measure,
}

impl Prices {
    /// A claim costs less the nearer it is to the reference's `own` parts.
    pub fn new(sieve: &Sieve, own: &[&Part]) -> Self {
        let cost = |claim: Claim| {
            let part = sieve.part(claim);
            let is_negation = matches!(
                sieve.condition(claim),
                Condition::Not(_)
                    | Condition::Part(Part::Number(_, Test::Compare(Order::Unequal, _)))
            );
            let usual = 2 * weight(part);
            let cost = if own.contains(&part) {
                usual.min(5) - 1
            } else if own.iter().any(|own| are_akin(own, part)) {
                usual.min(8) - 1
            } else {
                usual
            };
            LEAST_COST.max((2 + cost) * UNIT) + usize::from(is_negation) * UNIT + claim.0
        };
        Self {
            costs: Measure::new(sieve, UNIT, cost),
            sizes: Measure::new(sieve, 1, |claim| size(sieve.part(claim))),
        }
    }
}
