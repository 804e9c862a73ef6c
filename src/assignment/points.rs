//! Points in hundredths, so that sums are exact and platforms see what was shown.

use std::fmt;

use schemars::JsonSchema;
use serde::{Serialize, Serializer};

use crate::formats::Read;
use crate::formats::yaml::Node;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, JsonSchema)]
#[schemars(inline)]
pub(crate) struct Points(#[schemars(with = "f64", range(min = 0))] u64);

impl Points {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(100);

    pub fn nearest(number: f64) -> Self {
        Self((number * 100.0).round() as u64)
    }

    pub(super) fn read(node: &Node, source: &str) -> Read<Self> {
        let number = node
            .text()
            .and_then(|text| text.parse().ok())
            .filter(|number| (0.0..=1e6).contains(number));
        let exact = number.filter(|&number| (Self::nearest(number).number() - number).abs() < 1e-9);
        exact.map(Self::nearest).ok_or_else(|| {
            node.unexpected(source, "points: a number from 0, with at most two decimals")
        })
    }

    pub fn number(self) -> f64 {
        self.0 as f64 / 100.0
    }

    pub fn mean(all: impl Iterator<Item = Self>) -> Self {
        let (sum, count) = all.fold((0, 0_usize), |(sum, count), points| {
            (sum + points.0, count + 1)
        });
        Self::nearest(Self(sum).number() / count.max(1) as f64)
    }

    /// Rounded down, so that less than everything is never shown as everything.
    pub fn times(self, share: f64) -> Self {
        Self((self.0 as f64 * share + 1e-6) as u64)
    }

    /// Zero if nothing could be earned.
    pub fn share_of(self, whole: Self) -> f64 {
        self.0 as f64 / whole.0.max(1) as f64
    }
}

impl std::iter::Sum for Points {
    fn sum<I: Iterator<Item = Self>>(points: I) -> Self {
        Self(points.map(|points| points.0).sum())
    }
}

impl fmt::Display for Points {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.0.is_multiple_of(100) {
            (self.0 / 100).fmt(out)
        } else {
            self.number().fmt(out)
        }
    }
}

impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.is_multiple_of(100) {
            serializer.serialize_u64(self.0 / 100)
        } else {
            serializer.serialize_f64(self.number())
        }
    }
}
