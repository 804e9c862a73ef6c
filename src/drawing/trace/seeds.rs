//! The points from which lines are followed.

use kurbo::{Point, Rect, Vec2};

use super::blobs::blobs_of;
use super::canvas::Canvas;
use super::plane::{Pixel, compass, point_of};
use super::rounds::Round;
use super::shade::INK;

/// A point from which a line may be followed.
pub(super) struct Seed {
    pub pixel: Pixel,
    pub heading: Vec2,
    /// The smoothed ink there.
    pub level: f64,
}

/// The points on straight stretches of ink that reaches a state, the furthest from any state first.
pub(super) fn seeds_of(canvas: &Canvas, rounds: &[Round], boxes: &[Rect]) -> Vec<Seed> {
    let (unit, mut seeds) = (canvas.unit, Vec::new());
    let places = rounds
        .iter()
        .map(|own| own.oval.bounds())
        .chain(boxes.iter().copied());
    let places: Vec<_> = places
        .map(|own| own.inflate(0.45 * unit, 0.45 * unit))
        .collect();
    let gap_to_state = |point: Point| {
        rounds
            .iter()
            .map(|own| own.oval.gap_to(point))
            .fold(f64::INFINITY, f64::min)
    };
    let (headings, spacing) = (compass(32), canvas.stride as usize);
    let blobs = blobs_of(&canvas.rest(), |own| own >= INK, true);
    for blob in blobs.iter().filter(|blob| blob.size() > 0.3 * unit) {
        let is_at = |place: &Rect| {
            place.overlaps(blob.bounds)
                && blob.pixels().any(|pixel| place.contains(point_of(pixel)))
        };
        if places.iter().any(is_at) {
            let on_grid = blob
                .pixels()
                .filter(|(x, y)| x % spacing == 0 || y % spacing == 0);
            seeds.extend(on_grid.filter_map(|pixel| Seed::at(pixel, canvas, &headings[..16])));
        }
    }
    seeds.sort_by_cached_key(|seed| std::cmp::Reverse(gap_to_state(point_of(seed.pixel)) as usize));
    seeds
}

impl Seed {
    /// `None` unless the pixel is in the middle of a stretch.
    fn at(pixel: Pixel, canvas: &Canvas, headings: &[Vec2]) -> Option<Self> {
        let (point, smooth) = (point_of(pixel), &canvas.smooth);
        let level = smooth.at(point);
        let is_ridge =
            |across: Vec2| smooth.at(point + across).max(smooth.at(point - across)) <= level;
        (is_ridge(Vec2::new(1.0, 0.0)) || is_ridge(Vec2::new(0.0, 1.0))).then_some(())?;
        let length = 1.5 * canvas.stride;
        let ink = |heading: Vec2| {
            [-1.0, -0.5, 0.5, 1.0]
                .map(|share| smooth.at(point + heading * (share * length)))
                .into_iter()
                .fold(1.0, f64::min)
        };
        let (along, heading) = headings
            .iter()
            .map(|&own| (ink(own), own))
            .max_by(|a, b| a.0.total_cmp(&b.0))?;
        (along > 0.7 * level && ink(heading.turn_90()) < 0.5 * level).then_some(Self {
            pixel,
            heading,
            level,
        })
    }
}
