//! All the steps in turn, and the graph that they give.

use std::sync::Arc;

use kurbo::Point;

use super::doubts::{Doubt, Unsure, doubts_of, may_have_ring};
use super::labels::{Labeller, Labelling, Style};
use super::names::name_in;
use super::overlay::Overlay;
use super::pixels::Pixels;
use super::shade::shade_of;
use super::sketch::Sketch;
use super::spelling::Speller;
use super::words::Rest;
use crate::automata::Alphabet;
use crate::drawing::arrows::Arrow;
use crate::drawing::assemble::Diagram;
use crate::drawing::disc::Disc;
use crate::drawing::doubt::near;
use crate::drawing::ink::Text;
use crate::text::graph::Graph;
use crate::text::{Code, Finding, Piece, Source, message};

/// More doubts are lit, but not put in words.
const MOST_DOUBTS_TOLD: usize = 4;

/// The machine that a picture most likely shows.
pub(crate) struct Tracing {
    graph: Graph,
    /// If there are none, all the ink in the drawing is accounted for.
    pub doubts: Vec<Finding>,
    overlay: Overlay,
}

impl Tracing {
    /// `None` if the picture shows no machine over the alphabet, or none that a tool drew. It
    /// adds the `steps` that it has taken along lines, which are most of its work.
    pub fn of(pixels: &Pixels, alphabet: &Alphabet, steps: &mut usize) -> Option<Self> {
        let sketch = Sketch::of(shade_of(pixels), steps)?;
        let rest = Rest::of(&sketch)?;
        let labelling = labelling_of(&sketch, &rest, &Speller::new(alphabet));
        let mut doubts = doubts_of(&sketch, &labelling, rest.height);
        doubts.extend(pixels.is_drawn_over.then(|| Doubt {
            unsure: Unsure::DrawnOver,
            bounds: sketch.bounds(),
        }));
        let moves = sketch
            .arrows
            .iter()
            .filter(|arrow| !arrow.line.is_loose())
            .count();
        let read = labelling
            .labels
            .iter()
            .filter(|own| own.iter().any(|label| label.spelling.is_sure))
            .count();
        (2 * read >= moves && (read > 0 || doubts.is_empty())).then_some(())?;

        let diagram = diagram_of(&sketch, &labelling);
        let mut told: Vec<_> = doubts
            .iter()
            .map(|doubt| finding_of(doubt, &diagram.discs))
            .collect();
        told.dedup_by(|a, b| a.says_the_same_as(b));
        told.truncate(MOST_DOUBTS_TOLD);
        let overlay = Overlay::of(&sketch, &labelling, &diagram.discs, &doubts);
        Some(Self {
            graph: diagram.graph().ok()?,
            doubts: told,
            overlay,
        })
    }

    /// For the reader of drawings.
    pub fn piece(&self) -> Piece {
        let mut graph = self.graph.clone();
        let source = Source::new("", graph.write_out());
        Piece {
            format: Some("drawn"),
            may_be_document: false,
            graph: Some(Arc::new(graph)),
            ..Piece::new(source)
        }
    }

    /// As SVG, over the `pixels` that were traced.
    pub fn drawn_over(&self, pixels: &Pixels) -> String {
        self.overlay.svg(pixels)
    }
}

/// The error for a picture that has no [`Tracing`].
pub(crate) fn untraceable() -> Finding {
    Finding::error(
        Code::NotAnAutomaton,
        "no machine can be traced in the picture, so only a person can read it",
    )
    .help("hand in the machine's own file, or a sharp screenshot")
}

/// JFLAP, which has the triangle, sets its labels along their arrows. Few other tools do.
fn labelling_of(sketch: &Sketch, rest: &Rest, speller: &Speller) -> Labelling {
    let in_style = |style| {
        Labeller {
            sketch,
            rest,
            speller,
            style,
        }
        .labelling()
    };
    let [likelier, other] = match sketch.triangles.iter().any(Option::is_some) {
        true => [Style::Sloped, Style::Upright],
        false => [Style::Upright, Style::Sloped],
    };
    let first = in_style(likelier);
    let second = (!first.is_sure()).then(|| in_style(other));
    second
        .filter(|second| second.worth() > first.worth() + 0.02)
        .unwrap_or(first)
}

/// What is in doubt is given its likeliest meaning, so that a person need only confirm it.
fn diagram_of(sketch: &Sketch, labelling: &Labelling) -> Diagram {
    let has_start = (0..sketch.rounds.len()).any(|state| sketch.is_start(state));
    let names: Vec<_> = sketch
        .rounds
        .iter()
        .map(|round| name_in(round, &sketch.canvas))
        .collect();
    // Of two that are the same, one has been misread.
    let is_unique = |name: &&String| names.iter().filter(|other| other == name).count() == 1;
    let mut discs = Vec::new();
    for (state, round) in sketch.rounds.iter().enumerate() {
        discs.push(Disc {
            radii: round.oval.radii,
            name: names
                .get(state)
                .filter(is_unique)
                .cloned()
                .unwrap_or_default(),
            has_ring: round.lines > 1 || may_have_ring(round, &sketch.rounds),
            is_start: if has_start {
                sketch.is_start(state)
            } else {
                state == 0
            },
            ..Disc::new(round.oval.centre, 0.0, 0)
        });
    }
    let mut arrows = Vec::new();
    for (arrow, labels) in sketch.arrows.iter().zip(&labelling.labels) {
        let ([Some(from), Some(to)], [tail, tip]) = (arrow.line.states, arrow.line.ends()) else {
            continue;
        };
        let on_rim = |state: usize, point: Point| sketch.rounds[state].oval.rim_towards(point);
        let texts = labels.iter().map(|label| {
            Text::centred(
                &label.spelling.text,
                arrow.line.middle(),
                label.spelling.em,
                0,
            )
        });
        arrows.extend(Arrow::between(
            on_rim(from, tail),
            on_rim(to, tip),
            texts.collect(),
            0,
        ));
    }
    Diagram {
        discs,
        arrows,
        texts: Vec::new(),
    }
}

fn finding_of(&Doubt { unsure, bounds }: &Doubt, discs: &[Disc]) -> Finding {
    let message = match unsure {
        Unsure::NoStart | Unsure::SeveralStarts | Unsure::DrawnOver => {
            message!("the picture has {}", unsure.words())
        }
        _ => message!(
            "{}, the picture has {}",
            near(bounds.center(), discs),
            unsure.words()
        ),
    };
    Finding::warning(Code::UnclearTracing, message)
}
