//! Step 4: which way each line points.
//!
//! A head is two barbs from the end of a line, whether it is filled or not. All heads of a picture
//! are alike, so their shape is measured first, and then looked for at both ends of each line.

use kurbo::{Point, Triangle, Vec2};

use super::canvas::{Canvas, Cover, bounds_of, is_in};
use super::line::Line;
use super::plane::{direction, median, point_of, turned};

/// In radians: between a barb and the line, and between the head and the end of the line.
const SPREADS: [f64; 10] = [0.24, 0.28, 0.32, 0.36, 0.41, 0.47, 0.54, 0.62, 0.72, 0.85];
const TILTS: [f64; 11] = [
    0.0, 0.07, -0.07, 0.15, -0.15, 0.25, -0.25, 0.38, -0.38, 0.52, -0.52,
];
/// In units.
pub(super) const LONGEST_BARB: f64 = 1.0;
const SHORTEST_BARB: f64 = 0.12;
/// The shape is measured on so many lines.
const SAMPLE: usize = 9;
/// A head has at least this likeness, and so much more evidence than the other end of its line.
const LEAST_LIKENESS: f64 = 0.6;
const MARGIN: f64 = 0.2;

pub(super) struct Arrow {
    /// From its tail to its tip.
    pub line: Line,
    /// The tip comes first. `None` if neither end has one.
    pub head: Option<Triangle>,
    /// Whether it has a head, and could not as well point the other way.
    pub is_sure: bool,
}

#[derive(Clone, Copy)]
struct Shape {
    length: f64,
    spread: f64,
    /// The pixels of ink in it, besides the line's.
    ink: f64,
}

#[derive(Clone, Copy)]
struct Head {
    corners: Triangle,
    /// 1 if both barbs are all there, straight on the line.
    likeness: f64,
}

impl Arrow {
    pub fn draw(&self, canvas: &mut Canvas) {
        canvas.draw_path(&self.line.points, self.line.reach(), Cover::Line);
        // The straight steps cut the top of a narrow loop.
        for three in self.line.points.windows(3) {
            let bulge = three[1] - three[0].midpoint(three[2]);
            if bulge.length() > 0.3 {
                canvas.draw_path(
                    &[three[0], three[1] + bulge, three[2]],
                    self.line.reach(),
                    Cover::Line,
                );
            }
        }
        if let Some(Triangle { a, b, c }) = self.head {
            // The ends of the barbs may have been too faint to be measured.
            canvas.draw_path(
                &[a.lerp(b, 1.35), a, a.lerp(c, 1.35)],
                self.line.reach(),
                Cover::Head,
            );
            let longer = Triangle::new(a, a.lerp(b, 1.1), a.lerp(c, 1.1));
            canvas.draw_triangle(
                longer,
                self.line.reach() + 0.06 * a.distance(b),
                Cover::Head,
            );
        }
    }
}

/// The plainest is drawn back first, so that its head is no evidence for a line that starts there.
pub(super) fn arrows_of(lines: Vec<Line>, canvas: &mut Canvas) -> Vec<Arrow> {
    let shape = usual_shape(&lines, canvas);
    let heads_of =
        |line: &Line| [line, &line.reversed()].map(|own| likeliest_head(own, shape, canvas));
    let all: Vec<_> = lines.iter().map(heads_of).collect();
    let lead = |[last, first]: [Head; 2], canvas: &Canvas| {
        let [last, first] =
            [last, first].map(|head| evidence_for(head, all.as_flattened(), shape, canvas));
        last - first
    };
    let with_lead = |(line, &heads)| (lead(heads, canvas).abs(), line, heads);
    let mut lines: Vec<(f64, Line, _)> = lines.into_iter().zip(&all).map(with_lead).collect();
    lines.sort_by(|a, b| {
        a.1.is_loose()
            .cmp(&b.1.is_loose())
            .then(b.0.total_cmp(&a.0))
    });
    let mut arrows = Vec::new();
    for (_, line, heads) in lines {
        let lead = lead(heads, canvas);
        let (line, head) = if lead >= 0.0 {
            (line, heads[0])
        } else {
            (line.reversed(), heads[1])
        };
        let is_its_own = !line.is_loose() || fresh_ink(head.corners, canvas) > 0.3 * shape.ink;
        let head = (head.likeness >= LEAST_LIKENESS && is_its_own).then_some(head.corners);
        let is_loop = line.states[0] == line.states[1];
        let arrow = Arrow {
            line,
            head,
            is_sure: head.is_some() && (is_loop || lead.abs() >= MARGIN),
        };
        arrow.draw(canvas);
        arrows.push(arrow);
    }
    arrows
}

/// Ink that nothing else accounts for speaks for a head. A likelier one in its place speaks against it.
fn evidence_for(head: Head, all: &[Head], shape: Shape, canvas: &Canvas) -> f64 {
    let is_hidden = canvas.cover_at(head.corners.centroid()) == Cover::Box;
    let fresh = fresh_ink(head.corners, canvas) / shape.ink + if is_hidden { 0.5 } else { 0.0 };
    let is_rival = |other: &Head| {
        other.likeness > head.likeness + 0.07
            && other.corners.centroid().distance(head.corners.centroid()) < 0.2 * shape.length
    };
    head.likeness + 0.5 * fresh.min(1.0) - if all.iter().any(is_rival) { 0.15 } else { 0.0 }
}

fn usual_shape(lines: &[Line], canvas: &Canvas) -> Shape {
    let of_line = |line: &Line| {
        let shapes = [line, &line.reversed()].map(|own| largest_shape(own, canvas));
        shapes
            .into_iter()
            .flatten()
            .max_by(|a, b| a.ink.total_cmp(&b.ink))
    };
    let shapes: Vec<_> = lines.iter().filter_map(of_line).take(SAMPLE).collect();
    Shape {
        length: median(shapes.iter().map(|own| own.length)),
        spread: median(shapes.iter().map(|own| own.spread)),
        ink: median(shapes.iter().map(|own| own.ink)).max(1.0),
    }
}

/// Each place where the tip may be, with each tilt and the way back from the tip, which is
/// taken over `length`.
fn poses(line: &Line, tilts: &[f64], length: f64, unit: f64) -> Vec<(Point, f64, Vec2)> {
    let end = line.ends()[1];
    let behind = line
        .points
        .iter()
        .rfind(|point| point.distance(end) > length);
    let backwards = (*behind.unwrap_or(&line.points[0]) - end).normalize();
    let shifts = [
        (0.0, 0.0),
        (-1.0, 0.0),
        (1.0, 0.0),
        (2.5, 0.0),
        (0.0, 0.8),
        (0.0, -0.8),
    ];
    let tips = shifts.map(|shift| end + turned(shift.into(), backwards) * (0.06 * unit).max(1.0));
    let tilted = |&tilt: &f64| tips.map(|tip| (tip, tilt, turned(backwards, direction(tilt))));
    tilts.iter().flat_map(tilted).collect()
}

fn barbs(backwards: Vec2, spread: Vec2) -> [Vec2; 2] {
    [spread, Vec2::new(spread.x, -spread.y)].map(|by| turned(backwards, by))
}

/// That of the head at a line's last point which accounts for the most ink.
fn largest_shape(line: &Line, canvas: &Canvas) -> Option<Shape> {
    let (unit, mut largest) = (canvas.unit, None::<Shape>);
    let step = (unit / 40.0).max(1.0);
    let lengths = (0..)
        .map(|at| SHORTEST_BARB * unit + f64::from(at) * step)
        .take_while(|&length| length <= LONGEST_BARB * unit);
    let spreads = SPREADS.map(|spread| (spread, direction(spread)));
    for (tip, _, backwards) in poses(line, &TILTS[..5], 0.55 * unit, unit) {
        for (spread, aside) in spreads {
            let [left, right] = barbs(backwards, aside);
            let is_inked = |&length: &f64| {
                [left, right]
                    .iter()
                    .all(|&barb| canvas.smooth.at(tip + barb * length) >= 0.65 * line.level)
            };
            let length = lengths.clone().take_while(is_inked).last().unwrap_or(0.0);
            let ink_so_far = largest.map_or(0.0, |own| own.ink);
            // No head of this size has more, which spares counting the pixels of most.
            let most_ink = 1.5 * (length * aside.x + 3.0) * (length * aside.y + 2.0);
            if length * aside.y >= line.width / 2.0 + 1.2 && most_ink > ink_so_far {
                let ink = fresh_ink(
                    Triangle::new(tip, tip + left * length, tip + right * length),
                    canvas,
                );
                if ink > ink_so_far {
                    largest = Some(Shape {
                        length,
                        spread,
                        ink,
                    });
                }
            }
        }
    }
    largest
}

fn likeliest_head(line: &Line, shape: Shape, canvas: &Canvas) -> Head {
    // A box may hide a head, which is better evidence than bare paper.
    let ink = |point: Point| match canvas.cover_at(point) {
        Cover::Box => 0.75,
        Cover::State => 0.0,
        _ => (canvas.smooth.at(point) / (0.8 * line.level)).min(1.0),
    };
    let spreads = [1.0, 0.85, 1.15].map(|share| direction(share * shape.spread));
    let mut likeliest = Head {
        corners: Triangle::ZERO,
        likeness: 0.0,
    };
    for (tip, tilt, backwards) in poses(
        line,
        &TILTS,
        (0.8 * shape.length).max(0.3 * canvas.unit),
        canvas.unit,
    ) {
        for spread in spreads {
            let [left, right] = barbs(backwards, spread).map(|barb| barb * shape.length);
            let seen = |barb: Vec2| {
                [0.45, 0.6, 0.7, 0.8, 0.9]
                    .iter()
                    .map(|&share| ink(tip + barb * share))
                    .sum::<f64>()
                    / 5.0
            };
            let likeness = seen(left).min(seen(right)) - 0.6 * tilt.abs();
            if likeness > likeliest.likeness && shape.length > 0.0 {
                likeliest = Head {
                    corners: Triangle::new(tip, tip + left, tip + right),
                    likeness,
                };
            }
        }
    }
    likeliest
}

/// The pixels in a head that nothing else accounts for. Those of the side with fewer count twice,
/// since a head has two sides alike.
fn fresh_ink(Triangle { a: tip, b, c }: Triangle, canvas: &Canvas) -> f64 {
    if b == c {
        return 0.0;
    }
    let backwards = (b.midpoint(c) - tip).normalize();
    let aside = (b - c).normalize() * 0.7;
    let wider = Triangle::new(tip - backwards * 2.0, b + aside, c - aside);
    let fresh = canvas
        .cover
        .pixels_in(bounds_of(wider))
        .filter(|&pixel| canvas.is_fresh(pixel));
    let mut sides = [0_u32; 2];
    for point in fresh.map(point_of).filter(|&point| is_in(wider, point)) {
        sides[usize::from(backwards.cross(point - tip) > 0.0)] += 1;
    }
    f64::from(sides[0] + sides[1] + sides[0].min(sides[1]))
}
