//! Where a node stands: well enough to keep the author's arrangement, but not exactly.

use super::options::{Options, Setting};
use crate::machine::Point;
use crate::text::latex::evaluate;

/// The pixels of a diagram to one centimetre of a picture.
pub(super) const POINTS_PER_CM: f64 = 45.0;
/// How far a node is taken to stand from one that it is placed beside, in centimetres.
pub(super) const STEP: f64 = 2.5;

/// In centimetres. `place_of` gives the position of the node with a name.
pub(super) fn position(
    at: Option<&str>,
    options: &Options,
    place_of: impl Fn(&str) -> Option<Point>,
) -> Option<Point> {
    let mut point = match at {
        Some(coordinate) => point_at(coordinate).or_else(|| place_of(coordinate))?,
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
        if !key.ends_with(" of") && !value.contains("of ") {
            return None;
        }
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

/// The point of `x,y` or `angle:radius`.
pub(super) fn point_at(coordinate: &str) -> Option<Point> {
    if let Some((x, y)) = coordinate.split_once(',') {
        return Some(Point::new(length(x)?, -length(y)?));
    }
    let (angle, radius) = coordinate.split_once(':')?;
    let (sine, cosine) = length(angle)?.to_radians().sin_cos();
    Some(Point::new(cosine, -sine) * length(radius)?)
}

/// In centimetres.
pub(super) fn length(text: &str) -> Option<f64> {
    const UNITS: [(&str, f64); 6] = [
        ("cm", 1.0),
        ("mm", 0.1),
        ("pt", 0.035),
        ("em", 0.35),
        ("in", 2.54),
        ("", 1.0),
    ];
    let in_unit =
        |&(unit, size): &(&str, f64)| Some(evaluate(text.trim().strip_suffix(unit)?)? * size);
    UNITS
        .iter()
        .find_map(in_unit)
        .filter(|length| length.abs() < 1e4)
}
