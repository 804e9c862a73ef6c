//! Where the states go: where their author put them, or by stress majorization from the start state.

use super::geometry::segments_cross;
use super::{CHARACTER_WIDTH, Diagram};
use crate::formats::Point;

/// The least room between two rims, and the room that an automatic layout aims for.
const LEAST_GAP: f64 = 40.0;
const USUAL_GAP: f64 = 78.0;

pub(super) fn place(diagram: &mut Diagram, given: &[Point]) {
    let widest = diagram
        .states
        .iter()
        .map(|state| state.radius)
        .fold(0.0, f64::max);
    let longest = diagram
        .arrows
        .iter()
        .map(|arrow| arrow.label.chars().count())
        .max()
        .unwrap_or(0);
    let step = 2.0 * widest + USUAL_GAP.max(longest.min(16) as f64 * CHARACTER_WIDTH + 30.0);
    let points = if given.len() == diagram.states.len() {
        rescaled(given, step)
    } else {
        None
    };
    let points = points.unwrap_or_else(|| {
        arrange(diagram)
            .into_iter()
            .map(|point| point * step)
            .collect()
    });
    diagram
        .states
        .iter_mut()
        .zip(points)
        .for_each(|(state, point)| state.centre = point);
    push_apart(diagram);
}

/// Scaled so that a typical state is about `step` from its nearest. `None` if most coincide.
fn rescaled(points: &[Point], step: f64) -> Option<Vec<Point>> {
    let nearest = |own: usize| {
        let others = (0..points.len()).filter(|&other| other != own);
        others
            .map(|other| (points[other] - points[own]).length())
            .reduce(f64::min)
            .unwrap_or(step)
    };
    let mut distances: Vec<_> = (0..points.len()).map(nearest).collect();
    distances.sort_by(f64::total_cmp);
    let typical = *distances
        .get(distances.len() / 2)
        .filter(|&&typical| typical > 0.1)?;
    let factor = typical.clamp(0.9 * step, 1.15 * step) / typical;
    Some(points.iter().map(|&point| point * factor).collect())
}

fn push_apart(diagram: &mut Diagram) {
    let states = &mut diagram.states;
    for _ in 0..100 {
        let mut moved = false;
        for (a, b) in (0..states.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
            let between = states[b].centre - states[a].centre;
            let lacking = states[a].radius + states[b].radius + LEAST_GAP - between.length();
            if lacking > 0.5 {
                states[a].centre = states[a].centre - between.unit() * (lacking / 2.0);
                states[b].centre = states[b].centre + between.unit() * (lacking / 2.0);
                moved = true;
            }
        }
        if !moved {
            break;
        }
    }
}

/// In units of one edge. Of a few starting points, the result with the fewest crossings is kept.
fn arrange(diagram: &Diagram) -> Vec<Point> {
    let count = diagram.states.len();
    let mut links: Vec<_> = diagram
        .arrows
        .iter()
        .filter(|arrow| arrow.from != arrow.to)
        .map(|arrow| (arrow.from.min(arrow.to), arrow.from.max(arrow.to)))
        .collect();
    links.sort_unstable();
    links.dedup();
    let distances = distances(count, &links);
    let start = diagram
        .states
        .iter()
        .position(|state| state.entry.is_some())
        .unwrap_or(0);
    let mut best = (usize::MAX, Vec::new());
    for attempt in 0..6 {
        let scatter = |state: usize| {
            ((state + 1) * (7 + 4 * attempt) * (state + 3 + attempt) % 17) as f64 / 8.0 - 1.0
        };
        let mut points: Vec<_> = (0..count)
            .map(|state| Point {
                x: distances[start][state],
                y: scatter(state) + state as f64 / 64.0,
            })
            .collect();
        if links.len() + 1 == count && distances[start].contains(&(links.len() as f64)) {
            // A chain from the start is a straight line, which majorization only approaches.
            return points
                .into_iter()
                .map(|point| Point { y: 0.0, ..point })
                .collect();
        }
        majorize(&mut points, &distances);
        let segment = |&(a, b): &(usize, usize)| [points[a], points[b]];
        let crossings = (0..links.len())
            .map(|at| {
                links[..at]
                    .iter()
                    .filter(|other| segments_cross(segment(other), segment(&links[at])))
                    .count()
            })
            .sum();
        if crossings < best.0 {
            best = (crossings, points);
        }
        if crossings == 0 {
            break;
        }
    }
    turned(best.1, start)
}

/// Floyd and Warshall's algorithm. Parts that do not meet are kept two edges apart.
fn distances(count: usize, links: &[(usize, usize)]) -> Vec<Vec<f64>> {
    let mut distances = vec![vec![f64::INFINITY; count]; count];
    (0..count).for_each(|state| distances[state][state] = 0.0);
    links
        .iter()
        .for_each(|&(a, b)| (distances[a][b], distances[b][a]) = (1.0, 1.0));
    for via in 0..count {
        for (a, b) in (0..count).flat_map(|a| (0..count).map(move |b| (a, b))) {
            distances[a][b] = distances[a][b].min(distances[a][via] + distances[via][b]);
        }
    }
    distances
        .iter_mut()
        .flatten()
        .filter(|distance| distance.is_infinite())
        .for_each(|distance| *distance = 2.0);
    distances
}

/// Moves each point to where the others, weighted by nearness in the graph, would have it.
fn majorize(points: &mut [Point], distances: &[Vec<f64>]) {
    for _ in 0..40 {
        for own in 0..points.len() {
            let (mut sum, mut weights) = (Point::default(), 0.0);
            for (&other, &distance) in points
                .iter()
                .zip(&distances[own])
                .filter(|pair| *pair.1 > 0.0)
            {
                let weight = 1.0 / (distance * distance);
                sum = sum + (other + (points[own] - other).unit() * distance) * weight;
                weights += weight;
            }
            points[own] = sum * (1.0 / weights);
        }
    }
}

/// Turned so that the machine lies to the right of its start state.
fn turned(points: Vec<Point>, start: usize) -> Vec<Point> {
    let centre = points
        .iter()
        .fold(Point::default(), |sum, &point| sum + point)
        * (1.0 / points.len() as f64);
    let axis = (centre - points[start]).unit();
    points
        .iter()
        .map(|&point| Point {
            x: point.dot(axis),
            y: -point.dot(axis.left()),
        })
        .collect()
}
