//! Places for states that have none, by stress majorization from the start state.

use super::geometry::segments_cross;
use super::parts::Diagram;
use crate::machine::Point;

const ATTEMPTS: usize = 6;
const ROUNDS: usize = 40;

/// Two states that an arrow joins, in either direction. The lesser comes first.
type Link = [usize; 2];

/// A place for each state, in units of one edge.
///
/// Of a few starting points, the result with the fewest crossings is kept.
pub(super) fn arrange(diagram: &Diagram) -> Vec<Point> {
    let states = &diagram.states;
    let links = links(diagram);
    let distances = distances(states.len(), &links);
    let start = states.iter().position(|state| state.entry.is_some());
    let start = start.unwrap_or(0);
    let depths = &distances[start];
    if links.len() + 1 == states.len() && depths.contains(&(links.len() as f64)) {
        // A chain from the start is a straight line, which majorization only approaches.
        return depths.iter().map(|&depth| Point::new(depth, 0.0)).collect();
    }
    let mut best = Vec::new();
    let mut fewest_crossings = usize::MAX;
    for attempt in 0..ATTEMPTS {
        let mut points = scattered(depths, attempt);
        majorize(&mut points, &distances);
        let crossings = crossings(&points, &links);
        if crossings < fewest_crossings {
            fewest_crossings = crossings;
            best = points;
        }
        if crossings == 0 {
            break;
        }
    }
    turned(&best, start)
}

fn links(diagram: &Diagram) -> Vec<Link> {
    let mut links = Vec::new();
    for arrow in diagram.arrows.iter().filter(|arrow| !arrow.is_loop()) {
        links.push([arrow.from.min(arrow.to), arrow.from.max(arrow.to)]);
    }
    links.sort_unstable();
    links.dedup();
    links
}

/// Floyd and Warshall's algorithm. Parts that do not meet are kept two edges apart.
fn distances(count: usize, links: &[Link]) -> Vec<Vec<f64>> {
    let mut distances = vec![vec![f64::INFINITY; count]; count];
    for (state, row) in distances.iter_mut().enumerate() {
        row[state] = 0.0;
    }
    for &[a, b] in links {
        distances[a][b] = 1.0;
        distances[b][a] = 1.0;
    }
    for via in 0..count {
        let onwards = distances[via].clone();
        for row in &mut distances {
            for target in 0..count {
                row[target] = row[target].min(row[via] + onwards[target]);
            }
        }
    }
    for distance in distances.iter_mut().flatten() {
        if distance.is_infinite() {
            *distance = 2.0;
        }
    }
    distances
}

/// Each state in the column of its depth, at a height that differs with the attempt.
fn scattered(depths: &[f64], attempt: usize) -> Vec<Point> {
    let mut points = Vec::new();
    for (state, &depth) in depths.iter().enumerate() {
        let scramble = (state + 1) * (7 + 4 * attempt) * (state + 3 + attempt) % 17;
        let height = scramble as f64 / 8.0 - 1.0;
        // The last term keeps any two states apart.
        points.push(Point::new(depth, height + state as f64 / 64.0));
    }
    points
}

/// Moves each point to where the others, weighted by nearness in the graph, want it.
fn majorize(points: &mut [Point], distances: &[Vec<f64>]) {
    for _ in 0..ROUNDS {
        for own in 0..points.len() {
            let mut sum = Point::default();
            let mut weights = 0.0;
            for (&other, &distance) in points.iter().zip(&distances[own]) {
                if distance > 0.0 {
                    let wanted = other + (points[own] - other).unit() * distance;
                    let weight = 1.0 / (distance * distance);
                    sum = sum + wanted * weight;
                    weights += weight;
                }
            }
            points[own] = sum * (1.0 / weights);
        }
    }
}

fn crossings(points: &[Point], links: &[Link]) -> usize {
    let segment = |link: Link| link.map(|state| points[state]);
    let mut crossings = 0;
    for (number, &link) in links.iter().enumerate() {
        for &earlier in &links[..number] {
            if segments_cross(segment(earlier), segment(link)) {
                crossings += 1;
            }
        }
    }
    crossings
}

/// Turned so that the machine lies to the right of its start state.
fn turned(points: &[Point], start: usize) -> Vec<Point> {
    let sum = points
        .iter()
        .fold(Point::default(), |sum, &point| sum + point);
    let centre = sum * (1.0 / points.len() as f64);
    let axis = (centre - points[start]).unit();
    let turn = |point: &Point| Point::new(point.dot(axis), -point.dot(axis.left()));
    points.iter().map(turn).collect()
}
