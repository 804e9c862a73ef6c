//! What is written in a state.

use kurbo::Vec2;

use super::canvas::Canvas;
use super::glyphs::bounds_of;
use super::plane::{compass, point_of};
use super::rounds::Round;
use super::spelling::name_of;
use super::stamp::Dot;

fn dots_in(round: &Round, canvas: &Canvas) -> Vec<Dot> {
    let inside = round.inside.grown(-1.2);
    let points = canvas
        .shade
        .pixels_in(inside.bounds())
        .map(point_of)
        .filter(|&point| inside.has(point));
    let contrast = round.fill.max(1.0 - round.fill);
    let dot = |point| Dot {
        point,
        ink: (f64::from(canvas.shade.nearest(point)) / 255.0 - round.fill).abs() / contrast,
    };
    points.map(dot).filter(|dot| dot.ink > 0.15).collect()
}

/// Empty if it cannot be read.
pub(super) fn name_in(round: &Round, canvas: &Canvas) -> String {
    // JFLAP's box reaches into its state.
    let mut dots = dots_in(round, canvas);
    dots.retain(|dot| dot.point.y < round.oval.centre.y + 0.62 * round.oval.radii.y);
    name_of(dots).unwrap_or_default()
}

/// Whether it has a round or a patch in its middle that is too large and even for a letter.
pub(super) fn has_small_ring(round: &Round, canvas: &Canvas) -> bool {
    let (dots, radius) = (dots_in(round, canvas), round.oval.radius());
    let bounds = bounds_of(&dots);
    let reach = bounds.size().max_side() / 2.0;
    let is_round = dots
        .iter()
        .all(|dot| dot.ink < 0.5 || dot.point.distance(round.oval.centre) < 1.05 * reach + 0.5);
    let on_rim = |ray: &Vec2| {
        [0.5, 1.5].iter().any(|by| {
            (canvas.shade.at(round.oval.centre + *ray * (reach - by)) - round.fill).abs() > 0.25
        })
    };
    reach > 0.42 * radius && is_round && compass(16).iter().all(on_rim)
}
