//! The picture, with what has been found so far drawn back over it.

use kurbo::{Line, ParamCurveNearest, Point, Rect, Triangle};

use super::oval::Oval;
use super::plane::{Pixel, Plane, median, point_of, quantile};
use super::rounds::Round;
use super::shade::INK;

/// What accounts for a pixel. A later kind is drawn over an earlier one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u8)]
pub(super) enum Cover {
    Nothing,
    /// An arrowhead, or the mark of a start.
    Head,
    Line,
    /// It hides whatever passes behind it.
    Box,
    State,
}

pub(super) struct Canvas {
    pub shade: Plane,
    pub smooth: Plane,
    pub cover: Plane,
    /// The radius of a usual state.
    pub unit: f64,
    /// The length of a step along a line. A longer one would miss a thin line.
    pub stride: f64,
}

impl Canvas {
    pub fn new(shade: Plane, rounds: &[Round]) -> Self {
        let unit = quantile(rounds.iter().map(|own| own.oval.radius()), 0.3);
        let width = median(rounds.iter().map(|own| own.weight / own.lines as f64));
        let stride = (unit / 8.0)
            .min(1.2 + 1.3 * width)
            .max(unit / 20.0)
            .max(2.0);
        Self {
            smooth: shade.smoothed(),
            cover: Plane::new(shade.width, shade.height),
            shade,
            unit,
            stride,
        }
    }

    pub fn cover_at(&self, point: Point) -> Cover {
        [
            Cover::Nothing,
            Cover::Head,
            Cover::Line,
            Cover::Box,
            Cover::State,
        ][usize::from(self.cover.nearest(point))]
    }

    /// Whether it is ink that nothing accounts for yet.
    pub fn is_fresh(&self, pixel: Pixel) -> bool {
        self.cover.get(pixel) == 0 && self.shade.get(pixel) >= INK
    }

    /// All such ink.
    pub fn rest(&self) -> Plane {
        let pairs = self.shade.bytes.iter().zip(&self.cover.bytes);
        Plane {
            bytes: pairs
                .map(|(&ink, &cover)| if cover == 0 { ink } else { 0 })
                .collect(),
            ..self.shade
        }
    }

    fn draw(&mut self, bounds: Rect, cover: Cover, is_inside: impl Fn(Point) -> bool) {
        for pixel in self.cover.pixels_in(bounds) {
            if self.cover.get(pixel) < cover as u8 && is_inside(point_of(pixel)) {
                self.cover.set(pixel, cover as u8);
            }
        }
    }

    pub fn draw_box(&mut self, bounds: Rect, cover: Cover) {
        self.draw(bounds, cover, |_| true);
    }

    pub fn draw_oval(&mut self, oval: Oval, cover: Cover) {
        self.draw(oval.bounds(), cover, |point| oval.has(point));
    }

    /// All that is within `reach` of a path.
    pub fn draw_path(&mut self, points: &[Point], reach: f64, cover: Cover) {
        for step in points.windows(2).map(|two| Line::new(two[0], two[1])) {
            let bounds = Rect::from_points(step.p0, step.p1).inflate(reach, reach);
            self.draw(bounds, cover, |point| {
                step.nearest(point, 0.0).distance_sq <= reach * reach
            });
        }
    }

    pub fn draw_triangle(&mut self, corners: Triangle, reach: f64, cover: Cover) {
        let Triangle { a, b, c } = corners;
        self.draw_path(&[a, b, c, a], reach, cover);
        self.draw(bounds_of(corners), cover, |point| is_in(corners, point));
    }
}

pub(super) fn bounds_of(Triangle { a, b, c }: Triangle) -> Rect {
    Rect::from_points(a, b).union_pt(c)
}

pub(super) fn is_in(Triangle { a, b, c }: Triangle, point: Point) -> bool {
    let sides = [(a, b), (b, c), (c, a)].map(|(from, to)| (to - from).cross(point - from));
    sides.iter().all(|&side| side >= 0.0) || sides.iter().all(|&side| side <= 0.0)
}
