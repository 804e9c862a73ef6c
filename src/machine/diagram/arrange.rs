//! Places for states that have none, by stress majorization from the start state.

use std::array::from_fn;

use super::parts::Diagram;
use crate::machine::Point;

const ATTEMPTS: usize = 8;
const ROUNDS: usize = 20;
/// A state moves so many times as far as it is wanted, which halves the rounds that are needed.
const OVERSHOOT: f32 = 1.7;

/// Two states that an arrow joins, in either direction. The lesser comes first.
type Link = [usize; 2];

/// Where one state is in each attempt. Side by side, the processor does several in one step.
#[derive(Clone, Copy, Default)]
struct Places {
    x: [f32; ATTEMPTS],
    y: [f32; ATTEMPTS],
}

impl Places {
    fn of_attempt(&self, attempt: usize) -> Point {
        Point::new(self.x[attempt].into(), self.y[attempt].into())
    }
}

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
    if links.len() + 1 == states.len() && depths.contains(&(links.len() as f32)) {
        // A chain from the start is a straight line, which majorization only approaches.
        let on_line = |&depth: &f32| Point::new(depth.into(), 0.0);
        return depths.iter().map(on_line).collect();
    }
    let mut places: Vec<_> = depths.iter().enumerate().map(scattered).collect();
    majorize(&mut places, &distances);
    let crossings = crossings(&places, &links);
    let best = (0..ATTEMPTS).min_by_key(|&attempt| crossings[attempt]);
    let best = places.iter().map(|own| own.of_attempt(best.unwrap_or(0)));
    turned(&Vec::from_iter(best), start)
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
fn distances(count: usize, links: &[Link]) -> Vec<Vec<f32>> {
    let mut distances = vec![vec![f32::INFINITY; count]; count];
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

/// A state in the column of its depth, at a height that differs with the attempt.
fn scattered((state, &depth): (usize, &f32)) -> Places {
    let height = |attempt| {
        let scramble = (state + 1) * (7 + 4 * attempt) * (state + 3 + attempt) % 17;
        // The last term keeps any two states apart.
        scramble as f32 / 8.0 - 1.0 + state as f32 / 64.0
    };
    Places {
        x: [depth; ATTEMPTS],
        y: from_fn(height),
    }
}

/// Moves each state to where the others, weighted by nearness in the graph, want it.
fn majorize(places: &mut [Places], distances: &[Vec<f32>]) {
    let pulls: Vec<_> = distances.iter().map(|row| pulls(row)).collect();
    for _ in 0..ROUNDS {
        for (state, pulls) in pulls.iter().enumerate() {
            let own = places[state];
            let mut wanted = Places::default();
            for (other, pull) in places.iter().zip(pulls) {
                add_wish(&mut wanted, &own, other, pull);
            }
            let beyond = |from: f32, to: f32| from + OVERSHOOT * (to - from);
            places[state] = Places {
                x: from_fn(|attempt| beyond(own.x[attempt], wanted.x[attempt])),
                y: from_fn(|attempt| beyond(own.y[attempt], wanted.y[attempt])),
            };
        }
    }
}

/// How far away one state wants another, and how much its wish counts.
struct Pull {
    distance: f32,
    share: f32,
}

/// Those on a state with these distances from all. Their shares add up to 1, and its own is 0.
fn pulls(distances: &[f32]) -> Vec<Pull> {
    let weight = |distance: f32| {
        if distance == 0.0 {
            return 0.0;
        }
        1.0 / (distance * distance)
    };
    let total: f32 = distances.iter().copied().map(weight).sum();
    let pull = |&distance: &f32| Pull {
        distance,
        share: weight(distance) / total,
    };
    distances.iter().map(pull).collect()
}

/// The other state wants this one in the direction where it is, at the distance of the graph.
fn add_wish(sum: &mut Places, own: &Places, other: &Places, pull: &Pull) {
    for attempt in 0..ATTEMPTS {
        let (x, y) = (other.x[attempt], other.y[attempt]);
        let (right, down) = (own.x[attempt] - x, own.y[attempt] - y);
        // The last term saves two states in one place from a division by zero.
        let stretch = pull.distance / (right * right + down * down + 1e-12).sqrt();
        sum.x[attempt] += pull.share * (x + right * stretch);
        sum.y[attempt] += pull.share * (y + down * stretch);
    }
}

/// For each attempt, how many pairs of links cross, and do not just touch.
fn crossings(places: &[Places], links: &[Link]) -> [u32; ATTEMPTS] {
    let ends = |link: Link| link.map(|state| &places[state]);
    let mut crossings = [0; ATTEMPTS];
    for (number, &link) in links.iter().enumerate() {
        for &earlier in &links[..number] {
            let one_way = separates(ends(link), ends(earlier));
            let other_way = separates(ends(earlier), ends(link));
            for attempt in 0..ATTEMPTS {
                crossings[attempt] += one_way[attempt] & other_way[attempt];
            }
        }
    }
    crossings
}

/// For each attempt, 1 if two states lie on different sides of the line through two others.
fn separates([from, to]: [&Places; 2], [a, b]: [&Places; 2]) -> [u32; ATTEMPTS] {
    from_fn(|attempt| {
        let (x, y) = (from.x[attempt], from.y[attempt]);
        let (right, down) = (to.x[attempt] - x, to.y[attempt] - y);
        let side = |state: &Places| down * (state.x[attempt] - x) - right * (state.y[attempt] - y);
        u32::from(side(a) * side(b) < -1e-6)
    })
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
