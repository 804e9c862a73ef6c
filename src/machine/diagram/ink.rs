//! What is drawn already, and what it costs to draw a line or a label over it.

use super::geometry::{Curve, Rect, samples};
use super::parts::State;
use crate::machine::Point;

/// The cost of a label on a state or on another label, which nothing else can outweigh.
pub(super) const FORBIDDEN: f64 = 1e6;
/// The room that a line should leave round a state that it passes.
const CLEARANCE: f64 = 14.0;

/// Points on a line, and which arrow that is.
struct Line {
    arrow: Option<usize>,
    bounds: Rect,
    points: Vec<Point>,
}

impl Line {
    fn new(arrow: Option<usize>, curve: Curve) -> Self {
        let points: Vec<_> = samples(curve).collect();
        let dots = points.iter().map(|&point| Rect::around(point, 1.0, 1.0));
        Self {
            arrow,
            bounds: Rect::enclosing(dots),
            points,
        }
    }

    fn points_in(&self, area: Rect) -> f64 {
        if !self.bounds.overlaps(area) {
            return 0.0;
        }
        let inside = self.points.iter().filter(|&&point| area.contains(point));
        inside.count() as f64
    }
}

/// The lines and labels that have their places.
#[derive(Default)]
pub(super) struct Ink {
    lines: Vec<Line>,
    labels: Vec<Rect>,
}

impl Ink {
    /// Adds the line of the arrow with this number, or of a start arrow.
    pub fn add_line(&mut self, arrow: Option<usize>, curve: Curve) {
        self.lines.push(Line::new(arrow, curve));
    }

    /// Adds the box of a label.
    pub fn add_label(&mut self, area: Rect) {
        self.labels.push(area);
    }

    /// How much a line runs through states other than its `ends`, or along other lines.
    /// Counting stops at `too_much`.
    pub fn line_cost(&self, curve: Curve, ends: &[usize], states: &[State], too_much: f64) -> f64 {
        let own = Line::new(None, curve);
        let mut cost = 0.0;
        for (number, state) in states.iter().enumerate() {
            let reach = state.radius + CLEARANCE;
            if !ends.contains(&number) && own.bounds.is_within(reach, state.centre) {
                let distance = |point: Point| (point - state.centre).length();
                let depth = |&point: &Point| (reach - distance(point)).max(0.0);
                cost += 2.0 * own.points.iter().map(depth).sum::<f64>();
            }
        }
        for other in &self.lines {
            if cost >= too_much {
                break;
            }
            if other.bounds.grown(8.0).overlaps(own.bounds) {
                let square = |point| Rect::around(point, 14.0, 14.0);
                let near = |&point: &Point| other.points_in(square(point));
                cost += 0.5 * own.points.iter().map(near).sum::<f64>();
            }
        }
        cost
    }

    /// How much the label of the arrow with this number would be in the way in an area.
    /// Counting stops at `too_much`.
    pub fn label_cost(&self, area: Rect, arrow: usize, states: &[State], too_much: f64) -> f64 {
        let surroundings = area.grown(9.0);
        let mut cost = 0.0;
        for line in &self.lines {
            if !line.bounds.overlaps(surroundings) {
                continue;
            }
            cost += 4.0 * line.points_in(area);
            // A label near another arrow could be taken for that arrow's.
            if line.arrow != Some(arrow) {
                cost += line.points_in(surroundings);
            }
            if cost >= too_much {
                return cost;
            }
        }
        let covers = |state: &&State| area.is_within(state.radius + 1.0, state.centre);
        let touches = |label: &&Rect| label.overlaps(area.grown(2.0));
        let on_states = states.iter().filter(covers).count();
        let on_labels = self.labels.iter().filter(touches).count();
        cost + FORBIDDEN * (on_states + on_labels) as f64
    }
}
