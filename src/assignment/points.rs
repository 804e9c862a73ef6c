//! Points in hundredths, so that sums are exact and platforms see what was shown.

use std::cmp::Reverse;
use std::fmt;
use std::num::NonZeroUsize;

use schemars::JsonSchema;
use serde::{Serialize, Serializer};

use crate::text::Finding;
use crate::text::yaml::Node;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, JsonSchema)]
#[schemars(inline)]
pub(crate) struct Points(#[schemars(with = "f64", range(min = 0))] u64);

impl Points {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(100);

    /// A number of points, rounded to hundredths.
    pub fn nearest(number: f64) -> Self {
        Self((number * 100.0).round() as u64)
    }

    /// As the staff type them. Nothing is rounded in silence.
    pub fn parse(text: &str) -> Option<Self> {
        let number: f64 = text.parse().ok()?;
        let points = Self::nearest(number);
        let is_exact = (points.number() - number).abs() < 1e-9;
        ((0.0..=1e6).contains(&number) && is_exact).then_some(points)
    }

    /// From one of the staff's files.
    pub(super) fn read(node: &Node) -> Result<Self, Finding> {
        let expected = "points: a number from 0, with at most two decimals";
        let points = node.text().and_then(Self::parse);
        points.ok_or_else(|| node.unexpected(expected))
    }

    /// In whole points.
    pub fn number(self) -> f64 {
        self.0 as f64 / 100.0
    }

    /// `None` if there are none.
    pub fn mean(all: impl Iterator<Item = Self>) -> Option<Self> {
        let mut count = 0_usize;
        let sum: Self = all.inspect(|_| count += 1).sum();
        (count > 0).then(|| Self::nearest(sum.number() / count as f64))
    }

    /// Of the largest so many, or else of all.
    pub fn sum_of_best(all: impl Iterator<Item = Self>, best: Option<NonZeroUsize>) -> Self {
        let Some(best) = best else {
            return all.sum();
        };
        let mut all: Vec<_> = all.collect();
        all.sort_by_key(|&points| Reverse(points));
        all.into_iter().take(best.get()).sum()
    }

    /// Rounded down, so that less than everything is never shown as everything.
    pub fn times(self, share: f64) -> Self {
        Self((self.0 as f64 * share + 1e-6) as u64)
    }

    /// Never below zero.
    pub fn less(self, Self(other): Self) -> Self {
        Self(self.0.saturating_sub(other))
    }

    /// Never below zero.
    pub fn changed_by(self, differences: impl Iterator<Item = Difference>) -> Self {
        Self(
            self.0
                .saturating_add_signed(differences.map(|own| own.0).sum()),
        )
    }

    /// To a multiple of the step.
    pub fn rounded_down(self, Self(step): Self) -> Self {
        Self(self.0 - self.0 % step.max(1))
    }

    /// Zero if nothing could be earned.
    pub fn share_of(self, whole: Self) -> f64 {
        self.0 as f64 / whole.0.max(1) as f64
    }

    fn whole(self) -> Option<u64> {
        self.0.is_multiple_of(100).then_some(self.0 / 100)
    }
}

impl std::ops::Add for Points {
    type Output = Self;

    fn add(self, Self(other): Self) -> Self {
        Self(self.0 + other)
    }
}

impl std::iter::Sum for Points {
    fn sum<I: Iterator<Item = Self>>(points: I) -> Self {
        Self(points.map(|Self(hundredths)| hundredths).sum())
    }
}

impl fmt::Display for Points {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.whole() {
            Some(whole) => whole.fmt(out),
            None => self.number().fmt(out),
        }
    }
}

impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.whole() {
            Some(whole) => serializer.serialize_u64(whole),
            None => serializer.serialize_f64(self.number()),
        }
    }
}

/// Points that are added, or taken off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, JsonSchema)]
#[schemars(inline)]
pub(crate) struct Difference(#[schemars(with = "f64")] i64);

impl Difference {
    /// Such as `-2`, `−0.5` or `+1`.
    pub fn parse(text: &str) -> Option<Self> {
        let (sign, size) = text
            .strip_prefix(['-', '−'])
            .map_or((1, text), |size| (-1, size));
        Some(Self(sign * Points::parse(size)?.0 as i64))
    }

    /// From one of the staff's files.
    pub(super) fn read(node: &Node) -> Result<Self, Finding> {
        let difference = node.text().and_then(Self::parse);
        difference.ok_or_else(|| node.unexpected("points such as -2, with at most two decimals"))
    }

    pub fn is_loss(self) -> bool {
        self.0 < 0
    }

    /// With its sign, as a reader expects it.
    pub fn signed(self) -> String {
        let sign = ["−", "±", "+"][(self.0.signum() + 1) as usize];
        format!("{sign}{}", Points(self.0.unsigned_abs()))
    }
}

impl std::iter::Sum for Difference {
    fn sum<I: Iterator<Item = Self>>(differences: I) -> Self {
        Self(differences.map(|Self(hundredths)| hundredths).sum())
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        (self.0 as f64 / 100.0).fmt(out)
    }
}

impl Serialize for Difference {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 % 100 {
            0 => serializer.serialize_i64(self.0 / 100),
            _ => serializer.serialize_f64(self.0 as f64 / 100.0),
        }
    }
}
