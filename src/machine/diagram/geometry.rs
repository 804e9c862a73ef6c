//! Boxes and cubic Bézier curves.

use crate::machine::Point;

/// A box with upright sides.
#[derive(Clone, Copy, Default)]
pub(super) struct Rect {
    pub least: Point,
    pub most: Point,
}

impl Rect {
    /// The box of this size with this centre.
    pub fn around(centre: Point, width: f64, height: f64) -> Self {
        let half = Point::new(width, height) * 0.5;
        Self {
            least: centre - half,
            most: centre + half,
        }
    }

    /// The least box that holds all of these.
    pub fn enclosing(boxes: impl IntoIterator<Item = Self>) -> Self {
        boxes.into_iter().reduce(Self::union).unwrap_or_default()
    }

    fn union(self, other: Self) -> Self {
        let left = lesser(self.least.x, other.least.x);
        let top = lesser(self.least.y, other.least.y);
        let right = greater(self.most.x, other.most.x);
        let bottom = greater(self.most.y, other.most.y);
        Self {
            least: Point::new(left, top),
            most: Point::new(right, bottom),
        }
    }

    /// The point in its middle.
    pub fn centre(self) -> Point {
        (self.least + self.most) * 0.5
    }

    /// With a margin on every side.
    pub fn grown(self, by: f64) -> Self {
        let margin = Point::new(by, by);
        Self {
            least: self.least - margin,
            most: self.most + margin,
        }
    }

    /// Whether the two share more than an edge.
    pub fn overlaps(self, other: Self) -> bool {
        // One comparison, since the processor could not foresee which of four fails.
        let (one_way, other_way) = (other.most - self.least, self.most - other.least);
        let across = lesser(one_way.x, other_way.x);
        let down = lesser(one_way.y, other_way.y);
        lesser(across, down) > 0.0
    }

    /// Whether a point is inside, and not just on an edge.
    pub fn contains(self, point: Point) -> bool {
        self.overlaps(Self {
            least: point,
            most: point,
        })
    }

    /// Whether the box comes nearer to a point than `distance`.
    pub fn is_within(self, distance: f64, point: Point) -> bool {
        let nearest = Point {
            x: lesser(greater(point.x, self.least.x), self.most.x),
            y: lesser(greater(point.y, self.least.y), self.most.y),
        };
        (point - nearest).dot(point - nearest) < distance * distance
    }
}

/// Unlike `min`, it need not look out for NaN.
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// A cubic Bézier curve: its start, two control points, and its end.
pub(super) type Curve = [Point; 4];

/// The point at `t`, which runs from 0 to 1.
pub(super) fn point_on([a, b, c, d]: Curve, t: f64) -> Point {
    let s = 1.0 - t;
    a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
}

/// Which way the curve runs at `t`.
pub(super) fn direction_on(curve: Curve, t: f64) -> Point {
    (point_on(curve, t + 0.02) - point_on(curve, t - 0.02)).unit()
}

/// Points along the curve, about ten pixels apart.
pub(super) fn samples(curve: Curve) -> impl Iterator<Item = Point> {
    let [a, b, c, d] = curve;
    let length = (b - a).length() + (c - b).length() + (d - c).length();
    let count = (length / 10.0).clamp(2.0, 80.0).round();
    (0..=count as usize).map(move |step| point_on(curve, step as f64 / count))
}
