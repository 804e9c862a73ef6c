//! Following a line from a point on it, by the path that stays on ink and bends most evenly.
//!
//! Many paths go forward in step, and the dear ones are dropped. So a line keeps its way through
//! a crossing, an arrowhead or a label, and yet can turn at the top of a narrow loop.

use kurbo::{Point, Vec2};

use super::canvas::{Canvas, Cover};
use super::plane::turned;
use super::rounds::Round;

/// In radians: by how much a step may bend otherwise than those before it.
const TURNS: [f64; 13] = [
    0.0, 0.03, -0.03, 0.08, -0.08, 0.18, -0.18, 0.35, -0.35, 0.6, -0.6, 0.95, -0.95,
];
const COST_OF_TURN: f64 = 5.0;
const COST_OF_BEND: f64 = 0.6;
/// For a step off the ink, on another line, and out of sight.
const COST_OF_GAP: f64 = 4.0;
const COST_OF_SHARING: f64 = 0.6;
const COST_OF_HIDING: f64 = 0.15;
/// For stopping a little short of a state, and for stopping in the open.
const COST_OF_SHORTFALL: f64 = 2.0;
const COST_OF_LOOSE_END: f64 = 14.0;
/// In units.
const SHORTFALL: f64 = 0.45;
/// A path is dropped if it costs this much more than the cheapest, or so many are cheaper.
const MARGIN: f64 = 11.0;
const MOST_PATHS: usize = 24;
/// So few paths are tried first. If one of them reaches a state at this cost, it is taken.
const FEW_PATHS: usize = 8;
const COST_OF_CLEAR_LINE: f64 = 1.0;
const MOST_STEPS_OFF_INK: u8 = 2;

/// One half of a line, from the point where the search started.
#[derive(Clone)]
pub(super) struct Half {
    pub points: Vec<Point>,
    /// That at which it ends.
    pub state: Option<usize>,
    /// Without that of its end.
    pub cost: f64,
}

pub(super) struct Follower<'a> {
    pub canvas: &'a Canvas,
    pub rounds: &'a [Round],
    /// The smoothed ink in the middle of the line.
    pub level: f64,
    /// How many more paths may take a step.
    pub steps_left: &'a mut usize,
}

#[derive(Clone, Copy)]
struct Tip {
    point: Point,
    heading: Vec2,
    /// The usual turn of its last steps.
    bend: f64,
    cost: f64,
    steps_off_ink: u8,
    /// The place in the trail of the point before.
    before: usize,
}

impl Follower<'_> {
    pub fn follow(&mut self, start: Point, heading: Vec2) -> Half {
        let half = self.follow_with(FEW_PATHS, start, heading);
        if half.state.is_some() && half.cost < COST_OF_CLEAR_LINE {
            return half;
        }
        self.follow_with(MOST_PATHS, start, heading)
    }

    fn follow_with(&mut self, paths: usize, start: Point, heading: Vec2) -> Half {
        let tip = |turn| Tip {
            point: start,
            heading: turned(heading, rotation(turn)),
            bend: 0.0,
            cost: 0.0,
            steps_off_ink: 0,
            before: 0,
        };
        let mut trail = vec![tip(0.0)];
        let mut tips = [0.0, 0.07, -0.07, 0.15, -0.15].map(tip).to_vec();
        // The cheapest way to end so far: its cost, its place in the trail, and its state.
        let mut end = (COST_OF_LOOSE_END, 0, None);
        let mut next = Vec::new();
        while tips.first().is_some_and(|cheapest| cheapest.cost < end.0)
            && *self.steps_left >= tips.len()
        {
            *self.steps_left -= tips.len();
            let mut limit = end.0;
            next.clear();
            for tip in &tips {
                trail.push(*tip);
                let place = trail.len() - 1;
                let (cost, state, must_end) = self.ending(tip);
                // Of loose ends, the furthest is the line's.
                let allowance = if end.2.is_none() { 0.25 } else { 0.0 };
                if tip.cost + cost < end.0 + allowance && (tip.steps_off_ink == 0 || must_end) {
                    end = (tip.cost + cost, place, state);
                }
                if !must_end {
                    self.go_on(tip, place, &mut limit, &mut next);
                }
            }
            tips = self.cheapest(paths, &next, limit);
            // Noise makes a long line dearer, which must not favour an early end.
            end.0 += 0.03;
        }
        let places = std::iter::successors(Some(end.1), |&place| {
            (place > 0).then(|| trail[place].before)
        });
        let mut points: Vec<_> = places.map(|place| trail[place].point).collect();
        points.reverse();
        points.dedup();
        Half {
            points,
            state: end.2,
            cost: trail[end.1].cost,
        }
    }

    /// What it costs to end here, at which state, and whether the path has run into that.
    fn ending(&self, tip: &Tip) -> (f64, Option<usize>, bool) {
        let (stride, unit) = (self.canvas.stride, self.canvas.unit);
        let state_at = |length: f64| {
            let ahead = tip.point + tip.heading * length;
            (self.canvas.cover_at(ahead) == Cover::State).then_some(())?;
            let state = self
                .rounds
                .iter()
                .position(|own| own.oval.gap_to(ahead) < 2.0)?;
            let is_inwards = self.rounds[state]
                .oval
                .outwards(ahead)
                .normalize()
                .dot(tip.heading)
                < -0.3;
            is_inwards.then_some(state)
        };
        if let Some(state) = state_at(0.6 * stride) {
            return (0.0, Some(state), true);
        }
        let is_last = self.canvas.smooth.at(tip.point + tip.heading * stride) < 0.5 * self.level;
        let ahead = || {
            [0.33, 0.66, 1.0]
                .into_iter()
                .find_map(|share| state_at(share * SHORTFALL * unit + 1.0))
        };
        match is_last.then(ahead).flatten() {
            Some(state) => (COST_OF_SHORTFALL, Some(state), false),
            None => (COST_OF_LOOSE_END, None, false),
        }
    }

    /// Adds the steps from a tip that cost less than the `limit`, which a cheap one lowers.
    fn go_on(&self, tip: &Tip, place: usize, limit: &mut f64, next: &mut Vec<Tip>) {
        let ink_at = |point: Point| self.canvas.smooth.at(point) / self.level;
        let mut darkest: f64 = 0.0;
        for turn in TURNS {
            let angle = tip.bend + turn;
            let mut cost = tip.cost + COST_OF_TURN * turn * turn + COST_OF_BEND * angle * angle;
            if cost >= *limit {
                continue;
            }
            let heading = turned(tip.heading, rotation(angle));
            let point = tip.point + heading * self.canvas.stride;
            let (ink, cover) = (ink_at(point), self.canvas.cover_at(point));
            // A sharper turn must not lead to less ink.
            if cover < Cover::Box && ink < 0.85 * darkest.min(1.0) {
                continue;
            }
            darkest = darkest.max(ink);
            let lack = || lack_of(ink) + lack_of(ink_at(point.midpoint(tip.point)));
            cost += match cover {
                Cover::Nothing => lack(),
                Cover::Head | Cover::Line => lack() + COST_OF_SHARING,
                Cover::Box => COST_OF_HIDING,
                Cover::State => 2.0 * COST_OF_SHARING,
            };
            let steps_off_ink = if ink < 0.4 && cover < Cover::Box {
                tip.steps_off_ink + 1
            } else {
                0
            };
            if steps_off_ink <= MOST_STEPS_OFF_INK && cost < *limit {
                *limit = limit.min(cost + MARGIN);
                let bend = 0.5 * (tip.bend + angle) * if angle.abs() > 0.5 { 0.7 } else { 1.0 };
                next.push(Tip {
                    point,
                    heading,
                    bend,
                    cost,
                    steps_off_ink,
                    before: place,
                });
            }
        }
    }

    /// The cheapest first. Of those that are at one place with one heading, only that is kept.
    fn cheapest(&self, most: usize, tips: &[Tip], limit: f64) -> Vec<Tip> {
        // Numbers are sorted much faster than tips. The bits of a cost rise with the cost.
        let rank =
            |place: usize| u64::from((tips[place].cost as f32).to_bits()) << 32 | place as u64;
        let cheap = (0..tips.len()).filter(|&place| tips[place].cost < limit);
        let mut ranks: Vec<_> = cheap.map(rank).collect();
        ranks.sort_unstable();
        let nearness = 0.04 * self.canvas.stride * self.canvas.stride;
        let mut kept: Vec<Tip> = Vec::with_capacity(most);
        for tip in ranks.into_iter().map(|rank| tips[rank as u32 as usize]) {
            // The dearer it is, the more it must differ.
            let leeway = kept
                .first()
                .map_or(0.0, |cheapest| 0.1 + (tip.cost - cheapest.cost).min(4.0));
            let is_alike = |own: &Tip| {
                own.point.distance_squared(tip.point) < nearness * leeway * 2.0
                    && own.heading.dot(tip.heading) > 1.0 - 0.02 * leeway
            };
            if !kept.iter().any(is_alike) {
                kept.push(tip);
            }
            if kept.len() == most {
                break;
            }
        }
        kept
    }
}

/// What half a step costs on this share of a line's ink.
fn lack_of(ink: f64) -> f64 {
    let missing = (1.0 - ink / 0.8).max(0.0);
    missing * missing * COST_OF_GAP / 2.0 + 0.03 * (1.0 - ink).max(0.0)
}

/// The unit vector at nearly this angle, without a sine.
fn rotation(angle: f64) -> Vec2 {
    let half = angle / 2.0;
    Vec2::new(1.0 - half * half, angle) / (1.0 + half * half)
}
