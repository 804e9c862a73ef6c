//! Step 3: the lines. Each is followed both ways from a point in its middle, and then drawn back.

use kurbo::{Point, Rect};

use super::canvas::{Canvas, Cover};
use super::follow::{Follower, Half};
use super::heads::LONGEST_BARB;
use super::line::Line;
use super::plane::{Plane, median, point_of, quantile};
use super::rounds::Round;
use super::seeds::{Seed, seeds_of};

/// The lines that cost less than each of these are taken in turn, so that a clear one is there
/// before one that touches it.
const COSTS: [f64; 3] = [3.0, 12.0, 32.0];
/// A way out along one barb and back along another has corners that cost more.
const COST_OF_BARBS: f64 = 7.0;
/// Of all paths together. A dense machine of forty arrows needs most of them.
const MOST_STEPS: usize = 500_000;

/// Those from state to state, and then those with a loose end. All are drawn back.
/// It adds the `steps` that it has taken.
pub(super) fn lines_of(
    canvas: &mut Canvas,
    rounds: &[Round],
    boxes: &[Rect],
    steps: &mut usize,
) -> Vec<Line> {
    let seeds = seeds_of(canvas, rounds, boxes);
    let usual_level = median(seeds.iter().map(|seed| seed.level));
    let (mut lines, mut steps_left) = (Vec::new(), MOST_STEPS);
    let mut loose = Vec::new();
    let mut waiting: Vec<_> = seeds.iter().map(|seed| (seed, 0.0)).collect();
    for most in COSTS {
        let mut tried = Plane::new(canvas.shade.width, canvas.shade.height);
        for (seed, cost) in std::mem::take(&mut waiting) {
            if cost > most {
                waiting.push((seed, cost));
            } else if canvas.is_fresh(seed.pixel) && tried.get(seed.pixel) == 0 {
                let (line, cost) = line_through(seed, usual_level, canvas, rounds, &mut steps_left);
                let is_whole = !line.is_loose()
                    && is_new(&line, canvas)
                    && !is_part_of_another(&line, cost, &lines, canvas.unit);
                if is_whole && cost <= most {
                    canvas.draw_path(&line.points, line.reach(), Cover::Line);
                    lines.push(line);
                    continue;
                }
                mark_as_tried(seed, &line, cost, canvas, &mut tried);
                if is_whole {
                    waiting.push((seed, cost))
                } else {
                    loose.push(seed)
                }
            }
        }
    }
    let mut tried = Plane::new(canvas.shade.width, canvas.shade.height);
    for seed in loose {
        if canvas.is_fresh(seed.pixel) && tried.get(seed.pixel) == 0 {
            let (line, cost) = line_through(seed, usual_level, canvas, rounds, &mut steps_left);
            if line.states.iter().any(Option::is_some)
                && is_new(&line, canvas)
                && cost <= COSTS[2]
                && !is_part_of_another(&line, cost, &lines, canvas.unit)
            {
                canvas.draw_path(&line.points, line.reach(), Cover::Line);
                lines.push(line);
            } else if is_plain(&line, cost) {
                mark_as_tried(seed, &line, cost, canvas, &mut tried);
            }
        }
    }
    *steps += MOST_STEPS - steps_left;
    lines
}

/// With what it costs.
fn line_through(
    seed: &Seed,
    usual_level: f64,
    canvas: &Canvas,
    rounds: &[Round],
    steps_left: &mut usize,
) -> (Line, f64) {
    let level = seed.level.min(usual_level);
    let mut follower = Follower {
        canvas,
        rounds,
        level,
        steps_left,
    };
    let [back, forth]: [Half; 2] =
        [-seed.heading, seed.heading].map(|heading| follower.follow(point_of(seed.pixel), heading));
    let points = back
        .points
        .iter()
        .rev()
        .chain(&forth.points[1..])
        .copied()
        .collect();
    let mut line = Line {
        points,
        states: [back.state, forth.state],
        width: 1.0,
        level,
    };
    untie(&mut line.points, canvas);
    centre(&mut line, canvas);
    for _ in 0..2 {
        if let (Some(state), [.., before, last]) = (line.states[1], &line.points[..]) {
            let gap = rounds[state].oval.gap_to(*last);
            let onwards = (*last - *before).normalize() * gap.min(canvas.stride);
            line.points.extend((gap > 0.3).then_some(*last + onwards));
        }
        line = line.reversed();
    }
    (line, back.cost + forth.cost)
}

/// Cuts out a knot, which is the way round a letter that touches the top of a loop.
fn untie(points: &mut Vec<Point>, canvas: &Canvas) {
    let longest = (2.0 * canvas.unit / canvas.stride) as usize;
    let knot_from = |first: usize| {
        let mut later = first + 5..(first + longest).min(points.len().saturating_sub(3));
        Some(
            first + 1
                ..later
                    .rfind(|&last| points[last].distance(points[first]) < 0.7 * canvas.stride)?,
        )
    };
    if let Some(knot) = (3..points.len()).find_map(knot_from) {
        points.drain(knot);
    }
}

/// Measures a line's width, and moves its points to its middle where nothing else is near.
fn centre(line: &mut Line, canvas: &Canvas) {
    let section = |three: &[Point]| {
        let across = (three[2] - three[0]).normalize().turn_90() / 2.0;
        let ink = |at: i32| canvas.shade.at(three[1] + across * f64::from(at));
        let peak = (-2..=2).map(ink).fold(0.05, f64::max);
        let most = 4 + (0.5 * canvas.unit) as i32;
        let end = |sign: i32| {
            (2..most)
                .find(|&at| ink(sign * at) < 0.3 * peak)
                .unwrap_or(most)
        };
        let (sum, moment) = (-end(-1)..=end(1)).fold((0.0, 0.0), |(sum, moment), at| {
            (sum + ink(at), moment + ink(at) * f64::from(at))
        });
        (sum / peak / 2.0, across * moment / sum.max(1e-6))
    };
    let sections: Vec<_> = line.points.windows(3).map(section).collect();
    line.width = quantile(sections.iter().map(|&(width, _)| width), 0.3).max(1.0);
    for (point, (width, shift)) in line.points.iter_mut().skip(1).zip(sections) {
        if width < 1.3 * line.width {
            *point += shift;
        }
    }
}

/// Whether much of it is on ink of its own, and it does not run back along itself.
fn is_new(line: &Line, canvas: &Canvas) -> bool {
    let (points, stride) = (&line.points, canvas.stride);
    let count = |cover| {
        points
            .iter()
            .filter(|&&point| canvas.cover_at(point) == cover)
            .count() as f64
    };
    let is_fresh = |point: &&Point| {
        canvas
            .shade
            .pixel_at(**point)
            .is_some_and(|pixel| canvas.is_fresh(pixel))
    };
    let fresh = points.iter().filter(is_fresh).count() as f64;
    let shared = points.len() as f64 - fresh - count(Cover::Box) - count(Cover::State);
    let doubles_back = || {
        let is_doubled = |&at: &usize| {
            points[at + 4..]
                .iter()
                .any(|later| later.distance(points[at]) < line.width.max(0.7 * stride))
        };
        line.states[0] == line.states[1]
            && 5 * (0..points.len().saturating_sub(4))
                .filter(is_doubled)
                .count()
                > points.len()
    };
    let least = if line.states[0] == line.states[1] {
        0.9
    } else {
        0.35
    };
    fresh * stride >= least * canvas.unit && fresh >= 0.6 * shared && !doubles_back()
}

/// Whether it is only the barbs of a head, or another way along a line that is known.
fn is_part_of_another(line: &Line, cost: f64, others: &[Line], unit: f64) -> bool {
    let is_beside =
        |point: Point, other: &Line, gap: f64| other.gap_to(Rect::from_points(point, point)) < gap;
    let is_near = |end: &Point| {
        line.points
            .iter()
            .all(|point| point.distance(*end) < 1.05 * LONGEST_BARB * unit)
    };
    let is_at_end_of = |other: &Line| {
        other.ends().iter().any(is_near)
            && line
                .points
                .iter()
                .all(|&point| is_beside(point, other, 0.6 * unit))
    };
    let is_detour_of = |other: &Line| {
        let has_its_states = line
            .states
            .iter()
            .all(|state| state.is_none() || other.states.contains(state));
        has_its_states
            && line.bounds().overlaps(other.bounds().inflate(2.0, 2.0))
            && 5 * line
                .points
                .iter()
                .filter(|&&point| is_beside(point, other, other.reach() + 0.06 * unit))
                .count()
                > 2 * line.points.len()
    };
    let [first, last] = line.ends();
    let is_barbs = match line.states {
        [Some(from), Some(to)] if from != to => {
            let is_twin = |other: &&Line| {
                other.states.contains(&Some(from)) && other.states.contains(&Some(to))
            };
            cost > COSTS[0] && others.iter().filter(is_twin).any(is_at_end_of)
        }
        [Some(_), Some(_)] if first.distance(last) < 0.2 * unit => is_near(&first),
        [Some(_), Some(_)] => cost > COST_OF_BARBS && others.iter().any(is_at_end_of),
        _ => others.iter().any(is_at_end_of),
    };
    is_barbs || others.iter().any(is_detour_of)
}

/// Whether the same line would be found from any of its points.
fn is_plain(line: &Line, cost: f64) -> bool {
    !line.is_loose() && cost <= COSTS[0]
}

/// Marks the stretch of a line from which it is not worth following again.
fn mark_as_tried(seed: &Seed, line: &Line, cost: f64, canvas: &Canvas, tried: &mut Plane) {
    let is_near = |point: &&Point| point.distance(point_of(seed.pixel)) < 0.5 * canvas.unit;
    let near = line
        .points
        .iter()
        .filter(|point| is_plain(line, cost) || is_near(point));
    let reach = line.reach().max(canvas.stride / 2.0) + 0.5;
    for point in near {
        tried
            .pixels_in(Rect::from_center_size(*point, (2.0 * reach, 2.0 * reach)))
            .for_each(|pixel| tried.set(pixel, 1));
    }
}
