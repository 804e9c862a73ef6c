//! Which head belongs to which line, and at which states an arrow starts and ends.

use kurbo::{Point, Vec2};

use super::disc::Disc;
use super::doubt::{near, unclear};
use super::ink::{Colour, Paint, Path, Text};
use super::shapes::Shapes;
use crate::text::{Finding, message};

/// In units: how far from a state an end may lie, and by how much another state must be further.
const REACH: f64 = 0.3;
const MARGIN: f64 = 0.04;
/// An end that points at a state may stop so many units short of it.
const SHORTFALL: f64 = 1.0;

/// The cosine of the angle by which a head may turn from its line.
const ALIGNED: f64 = 0.75;

/// An end of a line, and the way in which the line runs out there.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub point: Point,
    pub outwards: Vec2,
}

pub(crate) struct Arrow {
    pub(super) line: Path,
    pub(super) tail: End,
    pub(super) tip: End,
    pub(super) labels: Vec<Text>,
}

impl Arrow {
    /// One of which only the ends and the labels are known.
    pub fn between(tail: Point, tip: Point, labels: Vec<Text>, offset: usize) -> Option<Self> {
        // A loop has no length.
        let points = vec![tail, tail.midpoint(tip) + Vec2::new(0.0, 1e-6), tip];
        let end = |point| End {
            point,
            outwards: Vec2::ZERO,
        };
        Some(Self {
            line: Path::new(points, Paint::Stroke { width: 1.0 }, Colour::BLACK, offset)?,
            tail: end(tail),
            tip: end(tip),
            labels,
        })
    }
}

impl End {
    /// The first or the last of a line. Its direction is taken over about this length.
    fn of(line: &Path, side: usize, length: f64) -> Self {
        let point = line.ends()[side];
        let is_far = |other: &&Point| other.distance(point) >= length;
        let inner = match side {
            0 => line.points.iter().find(is_far),
            _ => line.points.iter().rfind(is_far),
        };
        Self {
            point,
            outwards: (point - *inner.unwrap_or(&line.ends()[1 - side])).normalize(),
        }
    }

    /// The state that it is on or in.
    pub fn touched(
        self,
        discs: &[Disc],
        unit: f64,
        offset: usize,
    ) -> Result<Option<usize>, Finding> {
        let gaps = discs.iter().map(|disc| disc.gap_to(self.point)).enumerate();
        let mut close: Vec<_> = gaps.filter(|&(_, gap)| gap <= REACH * unit).collect();
        close.sort_by(|a, b| a.1.abs().total_cmp(&b.1.abs()));
        match close[..] {
            [(_, first), (_, second), ..] if second.abs() - first.abs() < MARGIN * unit => {
                let message = message!(
                    "an end of an arrow {} touches two states",
                    near(self.point, discs)
                );
                Err(unclear(message, offset))
            }
            _ => Ok(close.first().map(|&(state, _)| state)),
        }
    }

    /// The state that it would reach, if it went on a little.
    pub fn pointed_at(self, discs: &[Disc], unit: f64) -> Option<usize> {
        let mut ahead = (1..=4)
            .map(|step| self.point + self.outwards * (SHORTFALL * unit * f64::from(step) / 4.0));
        ahead.find_map(|point| discs.iter().position(|disc| disc.gap_to(point) < 0.0))
    }
}

/// The tip of a head, if that sits on this end of a line and points away from the line.
fn tip_on(head: &Path, line: &Path, side: usize) -> Option<End> {
    let slack = 0.35 * head.size();
    if !head
        .bounds
        .inflate(slack, slack)
        .contains(line.ends()[side])
    {
        return None;
    }
    let outwards = End::of(line, side, 0.3 * head.size()).outwards;
    let along = |corner: &&Point| corner.to_vec2().dot(outwards);
    let point = *head
        .points
        .iter()
        .max_by(|a, b| along(a).total_cmp(&along(b)))?;
    // Its barbs are the corners that lie furthest to either side, as seen from its tip.
    let corners = &head.points[usize::from(head.is_closed())..];
    let from_middle = corners
        .iter()
        .fold(Vec2::ZERO, |sum, &corner| sum + (point - corner));
    let across = |corner: &&Point| (**corner - point).cross(from_middle);
    let left = *head
        .points
        .iter()
        .min_by(|a, b| across(a).total_cmp(&across(b)))?;
    let right = *head
        .points
        .iter()
        .max_by(|a, b| across(a).total_cmp(&across(b)))?;
    let axis = point - left.midpoint(right);
    let is_pointed = axis.length() > 0.2 * left.distance(right);
    let is_even = point.distance(left).min(point.distance(right))
        > 0.7 * point.distance(left).max(point.distance(right));
    let is_aligned = axis.normalize().dot(outwards) > ALIGNED;
    (is_pointed && is_even && is_aligned).then_some(End {
        point,
        outwards: axis.normalize(),
    })
}

/// An arrow for each line. A head without a line marks a start.
pub(super) fn arrows_of(shapes: &mut Shapes, unit: f64) -> Result<Vec<Arrow>, Finding> {
    let mut tips = vec![[None; 2]; shapes.lines.len()];
    let are_heads_first = shapes
        .heads
        .last()
        .zip(shapes.lines.last())
        .is_some_and(|(head, line)| head.offset < line.offset);
    for head in &shapes.heads {
        let ends = (0..shapes.lines.len()).flat_map(|line| [(line, 0), (line, 1)]);
        let fit = |(line, side)| Some((line, side, tip_on(head, &shapes.lines[line], side)?));
        let fitting: Vec<_> = ends.filter_map(fit).collect();
        let free: Vec<_> = fitting
            .iter()
            .filter(|&&(line, side, _)| tips[line][side].is_none())
            .collect();
        // Where arrows meet or lie on one another, a head is painted next to its own line.
        let after = shapes
            .lines
            .partition_point(|line| line.offset <= head.offset);
        let on_line = |number| free.iter().find(|&&&(line, ..)| line == number);
        let neighbours = if are_heads_first {
            [after, after.wrapping_sub(1)]
        } else {
            [after.wrapping_sub(1), after]
        };
        let by_order = neighbours.into_iter().find_map(on_line);
        let place = || near(head.bounds.center(), &shapes.discs);
        match (by_order, &free[..]) {
            (Some(&&(line, side, tip)), _) | (None, &[&(line, side, tip)]) => {
                tips[line][side] = Some(tip)
            }
            (None, []) if !fitting.is_empty() => {}
            (None, []) => match marked_by(head, &shapes.discs, unit) {
                Some(state) => shapes.discs[state].is_start = true,
                None => {
                    return Err(unclear(
                        message!("a mark {} is on no line", place()),
                        head.offset,
                    ));
                }
            },
            _ => {
                return Err(unclear(
                    message!("an arrowhead {} fits two lines", place()),
                    head.offset,
                ));
            }
        }
    }
    let arrow = |(line, tips): (Path, [Option<End>; 2])| {
        let fault = match tips {
            [None, Some(tip)] | [Some(tip), None] => {
                let tail = End::of(&line, usize::from(tips[0].is_some()), 0.2 * unit);
                let labels = Vec::new();
                return Ok(Arrow {
                    line,
                    tail,
                    tip,
                    labels,
                });
            }
            [None, None] => "no arrowhead",
            [Some(_), Some(_)] => "a head at each end",
        };
        let place = near(line.points[0], &shapes.discs);
        Err(unclear(
            message!("a line {} has {}", place, fault),
            line.offset,
        ))
    };
    std::mem::take(&mut shapes.lines)
        .into_iter()
        .zip(tips)
        .map(arrow)
        .collect()
}

/// The state at which a triangle or a `>` points, with no line behind it.
fn marked_by(head: &Path, discs: &[Disc], unit: f64) -> Option<usize> {
    let is_marked = |disc: &Disc| {
        let gaps: Vec<_> = head
            .points
            .iter()
            .map(|&corner| disc.gap_to(corner))
            .collect();
        let least = gaps.iter().copied().fold(f64::INFINITY, f64::min);
        let is_far = |&&gap: &&f64| gap > least + 0.35 * head.size();
        least.abs() < REACH * unit && gaps.iter().filter(is_far).count() >= 2
    };
    discs
        .iter()
        .position(is_marked)
        .filter(|_| head.points.len() <= 5)
}
