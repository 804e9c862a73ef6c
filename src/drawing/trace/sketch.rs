//! All that is found in a picture before an alphabet says what its labels may be.

use kurbo::{Rect, Triangle};

use super::canvas::{Canvas, Cover};
use super::crossings::straighten;
use super::fittings::{box_under, triangle_at};
use super::frame::{frame_round, keep_within};
use super::heads::{Arrow, arrows_of};
use super::lines::lines_of;
use super::names::has_small_ring;
use super::plane::Plane;
use super::rounds::{Round, rounds_of};

/// Each line is compared with each state. A picture with more is of something else.
const MOST_STATES: usize = 100;
const MOST_ARROWS: usize = 200;

pub(super) struct Sketch {
    /// With all the rest drawn back on it.
    pub canvas: Canvas,
    pub rounds: Vec<Round>,
    /// For each round, the triangle that marks it as the start.
    pub triangles: Vec<Option<Triangle>>,
    /// Each has a state at its tip.
    pub arrows: Vec<Arrow>,
}

impl Sketch {
    /// `None` if the picture has no round states, or is past the limits.
    pub fn of(mut shade: Plane, steps: &mut usize) -> Option<Self> {
        let mut rounds = rounds_of(&shade);
        if let Some(frame) = frame_round(&rounds, &shade) {
            keep_within(frame, &mut shade);
            rounds.retain(|own| frame.contains(own.oval.centre));
        }
        (1..=MOST_STATES).contains(&rounds.len()).then_some(())?;
        let mut canvas = Canvas::new(shade, &rounds);
        let boxes: Vec<_> = rounds
            .iter()
            .filter_map(|own| box_under(own.oval, &canvas))
            .collect();
        let slack = 1.3 + canvas.unit / 30.0;
        for bounds in &boxes {
            canvas.draw_box(bounds.inflate(slack, slack), Cover::Box);
        }
        let triangles: Vec<_> = rounds
            .iter()
            .map(|own| triangle_at(own.oval, &canvas))
            .collect();
        for round in &rounds {
            canvas.draw_oval(round.oval.grown(1.1), Cover::State);
        }
        for &Triangle { a, b, c } in triangles.iter().flatten() {
            canvas.draw_path(&[a, b, c, a], slack, Cover::Head);
        }
        for round in &mut rounds {
            round.has_broken_ring |= has_small_ring(round, &canvas);
        }
        let arrows = find_arrows(&mut canvas, &rounds, &boxes, steps);
        (arrows.len() <= MOST_ARROWS).then_some(Self {
            canvas,
            rounds,
            triangles,
            arrows,
        })
    }

    pub fn is_start(&self, state: usize) -> bool {
        self.triangles[state].is_some()
            || self
                .arrows
                .iter()
                .any(|arrow| arrow.line.states == [None, Some(state)])
    }

    /// Those of its states and arrows.
    pub fn bounds(&self) -> Rect {
        let states = self.rounds.iter().map(|own| own.oval.bounds());
        let arrows = self.arrows.iter().map(|own| own.line.bounds());
        states
            .chain(arrows)
            .reduce(|a, b| a.union(b))
            .unwrap_or_default()
    }
}

/// A line with a loose end is left as ink, unless it is an arrow into a state. It may be a letter.
fn find_arrows(
    canvas: &mut Canvas,
    rounds: &[Round],
    boxes: &[Rect],
    steps: &mut usize,
) -> Vec<Arrow> {
    let before = canvas.cover.clone();
    let mut lines = lines_of(canvas, rounds, boxes, steps);
    straighten(&mut lines, canvas);
    let mut arrows = arrows_of(lines, canvas);
    arrows.retain(|arrow| match arrow.line.states {
        [Some(_), Some(_)] => true,
        [_, tip] => tip.is_some() && arrow.is_sure,
    });
    arrows.sort_by_key(|arrow| arrow.line.states);
    canvas.cover = before;
    arrows.iter().for_each(|arrow| arrow.draw(canvas));
    arrows
}
