//! Arrows, loops and labels. Each takes in turn the cheapest of a few candidate places.

use super::geometry::{Curve, Rect, direction_on, point_on};
use super::ink::{FORBIDDEN, Ink};
use super::parts::{Arrow, Diagram, Route, State, text_width};
use crate::machine::Point;

const LABEL_HEIGHT: f64 = 15.0;

const UP: Point = Point::new(0.0, -1.0);
const DOWN: Point = Point::new(0.0, 1.0);
const LEFT: Point = Point::new(-1.0, 0.0);
const RIGHT: Point = Point::new(1.0, 0.0);

// In each list of candidates, the better ones come first.
const BENDS: [f64; 13] = [
    0.0, 0.16, -0.16, 0.26, -0.26, 0.38, -0.38, 0.5, -0.5, 0.65, -0.65, 0.85, -0.85,
];
const LABEL_PLACES: [f64; 8] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12];
const ENTRY_SIDES: [Point; 4] = [LEFT, UP, DOWN, RIGHT];
const LOOP_DIRECTIONS: [Point; 8] = [
    UP,
    DOWN,
    RIGHT,
    LEFT,
    Point::new(1.0, -1.0),
    Point::new(-1.0, -1.0),
    Point::new(1.0, 1.0),
    Point::new(-1.0, 1.0),
];

/// Gives every arrow and label its place. Returns whether all labels found a free one.
pub(super) fn route_arrows(diagram: &mut Diagram) -> bool {
    let Diagram { states, arrows } = diagram;
    let (loops, mut others): (Vec<_>, Vec<_>) =
        (0..arrows.len()).partition(|&number| arrows[number].is_loop());
    let centre = |state: usize| states[state].centre;
    let length = |arrow: &Arrow| (centre(arrow.to) - centre(arrow.from)).length();
    others.sort_by(|&a, &b| length(&arrows[a]).total_cmp(&length(&arrows[b])));
    let mut ink = Ink::default();
    for &number in &others {
        bend_arrow(number, arrows, states, &mut ink);
    }
    for number in 0..states.len() {
        if states[number].entry.is_some() {
            place_entry(number, states, &mut ink);
        }
    }
    let mut all_free = true;
    for number in loops.into_iter().chain(others) {
        all_free &= place_label(number, &mut arrows[number], states, &mut ink);
    }
    all_free
}

struct Choice<T> {
    candidate: T,
    cost: f64,
}

/// A later candidate has a handicap, so the search stops once that alone costs too much.
///
/// `cost_of` is also told the cost from which a candidate has lost, and may stop counting there.
fn cheapest<T: Copy>(
    candidates: impl IntoIterator<Item = T>,
    cost_of: impl Fn(T, f64) -> f64,
) -> Option<Choice<T>> {
    let mut best: Option<Choice<T>> = None;
    for (rank, candidate) in candidates.into_iter().enumerate() {
        let handicap = 0.4 * rank as f64;
        let too_much = best
            .as_ref()
            .map_or(f64::INFINITY, |best| best.cost - handicap);
        if too_much <= 0.0 {
            break;
        }
        let cost = cost_of(candidate, too_much);
        if best.is_none() || cost < too_much {
            let cost = cost + handicap;
            best = Some(Choice { candidate, cost });
        }
    }
    best
}

/// Chooses the curve of an arrow between two states.
fn bend_arrow(number: usize, arrows: &mut [Arrow], states: &[State], ink: &mut Ink) {
    let Arrow { from, to, .. } = arrows[number];
    let is_way_back = |other: &Arrow| other.from == to && other.to == from;
    let is_two_way = arrows.iter().any(is_way_back);
    let bends = BENDS.into_iter().filter(|&bend| !is_two_way || bend != 0.0);
    let curve = |bend| states[from].curve_to(&states[to], bend);
    let cost = |bend: f64, too_much: f64| {
        let of_bend = 3.0 * bend.abs();
        if of_bend >= too_much {
            return of_bend;
        }
        of_bend + ink.line_cost(curve(bend), &[from, to], states, too_much - of_bend)
    };
    let bend = cheapest(bends, cost).map_or(0.0, |best| best.candidate);
    let arrow = &mut arrows[number];
    arrow.route = Route::Curve {
        bend,
        label_at: 0.5,
        label_on_left: bend >= 0.0,
    };
    arrow.curve = curve(bend);
    ink.add_line(Some(number), arrow.curve);
}

/// Chooses the side from which the start arrow comes to a state.
fn place_entry(number: usize, states: &mut [State], ink: &mut Ink) {
    let state = &states[number];
    let cost = |side, too_much| ink.line_cost(state.line_from(side), &[number], states, too_much);
    let side = cheapest(ENTRY_SIDES, cost).map_or(LEFT, |best| best.candidate);
    ink.add_line(None, state.line_from(side));
    states[number].entry = Some(side);
}

/// Places a label, and a loop together with it. Returns whether the place was free.
fn place_label(number: usize, arrow: &mut Arrow, states: &[State], ink: &mut Ink) -> bool {
    let cost = |route, too_much| {
        let curve = curve_along(route, arrow, states);
        let area = label_box(&arrow.label, curve, route);
        let of_label = ink.label_cost(area, number, states, too_much);
        match route {
            Route::Loop(_) if of_label < too_much => {
                of_label + ink.line_cost(curve, &[arrow.from], states, too_much - of_label)
            }
            _ => of_label,
        }
    };
    // A loop may still turn. On a curve, only the label may move.
    let best = match arrow.route {
        Route::Loop(_) => cheapest(loops(), cost),
        Route::Curve {
            bend,
            label_on_left,
            ..
        } => cheapest(labelled_curves(bend, label_on_left), cost),
    };
    let Some(best) = best else {
        return true;
    };
    arrow.route = best.candidate;
    arrow.curve = curve_along(arrow.route, arrow, states);
    arrow.label_box = label_box(&arrow.label, arrow.curve, arrow.route);
    ink.add_label(arrow.label_box);
    if arrow.is_loop() {
        ink.add_line(Some(number), arrow.curve);
    }
    best.cost < FORBIDDEN
}

fn loops() -> impl Iterator<Item = Route> {
    let directions = LOOP_DIRECTIONS.into_iter();
    directions.map(|direction| Route::Loop(direction.unit()))
}

/// One curve with its label in each place, on the usual side and then on the other.
fn labelled_curves(bend: f64, usually_on_left: bool) -> impl Iterator<Item = Route> {
    LABEL_PLACES.into_iter().flat_map(move |label_at| {
        [usually_on_left, !usually_on_left].map(|label_on_left| Route::Curve {
            bend,
            label_at,
            label_on_left,
        })
    })
}

fn curve_along(route: Route, arrow: &Arrow, states: &[State]) -> Curve {
    match route {
        Route::Loop(direction) => states[arrow.from].loop_towards(direction),
        Route::Curve { .. } => arrow.curve,
    }
}

/// The box beside a curve in which a route puts the label.
fn label_box(label: &str, curve: Curve, route: Route) -> Rect {
    let (foot, outwards) = match route {
        Route::Loop(direction) => (point_on(curve, 0.5), direction),
        Route::Curve {
            label_at,
            label_on_left,
            ..
        } => {
            let left = direction_on(curve, label_at).left();
            let side = if label_on_left { 1.0 } else { -1.0 };
            (point_on(curve, label_at), left * side)
        }
    };
    let width = text_width(label) + 3.0;
    let depth = outwards.x.abs() * width + outwards.y.abs() * LABEL_HEIGHT;
    Rect::around(foot + outwards * (depth / 2.0 + 3.0), width, LABEL_HEIGHT)
}
