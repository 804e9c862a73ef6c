//! Arrows, loops and labels. Each takes in turn the cheapest of a few candidate places.

use unicode_width::UnicodeWidthStr;

use super::geometry::{Rect, direction_on, point_on, samples};
use super::{CHARACTER_WIDTH, Diagram, Route, State};
use crate::formats::Point;

const LABEL_HEIGHT: f64 = 15.0;
/// The cost of a label on a state or on another label, which nothing else can outweigh.
const FORBIDDEN: f64 = 1e6;
const BENDS: [f64; 13] = [
    0.0, 0.16, -0.16, 0.26, -0.26, 0.38, -0.38, 0.5, -0.5, 0.65, -0.65, 0.85, -0.85,
];
/// Up first, then down, then the sides.
const DIRECTIONS: [(f64, f64); 8] = [
    (0.0, -1.0),
    (0.0, 1.0),
    (1.0, 0.0),
    (-1.0, 0.0),
    (1.0, -1.0),
    (-1.0, -1.0),
    (1.0, 1.0),
    (-1.0, 1.0),
];

/// Points on a line that is already drawn, and which arrow that is.
struct Ink {
    arrow: Option<usize>,
    bounds: Rect,
    points: Vec<Point>,
}

impl Ink {
    fn new(arrow: Option<usize>, curve: [Point; 4]) -> Self {
        let points: Vec<_> = samples(curve).collect();
        let bounds = points
            .iter()
            .map(|&point| Rect::around(point, 1.0, 1.0))
            .reduce(Rect::union)
            .unwrap_or_default();
        Self {
            arrow,
            bounds,
            points,
        }
    }

    fn within(&self, area: Rect) -> f64 {
        if self.bounds.overlaps(area) {
            self.points
                .iter()
                .filter(|&&point| area.contains(point))
                .count() as f64
        } else {
            0.0
        }
    }
}

/// Stops at a candidate that costs no more than its place in the list.
fn cheapest<T: Copy>(
    candidates: impl IntoIterator<Item = T>,
    cost: impl Fn(T) -> f64,
) -> Option<(T, f64)> {
    let mut best: Option<(T, f64)> = None;
    for (rank, candidate) in candidates.into_iter().enumerate() {
        let handicap = 0.4 * rank as f64;
        if best.is_some_and(|best| best.1 <= handicap) {
            break;
        }
        let cost = cost(candidate) + handicap;
        if best.is_none_or(|best| cost < best.1) {
            best = Some((candidate, cost));
        }
    }
    best
}

/// Returns whether every label found a free place.
pub(super) fn route(diagram: &mut Diagram) -> bool {
    let Diagram { states, arrows } = diagram;
    let mut inks: Vec<Ink> = Vec::new();
    let mut order: Vec<_> = (0..arrows.len())
        .filter(|&at| arrows[at].from != arrows[at].to)
        .collect();
    let length =
        |at: usize| (states[arrows[at].to].centre - states[arrows[at].from].centre).length();
    order.sort_by(|&a, &b| length(a).total_cmp(&length(b)));
    for &at in &order {
        let (from, to) = (arrows[at].from, arrows[at].to);
        let two_way = arrows
            .iter()
            .any(|other| (other.from, other.to) == (to, from));
        let shape = |bend| curve(&states[from], &states[to], bend);
        let bends = BENDS.into_iter().filter(|&bend| !two_way || bend != 0.0);
        let bend = cheapest(bends, |bend| {
            clutter(shape(bend), [from, to], states, &inks) + 3.0 * bend.abs()
        })
        .map_or(0.0, |best| best.0);
        arrows[at].route = Route::Curve {
            bend,
            label_at: 0.5,
            label_on_left: bend >= 0.0,
        };
        arrows[at].curve = shape(bend);
        inks.push(Ink::new(Some(at), arrows[at].curve));
    }
    for own in 0..states.len() {
        if states[own].entry.is_some() {
            let line = |direction| line_into(&states[own], direction);
            let sides =
                [(-1.0, 0.0), (0.0, -1.0), (0.0, 1.0), (1.0, 0.0)].map(|(x, y)| Point { x, y });
            let side = cheapest(sides, |side| clutter(line(side), [own; 2], states, &inks))
                .map_or(sides[0], |best| best.0);
            inks.push(Ink::new(None, line(side)));
            states[own].entry = Some(side);
        }
    }
    let mut boxes: Vec<Rect> = Vec::new();
    let mut all_free = true;
    let loops: Vec<_> = (0..arrows.len())
        .filter(|&at| arrows[at].from == arrows[at].to)
        .collect();
    for at in loops.into_iter().chain(order) {
        let arrow = &mut arrows[at];
        let width = arrow.label.width() as f64 * CHARACTER_WIDTH + 3.0;
        let beside = |point: Point, outwards: Point| {
            let reach = (outwards.x.abs() * width + outwards.y.abs() * LABEL_HEIGHT) / 2.0 + 3.0;
            Rect::around(point + outwards * reach, width, LABEL_HEIGHT)
        };
        let shape = |route| {
            if let Route::Loop(direction) = route {
                loop_curve(&states[arrow.from], direction)
            } else {
                arrow.curve
            }
        };
        let label_box = |route| match route {
            Route::Loop(direction) => beside(point_on(shape(route), 0.5), direction),
            Route::Curve {
                label_at,
                label_on_left,
                ..
            } => beside(
                point_on(arrow.curve, label_at),
                direction_on(arrow.curve, label_at).left() * if label_on_left { 1.0 } else { -1.0 },
            ),
        };
        let cost = |route| {
            let own = if let Route::Loop(_) = route {
                clutter(shape(route), [arrow.from; 2], states, &inks)
            } else {
                0.0
            };
            own + label_cost(label_box(route), at, states, &inks, &boxes)
        };
        let Some((route, cost)) = cheapest(candidates(arrow.route, arrow.from == arrow.to), cost)
        else {
            continue;
        };
        all_free &= cost < FORBIDDEN;
        (arrow.label_box, arrow.curve, arrow.route) = (label_box(route), shape(route), route);
        boxes.push(arrow.label_box);
        if arrow.from == arrow.to {
            inks.push(Ink::new(Some(at), arrow.curve));
        }
    }
    all_free
}

fn candidates(route: Route, is_loop: bool) -> Vec<Route> {
    match route {
        Route::Curve {
            bend,
            label_on_left,
            ..
        } if !is_loop => {
            let sides = |label_at| {
                [label_on_left, !label_on_left].map(|label_on_left| Route::Curve {
                    bend,
                    label_at,
                    label_on_left,
                })
            };
            [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12]
                .into_iter()
                .flat_map(sides)
                .collect()
        }
        _ => DIRECTIONS
            .map(|(x, y)| Route::Loop(Point { x, y }.unit()))
            .to_vec(),
    }
}

/// How much a line runs through other states, or along other lines.
fn clutter(curve: [Point; 4], ends: [usize; 2], states: &[State], inks: &[Ink]) -> f64 {
    let own = Ink::new(None, curve);
    let mut cost = 0.0;
    for (_, state) in states.iter().enumerate().filter(|(at, state)| {
        !ends.contains(at) && own.bounds.distance(state.centre) < state.radius + 14.0
    }) {
        let depth =
            |point: &Point| (state.radius + 14.0 - (*point - state.centre).length()).max(0.0);
        cost += 2.0 * own.points.iter().map(depth).sum::<f64>();
    }
    for ink in inks
        .iter()
        .filter(|ink| ink.bounds.grown(8.0).overlaps(own.bounds))
    {
        cost += 0.5
            * own
                .points
                .iter()
                .map(|&point| ink.within(Rect::around(point, 14.0, 14.0)))
                .sum::<f64>();
    }
    cost
}

/// A label near another arrow could be taken for that arrow's.
fn label_cost(area: Rect, own: usize, states: &[State], inks: &[Ink], boxes: &[Rect]) -> f64 {
    let on_states = states
        .iter()
        .filter(|state| area.distance(state.centre) < state.radius + 1.0)
        .count();
    let on_labels = boxes
        .iter()
        .filter(|other| other.overlaps(area.grown(2.0)))
        .count();
    let on_lines = inks.iter().map(|ink| {
        4.0 * ink.within(area)
            + if ink.arrow == Some(own) {
                0.0
            } else {
                ink.within(area.grown(9.0))
            }
    });
    FORBIDDEN * (on_states + on_labels) as f64 + on_lines.sum::<f64>()
}

fn curve(from: &State, to: &State, bend: f64) -> [Point; 4] {
    let control = (from.centre + to.centre) * 0.5 + (to.centre - from.centre).left() * bend;
    let rim = |state: &State, gap: f64| {
        state.centre + (control - state.centre).unit() * (state.radius + gap)
    };
    let (first, last) = (rim(from, 0.0), rim(to, 1.0));
    let control = if bend == 0.0 {
        (first + last) * 0.5
    } else {
        control
    };
    [
        first,
        first + (control - first) * (2.0 / 3.0),
        last + (control - last) * (2.0 / 3.0),
        last,
    ]
}

fn loop_curve(state: &State, direction: Point) -> [Point; 4] {
    let rim = |side: f64| {
        state.centre
            + (direction * state.radius + direction.left() * (9.0 * side)).unit()
                * (state.radius + 0.5)
    };
    let far = |side: f64| {
        state.centre + direction * (state.radius + 40.0) + direction.left() * (26.0 * side)
    };
    [rim(1.0), far(1.0), far(-1.0), rim(-1.0)]
}

fn line_into(state: &State, side: Point) -> [Point; 4] {
    [31.0, 21.0, 11.0, 1.0].map(|distance| state.centre + side * (state.radius + distance))
}

pub(super) fn entry_line(state: &State) -> Option<[Point; 4]> {
    state.entry.map(|side| line_into(state, side))
}
