//! Points as vectors, boxes, and cubic Bézier curves.

use std::ops::{Add, Mul, Sub};

use crate::formats::Point;

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self {
            x: self.x + other.x,
            y: self.y + other.y,
        }
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self {
            x: self.x - other.x,
            y: self.y - other.y,
        }
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self {
            x: self.x * factor,
            y: self.y * factor,
        }
    }
}

impl Point {
    pub(super) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub(super) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(super) fn unit(self) -> Self {
        let length = self.length();
        if length < 1e-9 {
            Self { x: 1.0, y: 0.0 }
        } else {
            self * (1.0 / length)
        }
    }

    /// A quarter turn to the left, as seen on the page.
    pub(super) fn left(self) -> Self {
        Self {
            x: self.y,
            y: -self.x,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Rect {
    pub least: Point,
    pub most: Point,
}

impl Rect {
    pub fn around(centre: Point, width: f64, height: f64) -> Self {
        let half = Point {
            x: width,
            y: height,
        } * 0.5;
        Self {
            least: centre - half,
            most: centre + half,
        }
    }

    pub fn centre(self) -> Point {
        (self.least + self.most) * 0.5
    }

    pub fn grown(self, by: f64) -> Self {
        let margin = Point { x: by, y: by };
        Self {
            least: self.least - margin,
            most: self.most + margin,
        }
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            least: Point {
                x: self.least.x.min(other.least.x),
                y: self.least.y.min(other.least.y),
            },
            most: Point {
                x: self.most.x.max(other.most.x),
                y: self.most.y.max(other.most.y),
            },
        }
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.least.x < other.most.x
            && other.least.x < self.most.x
            && self.least.y < other.most.y
            && other.least.y < self.most.y
    }

    pub fn contains(self, point: Point) -> bool {
        self.overlaps(Self {
            least: point,
            most: point,
        })
    }

    pub fn distance(self, point: Point) -> f64 {
        let nearest = Point {
            x: point.x.max(self.least.x).min(self.most.x),
            y: point.y.max(self.least.y).min(self.most.y),
        };
        (point - nearest).length()
    }
}

pub(super) fn point_on([a, b, c, d]: [Point; 4], t: f64) -> Point {
    let s = 1.0 - t;
    a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
}

pub(super) fn direction_on(curve: [Point; 4], t: f64) -> Point {
    (point_on(curve, t + 0.02) - point_on(curve, t - 0.02)).unit()
}

/// Points along the curve, about ten pixels apart.
pub(super) fn samples(curve: [Point; 4]) -> impl Iterator<Item = Point> {
    let length: f64 = curve.windows(2).map(|two| (two[1] - two[0]).length()).sum();
    let count = (length / 10.0).clamp(2.0, 80.0).round();
    (0..=count as usize).map(move |step| point_on(curve, step as f64 / count))
}

pub(super) fn segments_cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let parts = |from: Point, to: Point, x: Point, y: Point| {
        (to - from).left().dot(x - from) * (to - from).left().dot(y - from) < -1e-6
    };
    parts(a, b, c, d) && parts(c, d, a, b)
}
