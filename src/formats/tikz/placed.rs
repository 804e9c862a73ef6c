//! Pictures that are drawn by hand, in which only their places say that a line ends at a
//! circle, or that a text is in it.

use kurbo::{Circle as Round, Point, Shape};

use super::drawing::{Drawing, Link, Node};
use super::options::Arrow as Direction;
use crate::drawing::{Arrow, Colour, Diagram, Disc, Ink, Paint, Text, discs_of};
use crate::text::graph::Graph;
use crate::text::{Code, Finding};

/// In centimetres: that of a node whose size is not known, and the size of its font.
const USUAL_RADIUS: f64 = 0.5;
const FONT_SIZE: f64 = 0.35;
/// Smaller circles are dots.
const LEAST_RADIUS: f64 = 0.12;

/// Whether a path draws a circle that may be a state or a ring.
pub(super) fn has_circles(drawing: &Drawing) -> bool {
    drawing
        .circles
        .iter()
        .any(|circle| circle.radius >= LEAST_RADIUS)
}

/// `None` unless the place of everything is known.
pub(super) fn graph_by_places(drawing: &Drawing) -> Option<Result<Graph, Finding>> {
    // Lines that end at nodes need no exact places, unless a text or a bare point is among them.
    let is_exact = drawing
        .links
        .iter()
        .all(|link| !link.labels.is_empty() || link.from.is_none());
    let place_of = |node: &Node| point(node.centre.or(node.position.filter(|_| is_exact)));
    let mut ink = Ink::default();
    let mut rings = Vec::new();
    for circle in drawing
        .circles
        .iter()
        .filter(|own| own.radius >= LEAST_RADIUS)
    {
        let centre = circle
            .node
            .map_or(point(circle.centre), |node| place_of(&drawing.nodes[node]))?;
        let outline = Round::new(centre, circle.radius).to_path(1e-3);
        ink.add(
            &outline,
            Paint::Stroke { width: 0.0 },
            Colour::BLACK,
            circle.offset,
        );
        rings.extend(circle.is_double.then_some(centre));
        ink.check_size(circle.offset).ok()?;
    }
    let mut discs = discs_of(&ink.paths);
    for disc in &mut discs {
        disc.has_ring |= rings.iter().any(|&centre| disc.gap_to(centre) < 0.0);
    }
    for node in &drawing.nodes {
        let name = node.caption.as_deref().unwrap_or(node.id);
        if node.is_state {
            add_state(node, place_of(node)?, name, &mut discs);
        } else if !node.is_empty() {
            ink.add_text(Text::centred(name, place_of(node)?, FONT_SIZE, node.offset));
        }
    }
    let end = |link: &Link, side: usize| match [link.from, link.to][side] {
        Some(node) if !(side == 0 && link.starts_aside) => place_of(&drawing.nodes[node]),
        _ => point(link.points[side]),
    };
    let arrow = |link: &Link| {
        let (first, last) = (end(link, 0)?, end(link, 1)?);
        let label = |label: &String| Text::centred(label, first, FONT_SIZE, link.offset);
        let labels = link.labels.iter().map(label).collect();
        match link.arrow {
            Direction::Forwards => Arrow::between(first, last, labels, link.offset),
            Direction::Backwards => Arrow::between(last, first, labels, link.offset),
            Direction::Both => None,
        }
    };
    if discs.is_empty() || discs.len() + ink.texts.len() + drawing.links.len() > 1000 {
        return None;
    }
    let arrows = drawing.links.iter().map(arrow).collect::<Option<_>>()?;
    let graph = Diagram {
        discs,
        arrows,
        texts: ink.texts,
    }
    .graph();
    // A text that seems to be near no line may be near one that bends.
    let has_loose_text = graph.as_ref().is_ok_and(|graph| !graph.doubts.is_empty());
    (has_circles(drawing) || !has_loose_text).then_some(())?;
    Some(graph.map(|graph| with_doubt_of_loose_labels(graph, drawing)))
}

fn point(place: Option<crate::machine::Point>) -> Option<Point> {
    place.map(|own| Point::new(own.x, own.y))
}

/// A circle that is drawn on a state is its ring.
fn add_state(node: &Node, centre: Point, name: &str, discs: &mut Vec<Disc>) {
    let ring = discs
        .iter()
        .position(|disc| disc.centre.distance(centre) < LEAST_RADIUS);
    let mut disc = Disc::new(centre, USUAL_RADIUS, node.offset);
    disc.has_ring = ring.map(|ring| discs.remove(ring)).is_some() || node.accepting;
    (disc.name, disc.is_start) = (name.to_owned(), node.initial);
    discs.push(disc);
}

/// How a line bends is not known here, so a text may be nearer to another than it seems.
fn with_doubt_of_loose_labels(mut graph: Graph, drawing: &Drawing) -> Graph {
    let is_loose = |offset: &usize| drawing.links.iter().all(|link| link.offset != *offset);
    if let Some(offset) = graph.moves.iter().map(|step| step.offset).find(is_loose) {
        let message = "this text stands loose, and is taken for the label of the nearest line";
        graph
            .doubts
            .push(Finding::warning(Code::UnclearDrawing, message).at(offset));
    }
    graph
}
