//! Where the states go: where their author put them, or else where they are arranged.

use super::arrange::arrange;
use super::parts::{CHARACTER_WIDTH, Diagram, State};
use crate::machine::Point;

/// The least room between two rims.
const LEAST_GAP: f64 = 40.0;
/// The room between two rims that an automatic layout aims for.
const USUAL_GAP: f64 = 78.0;

/// Gives each state its centre. `given` are the author's positions, if there are any.
pub(super) fn place_states(diagram: &mut Diagram, given: &[Point]) {
    let step = usual_distance(diagram);
    let centres = if given.len() == diagram.states.len()
        && let Some(points) = rescaled(given, step)
    {
        points
    } else {
        let points = arrange(diagram).into_iter();
        points.map(|point| point * step).collect()
    };
    for (state, centre) in diagram.states.iter_mut().zip(centres) {
        state.centre = centre;
    }
    for _ in 0..100 {
        let moved = push_apart(&mut diagram.states);
        if !moved {
            break;
        }
    }
}

/// From centre to centre, with room for the widest state and for most labels.
fn usual_distance(diagram: &Diagram) -> f64 {
    let radii = diagram.states.iter().map(|state| state.radius);
    let widest = radii.fold(0.0, f64::max);
    let labels = diagram.arrows.iter().map(|arrow| &arrow.label);
    let longest = labels.map(|label| label.chars().count()).max().unwrap_or(0);
    let room_for_label = longest.min(16) as f64 * CHARACTER_WIDTH + 30.0;
    2.0 * widest + USUAL_GAP.max(room_for_label)
}

/// Scaled so that a typical state is about `step` from its nearest. `None` if most
/// coincide.
fn rescaled(points: &[Point], step: f64) -> Option<Vec<Point>> {
    let to_nearest = |own: usize| {
        let others = (0..points.len()).filter(|&other| other != own);
        let distances = others.map(|other| (points[other] - points[own]).length());
        distances.reduce(f64::min).unwrap_or(step)
    };
    let mut distances: Vec<_> = (0..points.len()).map(to_nearest).collect();
    distances.sort_by(f64::total_cmp);
    let typical = *distances.get(distances.len() / 2)?;
    if typical.is_nan() || typical <= 0.1 {
        return None;
    }
    let factor = typical.clamp(0.9 * step, 1.15 * step) / typical;
    Some(points.iter().map(|&point| point * factor).collect())
}

/// Separates each two states that are too close, and returns whether there were any.
fn push_apart(states: &mut [State]) -> bool {
    let mut moved = false;
    for b in 0..states.len() {
        for a in 0..b {
            let between = states[b].centre - states[a].centre;
            let needed = states[a].radius + states[b].radius + LEAST_GAP;
            let lacking = needed - between.length();
            if lacking > 0.5 {
                let push = between.unit() * (lacking / 2.0);
                states[a].centre = states[a].centre - push;
                states[b].centre = states[b].centre + push;
                moved = true;
            }
        }
    }
    moved
}
