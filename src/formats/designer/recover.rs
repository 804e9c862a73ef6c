//! From shapes to the machine that they show.

use super::arrows::{Arrow, attach_labels, with_heads};
use super::shapes::{Circle, Nearest, Shapes, Text, nearest, unclear};
use crate::automata::StateId;
use crate::machine::{Draft, Machine, Point};
use crate::notation::label::means_start;
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, message};

pub(super) const HOW_TO_START: &str =
    "in the Designer, hold shift and drag from an empty place to the start state";

/// Rings, and the name, have the centre of their state to within this.
const CENTRE_REACH: f64 = 4.0;
/// From the end of a line to the outline of its state.
const END_REACH: f64 = 8.0;
/// From the tip of a start mark to the outline of its state.
const MARK_REACH: f64 = 30.0;
const END_MARGIN: f64 = 1.0;

/// A state as it is drawn.
struct Disc<'a> {
    outline: &'a Circle,
    has_ring: bool,
    name: Option<&'a Text>,
}

/// The machine in a drawing.
pub(super) fn recover(shapes: &Shapes, mut draft: Draft) -> Result<Machine, Finding> {
    let mut discs = discs(&shapes.circles)?;
    let labels = take_names(&shapes.texts, &mut discs);
    for disc in &discs {
        let name = disc.name.map_or("", |name| &name.printed);
        let state = draft.drawn_state(name, disc.outline.offset)?;
        if disc.has_ring {
            draft.accept(state);
        }
    }
    let is_free = |point| matches!(touched_by(point, &discs), Nearest::None);
    let mut arrows = with_heads(shapes, is_free)?;
    attach_labels(&labels, &mut arrows, &mut draft)?;
    for arrow in &arrows {
        add_arrow(arrow, &discs, &mut draft)?;
    }
    for mark in &shapes.start_marks {
        draft.start(state_near(mark.tip, &discs, mark.offset)?);
    }
    let mut machine = draft.finish(HOW_TO_START)?;
    machine.positions = discs.iter().map(|disc| disc.outline.centre).collect();
    Ok(machine)
}

/// Circles round one centre are one state, which accepts.
fn discs(circles: &[Circle]) -> Result<Vec<Disc<'_>>, Finding> {
    let mut discs: Vec<Disc> = Vec::new();
    for circle in circles {
        let has_same_centre =
            |disc: &&mut Disc| (disc.outline.centre - circle.centre).length() < CENTRE_REACH;
        let Some(disc) = discs.iter_mut().find(has_same_centre) else {
            discs.push(Disc {
                outline: circle,
                has_ring: false,
                name: None,
            });
            continue;
        };
        if (disc.outline.radius - circle.radius).abs() < 1.0 {
            return Err(unclear("this state lies on top of another", circle.offset));
        }
        disc.has_ring = true;
        if circle.radius > disc.outline.radius {
            disc.outline = circle;
        }
    }
    Ok(discs)
}

/// Gives each state the text at its centre, and returns the other texts.
fn take_names<'a>(texts: &'a [Text], discs: &mut [Disc<'a>]) -> Vec<&'a Text> {
    let mut others = Vec::new();
    for text in texts {
        let is_named = |disc: &&mut Disc| {
            disc.name.is_none() && text.distance_to(disc.outline.centre) < CENTRE_REACH
        };
        match discs.iter_mut().find(is_named) {
            Some(disc) => disc.name = Some(text),
            None => others.push(text),
        }
    }
    others
}

fn touched_by(point: Point, discs: &[Disc]) -> Nearest {
    let outlines = discs.iter().map(|disc| disc.outline);
    let misses = outlines.map(|circle| ((point - circle.centre).length() - circle.radius).abs());
    nearest(misses, END_REACH, END_MARGIN)
}

fn state_at(point: Point, discs: &[Disc], offset: usize) -> Result<Option<StateId>, Finding> {
    match touched_by(point, discs) {
        Nearest::None => Ok(None),
        Nearest::One(index) => Ok(Some(StateId::new(index))),
        Nearest::Several => Err(unclear("an end of this arrow touches two states", offset)),
    }
}

fn state_at_tip(tip: Point, discs: &[Disc], offset: usize) -> Result<StateId, Finding> {
    let state = state_at(tip, discs, offset)?;
    state.ok_or_else(|| unclear("this arrow points at no state", offset))
}

/// A start mark is placed by hand, and may stop well short of its state.
fn state_near(tip: Point, discs: &[Disc], offset: usize) -> Result<StateId, Finding> {
    let outlines = discs.iter().map(|disc| disc.outline);
    let gaps = outlines.map(|circle| ((tip - circle.centre).length() - circle.radius).max(0.0));
    match nearest(gaps, MARK_REACH, MARK_REACH / 2.0) {
        Nearest::One(index) => Ok(StateId::new(index)),
        _ => state_at_tip(tip, discs, offset),
    }
}

fn add_arrow(arrow: &Arrow, discs: &[Disc], draft: &mut Draft) -> Result<(), Finding> {
    let offset = arrow.stroke.offset;
    let [first, second] = arrow.stroke.ends;
    let (tail, tip) = match arrow.has_head {
        [false, true] => (first, second),
        [true, false] => (second, first),
        [false, false] => return Err(unclear("this line has no arrowhead", offset)),
        [true, true] => return Err(unclear("this line has a head at each end", offset)),
    };
    let to = state_at_tip(tip, discs, offset)?;
    let says_start = |label: &&Text| means_start(&label.printed);
    let Some(from) = state_at(tail, discs, offset)? else {
        draft.start(to);
        for label in &arrow.labels {
            check_start_label(&label.printed, label.offset, draft);
        }
        return Ok(());
    };
    if arrow.labels.is_empty() {
        return draft.unlabelled_edge(from, to, offset);
    }
    if arrow.labels.iter().all(says_start) {
        // Its tail touches a state by chance.
        draft.start(to);
        return Ok(());
    }
    for label in &arrow.labels {
        draft.edge(from, &label.printed, to, label.offset)?;
    }
    Ok(())
}

/// A symbol on an arrow from nowhere may mean that its tail has missed a state.
pub(super) fn check_start_label(label: &str, offset: usize, draft: &mut Draft) {
    if !means_start(label) {
        let message = message!(
            "the arrow with the label {} comes from no state, and is read as marking the start",
            quoted(label)
        );
        draft.warn(Finding::warning(Code::UnclearDrawing, message).at(offset));
    }
}
