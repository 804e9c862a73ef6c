//! State diagrams: where states, arrows and labels go, and the SVG of that.
//!
//! Layout uses only arithmetic and square roots, which give the same bits on every machine.

mod geometry;
mod place;
mod route;
mod svg;

use std::collections::BTreeMap;

use unicode_width::UnicodeWidthStr;

pub(crate) use svg::{STYLE, inline_svg, standalone_svg};

use super::phrase::{clipped, visible};
use super::{Machine, Point};
use crate::automata::{Nfa, StateId};
use geometry::Rect;

const MOST_STATES: usize = 40;
const MOST_ARROWS: usize = 160;
/// Of the 13-pixel monospace font that the style sheet asks for.
const CHARACTER_WIDTH: f64 = 7.9;

pub(super) struct State {
    pub name: String,
    pub centre: Point,
    pub radius: f64,
    pub accepting: bool,
    /// The direction that the start arrow comes from.
    pub entry: Option<Point>,
}

#[derive(Clone, Copy)]
pub(super) enum Route {
    Loop(Point),
    /// `bend` is how far left the control point lies, as a share of the distance.
    Curve {
        bend: f64,
        label_at: f64,
        label_on_left: bool,
    },
}

pub(super) struct Arrow {
    from: usize,
    to: usize,
    label: String,
    pub route: Route,
    /// A cubic Bézier curve from rim to rim.
    curve: [Point; 4],
    label_box: Rect,
}

pub(super) struct Diagram {
    pub states: Vec<State>,
    pub arrows: Vec<Arrow>,
}

/// The symbols between each two states, ε first.
pub(super) fn merged_edges(nfa: &Nfa) -> BTreeMap<(StateId, StateId), Vec<&str>> {
    let mut merged = BTreeMap::<_, Vec<_>>::new();
    for edge in nfa.edges() {
        merged
            .entry((edge.from, edge.to))
            .or_default()
            .push(edge.symbol.map_or("ε", |id| nfa.alphabet().name(id)));
    }
    merged
}

/// `a,b,c,d,e` is shown as `a–e`.
fn label(symbols: &[&str]) -> String {
    let follows =
        |a: &&str, b: &&str| matches!((a.as_bytes(), b.as_bytes()), (&[a], &[b]) if a + 1 == b);
    let run = |run: &[&str]| {
        if let [first, _, _, _, .., last] = run {
            format!("{first}–{last}")
        } else {
            run.join(",")
        }
    };
    let runs: Vec<_> = symbols.chunk_by(follows).map(run).collect();
    clipped(&visible(&runs.join(",").replace(' ', "␣")), 48).into_owned()
}

impl Diagram {
    /// `None` if the machine is too large to draw. An expression is drawn as its ε-NFA.
    pub fn of(machine: &Machine) -> Option<Self> {
        let nfa = &machine.nfa;
        let count = if machine.named_states == 0 {
            nfa.state_count()
        } else {
            machine.named_states
        };
        if count > MOST_STATES {
            return None;
        }
        let mut merged = merged_edges(nfa);
        merged.retain(|(from, to), _| from.index() < count && to.index() < count);
        machine.long_edges.iter().for_each(|edge| {
            merged
                .entry((edge.from, edge.to))
                .or_default()
                .push(&edge.label)
        });
        if merged.len() > MOST_ARROWS {
            return None;
        }
        let arrow = |((from, to), symbols): ((StateId, StateId), Vec<&str>)| Arrow {
            from: from.index(),
            to: to.index(),
            label: label(&symbols),
            route: Route::Loop(Point::default()),
            curve: Default::default(),
            label_box: Rect::default(),
        };
        let state = |state| {
            let (name, accepting) = (
                clipped(&visible(machine.name(state)), 20).into_owned(),
                nfa.is_accepting(state),
            );
            let radius = (name.width() as f64 * CHARACTER_WIDTH / 2.0
                + if accepting { 10.0 } else { 6.0 })
            .max(21.0);
            State {
                name,
                centre: Point::default(),
                radius,
                accepting,
                entry: nfa.is_start(state).then(Point::default),
            }
        };
        let mut diagram = Self {
            states: StateId::range(count).map(state).collect(),
            arrows: merged.into_iter().map(arrow).collect(),
        };
        place::place(&mut diagram, &machine.positions);
        // Labels keep their size, so spreading the states makes room for them.
        for _ in 0..10 {
            if route::route(&mut diagram) {
                break;
            }
            diagram
                .states
                .iter_mut()
                .for_each(|state| state.centre = state.centre * 1.2);
        }
        Some(diagram)
    }

    fn bounds(&self) -> Rect {
        let states = self
            .states
            .iter()
            .map(|state| Rect::around(state.centre, 2.0 * state.radius, 2.0 * state.radius));
        let points = self
            .states
            .iter()
            .filter_map(route::entry_line)
            .flatten()
            .chain(
                self.arrows
                    .iter()
                    .flat_map(|arrow| geometry::samples(arrow.curve)),
            );
        let boxes = states
            .chain(self.arrows.iter().map(|arrow| arrow.label_box))
            .chain(points.map(|point| Rect::around(point, 0.0, 0.0)));
        boxes.reduce(Rect::union).unwrap_or_default().grown(10.0)
    }
}

/// A place for every state, hidden ones too, all to the right of and below the origin.
pub(super) fn positions(machine: &Machine) -> Vec<Point> {
    let Some(diagram) = Diagram::of(&machine.with_moves(machine.nfa.clone())) else {
        let columns = machine.nfa.state_count().isqrt();
        let cell = |state: usize| {
            Point {
                x: (1 + state % columns) as f64,
                y: (1 + state / columns) as f64,
            } * 120.0
        };
        return (0..machine.nfa.state_count()).map(cell).collect();
    };
    let corner = diagram.bounds().grown(20.0).least;
    diagram
        .states
        .iter()
        .map(|state| state.centre - corner)
        .collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::naive::{any_dfa, any_nfa, seeded};

    proptest! {
        #![proptest_config(seeded(150))]

        #[test]
        fn no_label_lies_on_another_or_on_a_state(
            nfa in prop_oneof![any_nfa(15), any_dfa(15, 1.0)],
            places in prop::option::of(prop::collection::vec((0.0..400.0, 0.0..300.0), 15)),
        ) {
            let positions = places.unwrap_or_default().into_iter().take(nfa.state_count()).map(|(x, y)| Point { x, y }).collect();
            let diagram = Diagram::of(&Machine { positions, ..Machine::numbered(nfa) }).unwrap();
            for (number, arrow) in diagram.arrows.iter().enumerate() {
                prop_assert!(diagram.arrows[..number].iter().all(|other| !other.label_box.overlaps(arrow.label_box)));
                prop_assert!(diagram.states.iter().all(|state| arrow.label_box.distance(state.centre) >= state.radius));
            }
        }
    }
}
