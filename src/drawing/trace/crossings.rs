//! Where two lines meet, each must go on as straight as it can.
//!
//! A line is followed by itself, and may turn off along another if a letter rounds the corner.

use kurbo::Vec2;

use super::canvas::Canvas;
use super::line::Line;

/// Two lines exchange their ends if the cosines of their turns gain this much.
const GAIN: f64 = 0.05;

pub(super) fn straighten(lines: &mut [Line], canvas: &Canvas) {
    for later in 1..lines.len() {
        let (earlier, [line, ..]) = lines.split_at_mut(later) else {
            continue;
        };
        for other in earlier {
            let ways = [line.clone(), line.reversed()];
            if let Some(both) = ways.iter().find_map(|own| exchanged(own, other, canvas)) {
                [*line, *other] = both;
            }
        }
    }
}

/// Each with the other's second part, if they are straighter so.
fn exchanged(first: &Line, second: &Line, canvas: &Canvas) -> Option<[Line; 2]> {
    (!first.is_loose() && !second.is_loose() && first.bounds().overlaps(second.bounds()))
        .then_some(())?;
    let span = (0.8 * canvas.unit / canvas.stride) as usize + 1;
    let middle_of = |line: &Line| (span..line.points.len().saturating_sub(span)).step_by(2);
    let pairs = middle_of(first).flat_map(|own| middle_of(second).map(move |other| (own, other)));
    let apart =
        |&(own, other): &(usize, usize)| first.points[own].distance_squared(second.points[other]);
    let close = pairs.filter(|pair| apart(pair) < 3.0 * canvas.stride * canvas.stride);
    let (own, other) = close.min_by(|a, b| apart(a).total_cmp(&apart(b)))?;
    let ways = |line: &Line, at: usize| -> [Vec2; 2] {
        [(at - span, at - span / 3), (at + span / 3, at + span)]
            .map(|(from, to)| (line.points[to] - line.points[from]).normalize())
    };
    let ([first_in, first_out], [second_in, second_out]) = (ways(first, own), ways(second, other));
    let gain = first_in.dot(second_out) + second_in.dot(first_out)
        - first_in.dot(first_out)
        - second_in.dot(second_out);
    let joined = |start: &Line, until: usize, end: &Line, from: usize| Line {
        points: [&start.points[..until], &end.points[from..]].concat(),
        states: [start.states[0], end.states[1]],
        ..*start
    };
    (gain > GAIN).then(|| {
        [
            joined(first, own, second, other),
            joined(second, other, first, own),
        ]
    })
}
