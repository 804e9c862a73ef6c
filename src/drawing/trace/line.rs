//! A line as it was followed.

use kurbo::{Point, Rect};

#[derive(Clone)]
pub(super) struct Line {
    pub points: Vec<Point>,
    /// Those at its first and its last point.
    pub states: [Option<usize>; 2],
    /// In pixels.
    pub width: f64,
    /// The smoothed ink in its middle.
    pub level: f64,
}

impl Line {
    /// How far to each side its ink goes.
    pub fn reach(&self) -> f64 {
        self.width / 2.0 + 0.85
    }

    pub fn is_loose(&self) -> bool {
        self.states.contains(&None)
    }

    pub fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    /// Its points are evenly spaced.
    pub fn middle(&self) -> Point {
        self.points[self.points.len() / 2].midpoint(self.points[(self.points.len() - 1) / 2])
    }

    pub fn bounds(&self) -> Rect {
        self.points.iter().fold(
            Rect::from_points(self.points[0], self.points[0]),
            |all, &point| all.union_pt(point),
        )
    }

    pub fn gap_to(&self, area: Rect) -> f64 {
        let square = |point: &Point| {
            point.distance_squared(Point::new(
                point.x.clamp(area.x0, area.x1),
                point.y.clamp(area.y0, area.y1),
            ))
        };
        self.points
            .iter()
            .map(square)
            .fold(f64::INFINITY, f64::min)
            .sqrt()
    }

    pub fn reversed(&self) -> Self {
        Self {
            points: self.points.iter().rev().copied().collect(),
            states: [self.states[1], self.states[0]],
            ..*self
        }
    }
}
