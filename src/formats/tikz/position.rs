//! Where a node stands: well enough to keep the author's arrangement, but not exactly.

use super::options::{Options, Setting};
use crate::machine::Point;

/// The pixels of a diagram to one centimetre of a picture.
pub(super) const POINTS_PER_CM: f64 = 45.0;
/// How far a node is taken to stand from one that it is placed beside, in centimetres.
const STEP: f64 = 2.5;

/// In centimetres. `place_of` gives the position of the node with a name.
pub(super) fn position(
    at: Option<&str>,
    options: &Options,
    place_of: impl Fn(&str) -> Option<Point>,
) -> Option<Point> {
    let mut point = match at {
        Some(coordinate) => match coordinate.split_once(',') {
            Some((x, y)) => Point::new(length(x)?, -length(y)?),
            None => place_of(coordinate)?,
        },
        None => Point::default(),
    };
    for &setting in &options.settings {
        if let Some(Beside { anchor, step }) = Beside::of(setting) {
            point = place_of(anchor)? + step;
        }
    }
    let shift = |key| options.get(key).and_then(length).unwrap_or(0.0);
    Some(Point::new(
        point.x + shift("xshift"),
        point.y - shift("yshift"),
    ))
}

/// A place that is given by another node.
struct Beside<'a> {
    anchor: &'a str,
    step: Point,
}

impl<'a> Beside<'a> {
    /// Reads `right of=a`, or `right=of a`.
    fn of(Setting { key, value }: Setting<'a>) -> Option<Self> {
        let says = |word| f64::from(key.contains(word));
        let direction = Point {
            x: says("right") - says("left"),
            y: says("below") - says("above"),
        };
        if direction == Point::default() {
            return None;
        }
        if key.ends_with(" of") {
            // This form measures the distance along the diagonal.
            let is_diagonal = direction.x * direction.y != 0.0;
            let distance = if is_diagonal { STEP * 0.71 } else { STEP };
            return Some(Self {
                anchor: value,
                step: direction * distance,
            });
        }
        let (_distance, anchor) = value.rsplit_once("of ")?;
        Some(Self {
            anchor,
            step: direction * STEP,
        })
    }
}

fn length(text: &str) -> Option<f64> {
    let number: f64 = text.trim().trim_end_matches("cm").trim().parse().ok()?;
    (number.abs() < 1e4).then_some(number)
}
