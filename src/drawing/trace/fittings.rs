//! What JFLAP attaches to a state: the triangle that marks the start, and a box with a caption.

use kurbo::{Point, Rect, Triangle, Vec2};

use super::canvas::{Canvas, Cover};
use super::oval::Oval;

/// A side has at least this much ink, when smoothed.
const SIDE: f64 = 0.17;

/// The mean ink on a straight side, if it has no gap. What is behind a state or a box counts as there.
fn side(canvas: &Canvas, from: Point, to: Point) -> Option<f64> {
    let count = (from.distance(to) / 2.0).clamp(4.0, 24.0) as u32;
    let mut sum = 0.0;
    for point in (0..=count).map(|at| from.lerp(to, f64::from(at) / f64::from(count))) {
        let ink = canvas.smooth.at(point);
        (ink >= SIDE || canvas.cover_at(point) == Cover::Box).then_some(())?;
        sum += ink;
    }
    Some(sum / f64::from(count + 1))
}

/// From `from` to `to`, both included, in steps of about a pixel or more.
fn lengths(from: f64, to: f64, unit: f64) -> impl Iterator<Item = f64> + Clone {
    let step = (unit / 40.0).max(0.7);
    (0..=((to - from) / step) as u32).map(move |at| from + f64::from(at) * step)
}

/// The hollow triangle that points at a state from the left.
pub(super) fn triangle_at(state: Oval, canvas: &Canvas) -> Option<Triangle> {
    let radius = state.radius();
    let fit = |(tip, depth, half): (Point, f64, f64)| {
        let [top, foot] = [-half, half].map(|down| tip + Vec2::new(-depth, down));
        let ink = side(canvas, top, foot)? + side(canvas, top, tip)? + side(canvas, foot, tip)?;
        let is_hollow = [-0.35, 0.35]
            .iter()
            .any(|down| canvas.smooth.at(tip + Vec2::new(-0.7 * depth, down * half)) < SIDE);
        is_hollow.then_some((ink, Triangle::new(tip, top, foot)))
    };
    let tips = [-0.5, 0.5].map(|by| state.point(Vec2::new(-1.0, 0.0)) + Vec2::new(by, 0.0));
    let sizes = lengths(0.6 * radius, 1.25 * radius, radius);
    let all = tips.into_iter().flat_map(|tip| {
        sizes
            .clone()
            .flat_map(move |depth| [0.92, 1.0, 1.08].map(|share| (tip, depth, share * depth)))
    });
    Some(all.filter_map(fit).max_by(|a, b| a.0.total_cmp(&b.0))?.1)
}

/// The box that hangs from the foot of a state, and hides a little of it.
pub(super) fn box_under(state: Oval, canvas: &Canvas) -> Option<Rect> {
    let (Point { x, y }, radius) = (state.centre, state.radius());
    let level = |y: f64, half: f64| side(canvas, Point::new(x - half, y), Point::new(x + half, y));
    // Its sides need not be quite as far from the middle.
    let upright = |x: f64, top: f64, foot: f64| {
        let inks = [-0.7, 0.0, 0.7]
            .map(|by| side(canvas, Point::new(x + by, top), Point::new(x + by, foot)));
        inks.into_iter().flatten().reduce(f64::max)
    };
    let mut best: Option<(f64, Rect)> = None;
    for half in lengths(0.2 * radius, 6.0 * radius, radius) {
        let sides = |top, foot| Some(upright(x - half, top, foot)? + upright(x + half, top, foot)?);
        if sides(y + 0.95 * radius, y + 1.45 * radius).is_none() {
            continue;
        }
        for top in lengths(y + 0.6 * radius, y + radius, radius) {
            let Some(of_top) = level(top, half) else {
                continue;
            };
            for foot in lengths(top + 0.6 * radius, top + 4.0 * radius, radius) {
                let Some(of_sides) = sides(top, foot) else {
                    break;
                };
                let bounds = Rect::new(x - half, top, x + half, foot);
                // Letters within it may pass for a smaller one.
                let worth = level(foot, half)
                    .map(|of_foot| of_top + of_foot + of_sides + (half + foot - top) / radius);
                if let Some(worth) =
                    worth.filter(|&worth| best.is_none_or(|(most, _)| worth > most))
                {
                    best = Some((worth, bounds));
                }
            }
        }
    }
    best.map(|(_, bounds)| bounds)
}
