//! An upright ellipse, and the one that a blob's edge follows.

use kurbo::{Point, Rect, Vec2};

use super::blobs::Blob;

#[derive(Clone, Copy, Debug)]
pub(super) struct Oval {
    pub centre: Point,
    pub radii: Vec2,
}

impl Oval {
    /// The shorter one.
    pub fn radius(self) -> f64 {
        self.radii.x.min(self.radii.y)
    }

    pub fn bounds(self) -> Rect {
        Rect::from_center_size(self.centre, (self.radii * 2.0).to_size())
    }

    pub fn grown(self, by: f64) -> Self {
        Self {
            radii: self.radii + Vec2::new(by, by),
            ..self
        }
    }

    /// Where a circle would have its point in this direction.
    pub fn point(self, towards: Vec2) -> Point {
        self.centre + Vec2::new(towards.x * self.radii.x, towards.y * self.radii.y)
    }

    /// The way out of it at a point, not of unit length.
    pub fn outwards(self, point: Point) -> Vec2 {
        let apart = point - self.centre;
        Vec2::new(
            apart.x / (self.radii.x * self.radii.x),
            apart.y / (self.radii.y * self.radii.y),
        )
    }

    /// The point of its edge on the way from its centre to this one.
    pub fn rim_towards(self, point: Point) -> Point {
        let apart = point - self.centre;
        self.point(Vec2::new(apart.x / self.radii.x, apart.y / self.radii.y).normalize())
    }

    pub fn has(self, point: Point) -> bool {
        self.outwards(point).dot(point - self.centre) <= 1.0
    }

    /// About how far a point lies outside it. That is negative inside.
    pub fn gap_to(self, point: Point) -> f64 {
        let outwards = self.outwards(point);
        let in_radii = outwards.dot(point - self.centre).sqrt();
        if in_radii < 1e-9 {
            -self.radius()
        } else {
            in_radii * (in_radii - 1.0) / outwards.length()
        }
    }

    /// That which most of the blob's outer edge lies on. A name or a box may cut into the rest.
    pub fn along_edge_of(blob: &Blob) -> Option<Self> {
        let edge = edge_of(blob);
        let whole = Self {
            centre: blob.bounds.center(),
            radii: (blob.bounds.size().to_vec2() + Vec2::new(1.0, 1.0)) / 2.0,
        };
        let on = |oval: Self| {
            edge.iter()
                .copied()
                .filter(move |&point| oval.gap_to(point).abs() < 0.8 + 0.015 * oval.radius())
        };
        let through = |first: usize, apart: usize| {
            circle_through(
                [0, 1, 2]
                    .map(|at| edge[(first + at * apart) % edge.len()])
                    .into_iter(),
            )
        };
        let triples = [3, 6, 10]
            .into_iter()
            .flat_map(|parts| (0..8).map(move |at| (at, parts)));
        let circles =
            triples.filter_map(|(at, parts)| through(at * edge.len() / 8, edge.len() / parts));
        let is_of_its_size = |oval: &Self| (0.45..0.75).contains(&(oval.radius() / blob.size()));
        let best = circles
            .filter(is_of_its_size)
            .max_by_key(|&circle| on(circle).count());
        let circle = best.and_then(|circle| circle_through(on(circle)));
        let [of_circle, of_whole] = [circle, Some(whole)]
            .map(|own| own.map_or(0, |own| on(own).count()) as f64 / edge.len() as f64);
        match circle {
            _ if of_whole > 0.7 && of_whole > of_circle + 0.05 => Some(whole),
            Some(circle) if of_circle > 0.45 => Some(circle),
            _ => None,
        }
    }
}

/// The two ends of each row, down the left side and up the right.
fn edge_of(blob: &Blob) -> Vec<Point> {
    let rows = || {
        blob.runs
            .chunk_by(|a, b| a.0 == b.0)
            .step_by(1 + blob.bounds.height() as usize / 60)
    };
    let left = rows().map(|row| Point::new(row[0].1.start as f64 - 0.5, row[0].0 as f64));
    let right: Vec<_> = rows()
        .map(|row| Point::new(row[row.len() - 1].1.end as f64 - 0.5, row[0].0 as f64))
        .collect();
    left.chain(right.into_iter().rev()).collect()
}

/// By least squares. `None` if the points lie on a line.
fn circle_through(points: impl Iterator<Item = Point> + Clone) -> Option<Oval> {
    let count = points.clone().count() as f64;
    let mean = points.clone().map(Point::to_vec2).sum::<Vec2>() / count;
    let (mut xx, mut xy, mut yy, mut pull) = (0.0, 0.0, 0.0, Vec2::ZERO);
    for own in points.map(|point| point.to_vec2() - mean) {
        (xx, xy, yy) = (xx + own.x * own.x, xy + own.x * own.y, yy + own.y * own.y);
        pull += own * own.hypot2() / 2.0;
    }
    let shift =
        Vec2::new(pull.x * yy - pull.y * xy, pull.y * xx - pull.x * xy) / (xx * yy - xy * xy);
    let radius = (shift.hypot2() + (xx + yy) / count).sqrt();
    radius.is_finite().then(|| Oval {
        centre: (mean + shift).to_point(),
        radii: Vec2::new(radius, radius),
    })
}
