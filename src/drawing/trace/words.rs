//! Step 5: the ink that is no state and no arrow, gathered into words.

use kurbo::{Point, Rect, Vec2};

use super::blobs::{Blob, blobs_of};
use super::canvas::{Canvas, Cover};
use super::plane::{Pixel, median, point_of, quantile, turned};
use super::shade::INK;
use super::sketch::Sketch;
use super::stamp::Dot;

/// Fainter ink is left out of a letter.
const HALO: u8 = 24;
/// In units: no label stands further out than this, even at the top of a stack.
const SURROUNDINGS: f64 = 12.0;
/// Each is compared with each other one.
const MOST_BLOBS: usize = 2500;

/// The blobs that nothing accounts for, without the slivers that lines and heads have left.
pub(super) struct Rest {
    pub blobs: Vec<Blob>,
    /// That of a usual letter, in pixels.
    pub height: f64,
    /// That of a usual letter, in pixels of full ink.
    ink: f64,
}

impl Rest {
    /// `None` if there is too much of it round the drawing.
    pub fn of(sketch: &Sketch) -> Option<Self> {
        let (canvas, unit) = (&sketch.canvas, sketch.canvas.unit);
        let around = sketch
            .bounds()
            .inflate(SURROUNDINGS * unit, SURROUNDINGS * unit);
        let mut blobs = blobs_of(&canvas.rest(), |own| own >= INK, true);
        blobs.retain(|blob| blob.bounds.overlaps(around));
        (blobs.len() <= MOST_BLOBS).then_some(())?;
        let moves = sketch.arrows.iter().filter(|arrow| !arrow.line.is_loose());
        let is_letter = |blob: &&Blob| {
            let is_near = moves
                .clone()
                .any(|arrow| arrow.line.middle().distance(blob.bounds.center()) < 2.5 * unit);
            (4.5..2.0 * unit).contains(&blob.size()) && is_near && !hugs(blob, canvas)
        };
        let letters: Vec<_> = blobs.iter().filter(is_letter).collect();
        let largest = quantile(letters.iter().map(|blob| blob.size()), 0.7);
        // Commas are not to count.
        let letters = letters.iter().filter(|blob| blob.size() > 0.55 * largest);
        let height = median(letters.clone().map(|blob| blob.size())).max(0.15 * canvas.unit);
        let ink = median(letters.map(|blob| ink_in(blob, canvas))).max(height);
        blobs.retain(|blob| {
            !hugs(blob, canvas) || ink_in(blob, canvas) > (0.5 * ink).max(0.45 * blob.size())
        });
        Some(Self { blobs, height, ink })
    }

    /// Each is the blobs that stand side by side. `along` gives the way in which text runs at a point.
    pub fn words(&self, canvas: &Canvas, along: impl Fn(Point) -> Vec2) -> Vec<Blob> {
        let mut words: Vec<Blob> = Vec::new();
        let mut blobs: Vec<_> = self.blobs.iter().collect();
        blobs.sort_by_key(|blob| std::cmp::Reverse(blob.area()));
        for blob in blobs {
            let mut word = blob.clone();
            let is_beside = |other: &Blob| {
                let is_near = other
                    .bounds
                    .inflate(2.5 * self.height, 2.5 * self.height)
                    .overlaps(blob.bounds);
                is_near && self.are_side_by_side(other, blob, along(other.bounds.center()))
            };
            let neighbours: Vec<_> = words.extract_if(.., |other| is_beside(other)).collect();
            neighbours.into_iter().for_each(|other| word.absorb(other));
            words.push(word);
        }
        // The noise of a JPEG.
        words.retain(|word| ink_in(word, canvas) > 0.2 * self.ink);
        words
    }

    fn are_side_by_side(&self, word: &Blob, blob: &Blob, along: Vec2) -> bool {
        let [first, second] = [word, blob].map(|own| upright_bounds(own, along));
        let height = self.height.max(first.height()).max(second.height());
        let both = first.union(second);
        let gap = both.width() - first.width() - second.width();
        let is_comma = second.height() < 0.85 * height
            && second.width() < 0.55 * height
            && second.center().y > first.center().y + 0.2 * height;
        // A space may follow a comma.
        let most = match (is_comma, second.x0 < first.x0) {
            (true, true) => 1.8,
            (true, false) => 0.8,
            (false, _) => 0.55,
        };
        both.height() < if is_comma { 1.7 } else { 1.5 } * height
            && height < 2.2 * self.height
            && gap < most * height
    }
}

fn ink_in(blob: &Blob, canvas: &Canvas) -> f64 {
    blob.pixels()
        .map(|pixel| f64::from(canvas.shade.get(pixel)) / 255.0)
        .sum()
}

/// Whether each of its pixels is next to one that is accounted for.
fn hugs(blob: &Blob, canvas: &Canvas) -> bool {
    let reach = 1.0 + canvas.unit / 30.0;
    blob.pixels().all(|pixel| {
        let around = Rect::from_center_size(point_of(pixel), (2.0 * reach, 2.0 * reach));
        canvas
            .cover
            .pixels_in(around)
            .any(|own| canvas.cover.get(own) != Cover::Nothing as u8)
    })
}

/// Where a point is if the picture is turned so that `along` is to the right.
pub(super) fn upright(point: Point, along: Vec2) -> Point {
    turned(point.to_vec2(), Vec2::new(along.x, -along.y)).to_point()
}

pub(super) fn upright_bounds(blob: &Blob, along: Vec2) -> Rect {
    let ends = blob
        .runs
        .iter()
        .flat_map(|(y, columns)| [(columns.start, *y), (columns.end - 1, *y)]);
    let squares =
        ends.map(|pixel| Rect::from_center_size(upright(point_of(pixel), along), (1.0, 1.0)));
    squares.reduce(|a, b| a.union(b)).unwrap_or_default()
}

/// A word's ink with its faint edge, and the other ink round it.
pub(super) fn dots_of(word: &Blob, along: Vec2, canvas: &Canvas) -> [Vec<Dot>; 2] {
    let dot = |pixel: Pixel| Dot {
        point: upright(point_of(pixel), along),
        ink: f64::from(canvas.shade.get(pixel)) / 255.0,
    };
    let is_covered = |pixel: &Pixel| canvas.cover.get(*pixel) != Cover::Nothing as u8;
    let around = |(y, columns): &(usize, std::ops::Range<usize>)| {
        let run = Rect::from_points(
            point_of((columns.start, *y)),
            point_of((columns.end - 1, *y)),
        );
        canvas.shade.pixels_in(run.inflate(1.0, 1.0))
    };
    let mut own: Vec<_> = word
        .runs
        .iter()
        .flat_map(around)
        .filter(|pixel| canvas.shade.get(*pixel) >= HALO && !is_covered(pixel))
        .collect();
    own.sort_unstable();
    own.dedup();
    let slack = 2.0 + 0.5 * word.bounds.size().max_side().min(canvas.unit);
    let near = canvas.shade.pixels_in(word.bounds.inflate(slack, slack));
    let hidden =
        near.filter(|pixel| canvas.shade.get(*pixel) >= HALO && own.binary_search(pixel).is_err());
    [
        own.iter().copied().map(dot).collect(),
        hidden.map(dot).collect(),
    ]
}
