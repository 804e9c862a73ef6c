//! Step 7: all that keeps a tracing from being sure, and above all the ink that it leaves over.

use kurbo::{Point, Rect};

use super::blobs::Blob;
use super::labels::{Labelling, REACH};
use super::line::Line;
use super::plane::{point_of, quantile};
use super::rounds::Round;
use super::sketch::Sketch;

#[derive(Clone, Copy)]
pub(super) enum Unsure {
    Stray,
    Ring,
    Direction,
    NoLabel,
    Spelling,
    Owner,
    NoStart,
    SeveralStarts,
    DrawnOver,
}

pub(super) struct Doubt {
    pub unsure: Unsure,
    pub bounds: Rect,
}

impl Unsure {
    /// What follows "the picture has".
    pub fn words(self) -> &'static str {
        match self {
            Self::Stray => "ink that is no state, arrow or label",
            Self::Ring => "a state that may or may not have a ring",
            Self::Direction => "a line whose direction is not plain",
            Self::NoLabel => "an arrow without a label",
            Self::Spelling => "a label that is not plainly symbols of the alphabet",
            Self::Owner => "a label that may belong to another arrow",
            Self::NoStart => "no arrow or triangle that marks a start",
            Self::SeveralStarts => "more than one start, so perhaps more than one machine",
            Self::DrawnOver => "something drawn or written on top of it",
        }
    }
}

/// `height` is that of a usual letter.
pub(super) fn doubts_of(sketch: &Sketch, labelling: &Labelling, height: f64) -> Vec<Doubt> {
    let mut doubts = Vec::new();
    let mut doubt =
        |applies: bool, unsure, bounds| doubts.extend(applies.then_some(Doubt { unsure, bounds }));
    let starts: Vec<_> = (0..sketch.rounds.len())
        .filter(|&state| sketch.is_start(state))
        .collect();
    for (state, round) in sketch.rounds.iter().enumerate() {
        doubt(
            may_have_ring(round, &sketch.rounds),
            Unsure::Ring,
            round.oval.bounds(),
        );
        doubt(
            starts.len() > 1 && starts.contains(&state),
            Unsure::SeveralStarts,
            round.oval.bounds(),
        );
    }
    for (arrow, labels) in sketch.arrows.iter().zip(&labelling.labels) {
        doubt(!arrow.is_sure, Unsure::Direction, arrow.line.bounds());
        doubt(
            labels.is_empty() && arrow.line.states[0].is_some(),
            Unsure::NoLabel,
            arrow.line.bounds(),
        );
        for label in labels {
            let bounds = labelling.words[label.word].bounds;
            doubt(!label.spelling.is_sure, Unsure::Spelling, bounds);
            doubt(label.is_contested, Unsure::Owner, bounds);
        }
    }
    let drawing = sketch.bounds();
    for (word, blob) in labelling.words.iter().enumerate() {
        let is_stray = !labelling.has_word(word) && !is_harmless(blob, sketch, drawing, height);
        doubt(is_stray, Unsure::Stray, blob.bounds);
    }
    doubt(starts.is_empty(), Unsure::NoStart, drawing);
    doubts
}

/// Two lines that have run together are one thick line.
pub(super) fn may_have_ring(round: &Round, all: &[Round]) -> bool {
    let weights = |lines| {
        all.iter()
            .filter(move |own| own.lines == lines)
            .map(|own| own.weight)
    };
    let of_double = weights(2)
        .map(|weight| 0.55 * weight)
        .fold(f64::INFINITY, f64::min);
    let thinnest = quantile(weights(1), 0.25).min(of_double);
    round.lines > 2
        || round.lines == 1 && (round.has_broken_ring || round.weight > 1.3 * thinnest + 0.05)
}

/// A caption beside the drawing, or the dot or word from which the start's arrow comes.
fn is_harmless(blob: &Blob, sketch: &Sketch, drawing: Rect, height: f64) -> bool {
    let (bounds, unit) = (blob.bounds, sketch.canvas.unit);
    let lines = || sketch.arrows.iter().map(|arrow| &arrow.line);
    let gap = |line: &Line| line.gap_to(bounds);
    let to_moves = lines()
        .filter(|line| line.states[0].is_some())
        .map(gap)
        .fold(f64::INFINITY, f64::min);
    let is_at_state = |round: &Round| {
        let is_near = |point: Point| round.oval.gap_to(point) < 0.3 * unit;
        round.oval.bounds().inflate(unit, unit).overlaps(bounds)
            && blob.pixels().map(point_of).any(is_near)
    };
    if sketch.rounds.iter().any(is_at_state) {
        return false;
    }
    let is_at_tail = |line: &Line| {
        let tail = line.ends()[0];
        let is_behind = (bounds.center() - tail).dot(line.ends()[1] - tail)
            < 0.25 * tail.distance_squared(line.ends()[1]);
        let is_long = bounds.width() > 2.5 * height;
        gap(line) < (REACH * height).min(to_moves)
            && (is_behind || is_long)
            && bounds.size().min_side() < 2.2 * height
    };
    let is_outside = !drawing.contains(bounds.center()) || bounds.contains_rect(drawing);
    let is_far = || {
        let is_clear = |point: Point| {
            lines()
                .all(|line| line.gap_to(Rect::from_origin_size(point, (0.0, 0.0))) > REACH * height)
        };
        to_moves > REACH * height
            || blob.size() > 8.0 * height && blob.pixels().step_by(3).map(point_of).all(is_clear)
    };
    lines()
        .filter(|line| line.states[0].is_none())
        .any(is_at_tail)
        || is_outside && is_far()
}
