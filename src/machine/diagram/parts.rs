//! What a diagram is made of, and the shapes of its lines. Lengths are in pixels.

use unicode_width::UnicodeWidthStr;

use super::geometry::{Curve, Rect, samples};
use crate::machine::Point;

/// Of the 13-pixel monospace font that the style sheet asks for.
pub(super) const CHARACTER_WIDTH: f64 = 7.9;

/// How wide a text is when it is drawn.
pub(super) fn text_width(text: &str) -> f64 {
    text.width() as f64 * CHARACTER_WIDTH
}

pub(crate) struct State {
    pub name: String,
    pub centre: Point,
    pub radius: f64,
    pub accepting: bool,
    /// The direction that the start arrow comes from.
    pub entry: Option<Point>,
}

impl State {
    /// The line from its rim to that of another state. See [`Route::Curve`] for `bend`.
    pub(super) fn curve_to(&self, target: &Self, bend: f64) -> Curve {
        let middle = (self.centre + target.centre) * 0.5;
        let control = middle + (target.centre - self.centre).left() * bend;
        let first = self.outside_rim(control - self.centre, 0.0);
        let last = target.outside_rim(control - target.centre, 1.0);
        let control = if bend == 0.0 {
            (first + last) * 0.5
        } else {
            control
        };
        // These two make the cubic curve equal to the quadratic one through `control`.
        let second = first + (control - first) * (2.0 / 3.0);
        let third = last + (control - last) * (2.0 / 3.0);
        [first, second, third, last]
    }

    /// The loop that sticks out in a direction.
    pub(super) fn loop_towards(&self, direction: Point) -> Curve {
        let aside = |distance: f64| direction.left() * distance;
        let foot = |side| self.outside_rim(direction * self.radius + aside(side), 0.5);
        let far = self.centre + direction * (self.radius + 40.0);
        [foot(9.0), far + aside(26.0), far + aside(-26.0), foot(-9.0)]
    }

    /// The short straight line that comes in from a side.
    pub(super) fn line_from(&self, side: Point) -> Curve {
        [31.0, 21.0, 11.0, 1.0].map(|gap| self.centre + side * (self.radius + gap))
    }

    /// The line of its start arrow, if it has one.
    pub(super) fn entry_line(&self) -> Option<Curve> {
        self.entry.map(|side| self.line_from(side))
    }

    fn outside_rim(&self, direction: Point, gap: f64) -> Point {
        self.centre + direction.unit() * (self.radius + gap)
    }
}

/// The way that an arrow takes, and where on it the label stands.
#[derive(Clone, Copy)]
pub(crate) enum Route {
    /// It sticks out in this direction.
    Loop(Point),
    Curve {
        /// How far left the control point lies, as a share of the distance.
        bend: f64,
        /// How far along the curve, from 0 to 1.
        label_at: f64,
        label_on_left: bool,
    },
}

/// All the moves from one state to another.
pub(crate) struct Arrow {
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub route: Route,
    /// From rim to rim.
    pub(super) curve: Curve,
    pub(super) label_box: Rect,
}

impl Arrow {
    /// Whether it ends where it starts.
    pub(super) fn is_loop(&self) -> bool {
        self.from == self.to
    }
}

pub(crate) struct Diagram {
    pub states: Vec<State>,
    pub arrows: Vec<Arrow>,
}

impl Diagram {
    /// The box round all that is drawn, with a margin.
    pub(super) fn bounds(&self) -> Rect {
        let dot = |point| Rect::around(point, 0.0, 0.0);
        let disc = |state: &State| dot(state.centre).grown(state.radius);
        let discs = self.states.iter().map(disc);
        let labels = self.arrows.iter().map(|arrow| arrow.label_box);
        let entries = self.states.iter().filter_map(State::entry_line).flatten();
        let lines = self.arrows.iter().flat_map(|arrow| samples(arrow.curve));
        let dots = entries.chain(lines).map(dot);
        Rect::enclosing(discs.chain(labels).chain(dots)).grown(10.0)
    }
}
