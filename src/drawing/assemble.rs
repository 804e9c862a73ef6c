//! From states and arrows to a graph, with a doubt for all that is not accounted for.

use super::arrows::{Arrow, arrows_of};
use super::disc::{Disc, unit_of};
use super::doubt::{caveat, near, unclear};
use super::ink::{Ink, Text};
use super::labels::{attach, take_names};
use super::shapes::Shapes;
use crate::notation::label::means_start;
use crate::text::graph::{DrawnMove, DrawnState, Graph};
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, message};

/// That of a state in nerode's own diagrams, to which positions are scaled.
const USUAL_RADIUS: f64 = 30.0;

/// A drawing whose arrows have their heads.
pub(crate) struct Diagram {
    pub discs: Vec<Disc>,
    /// In the order of painting.
    pub arrows: Vec<Arrow>,
    /// Names and labels that are not yet known to be which.
    pub texts: Vec<Text>,
}

impl Diagram {
    /// The error is for a path that is no part of a state or an arrow.
    pub fn of(ink: Ink) -> Result<Self, Finding> {
        let mut shapes = Shapes::of(&ink);
        if shapes.discs.is_empty() {
            return Err(Finding::error(
                Code::UnclearDrawing,
                "the drawing has no round states",
            ));
        }
        let texts = take_names(ink.texts, &mut shapes.discs);
        let unit = unit_of(&shapes.discs);
        let arrows = arrows_of(&mut shapes, unit)?;
        let is_stray = |dot: &&Disc| {
            arrows
                .iter()
                .all(|arrow| dot.gap_to(arrow.tail.point) > 0.2 * unit)
                && shapes
                    .discs
                    .iter()
                    .all(|disc| dot.pen.is_some() || disc.gap_to(dot.centre) > 0.0)
        };
        let dots = shapes
            .dots
            .iter()
            .filter(is_stray)
            .map(|dot| (dot.centre, dot.offset));
        let others = shapes
            .others
            .iter()
            .map(|path| (path.points[0], path.offset));
        if let Some((point, offset)) = others.chain(dots).next() {
            let place = near(point, &shapes.discs);
            return Err(unclear(
                message!("a mark {} is no part of a state or an arrow", place),
                offset,
            ));
        }
        Ok(Self {
            discs: shapes.discs,
            arrows,
            texts,
        })
    }

    /// Follows each arrow from its tail to its tip.
    pub fn graph(mut self) -> Result<Graph, Finding> {
        let texts = take_names(std::mem::take(&mut self.texts), &mut self.discs);
        let unit = unit_of(&self.discs);
        let tail_of = |arrow: &Arrow| arrow.tail.touched(&self.discs, unit, arrow.line.offset);
        let tails: Vec<_> = self.arrows.iter().map(tail_of).collect::<Result<_, _>>()?;
        let is_move: Vec<_> = tails.iter().map(Option::is_some).collect();
        let mut graph = Graph {
            states: self.discs.iter().map(|disc| state_of(disc, unit)).collect(),
            moves: Vec::new(),
            doubts: attach(texts, &mut self.arrows, &is_move, unit),
        };
        for (arrow, from) in self.arrows.iter().zip(tails) {
            self.follow(arrow, from, unit, &mut graph)?;
        }
        self.check_overlaps()?;
        graph.doubts.extend(self.other_marking(&graph));
        Ok(graph)
    }

    /// Adds an arrow as moves or as the start's mark. Its tail touches the state `from`.
    fn follow(
        &self,
        arrow: &Arrow,
        from: Option<usize>,
        unit: f64,
        graph: &mut Graph,
    ) -> Result<(), Finding> {
        let (discs, offset) = (&self.discs, arrow.line.offset);
        let place = || near(arrow.tip.point, discs);
        let to = arrow
            .tip
            .touched(discs, unit, offset)?
            .or_else(|| arrow.tip.pointed_at(discs, unit));
        let to =
            to.ok_or_else(|| unclear(message!("an arrow {} points at no state", place()), offset))?;
        let labels: Vec<_> = arrow
            .labels
            .iter()
            .filter(|label| !means_start(&label.printed))
            .collect();
        let behind = || {
            arrow
                .tail
                .pointed_at(discs, unit)
                .filter(|_| !labels.is_empty())
        };
        // The tail of a start arrow may touch a state by chance, or be too short to leave its own.
        let is_stub = from == Some(to) && arrow.line.points.len() == 2;
        let is_start = labels.is_empty() && (is_stub || !arrow.labels.is_empty());
        let Some(from) = from.or_else(behind).filter(|_| !is_start) else {
            graph.states[to].is_start = true;
            let doubts = labels
                .iter()
                .filter_map(|label| check_start_label(&label.printed, label.offset));
            graph.doubts.extend(doubts);
            return Ok(());
        };
        let step = |label, offset| DrawnMove {
            from,
            to,
            label,
            offset,
        };
        if labels.is_empty() {
            graph.moves.push(step(None, offset));
        }
        for label in labels {
            // A long list goes on in the next line.
            let symbols = label
                .printed
                .strip_suffix(',')
                .filter(|rest| !rest.is_empty() && arrow.labels.len() > 1);
            graph.moves.push(step(
                Some(symbols.unwrap_or(&label.printed).to_owned()),
                label.offset,
            ));
        }
        Ok(())
    }

    /// A round that overlaps a state may be a loop, or a ring that has slipped.
    fn check_overlaps(&self) -> Result<(), Finding> {
        for (number, disc) in self.discs.iter().enumerate() {
            let overlaps = |other: &Disc| {
                let gap = disc.gap_to(other.centre).min(other.gap_to(disc.centre));
                let is_bare = disc.name.is_empty() != other.name.is_empty();
                gap < 0.0 || is_bare && gap < 0.9 * disc.radius().min(other.radius())
            };
            let overlapping = self.discs[..number]
                .iter()
                .any(overlaps)
                .then_some(disc.offset);
            if let Some(offset) = disc.odd_round.or(overlapping) {
                let place = near(disc.centre, &self.discs);
                return Err(unclear(
                    message!("a circle {} lies on top of another", place),
                    offset,
                ));
            }
        }
        Ok(())
    }

    /// Where no state has a ring, or none an arrow, a colour or a thick line may stand for that.
    fn other_marking(&self, graph: &Graph) -> Option<Finding> {
        let has_both = graph.states.iter().any(|own| own.accepts)
            && graph.states.iter().any(|own| own.is_start);
        let plain: Vec<_> = self.discs.iter().filter(|disc| !disc.has_ring).collect();
        let odd = plain
            .iter()
            .find(|disc| (disc.pen, disc.fill) != (plain[0].pen, plain[0].fill))?;
        let message =
            "some states have another colour or line, which may mark them as starting or accepting";
        (!has_both).then(|| caveat(message, odd.offset))
    }
}

fn state_of(disc: &Disc, unit: f64) -> DrawnState {
    DrawnState {
        name: disc.name.clone(),
        position: [disc.centre.x, disc.centre.y].map(|length| length * (USUAL_RADIUS / unit)),
        is_start: disc.is_start,
        accepts: disc.has_ring,
        offset: disc.offset,
    }
}

/// A symbol on an arrow from nowhere may mean that its tail has missed a state.
pub(crate) fn check_start_label(label: &str, offset: usize) -> Option<Finding> {
    let message = message!(
        "the arrow with the label {} comes from no state, and is read as marking the start",
        quoted(label)
    );
    (!means_start(label)).then(|| caveat(message, offset))
}
