//! From a machine to its diagram.

use std::collections::BTreeMap;

use super::geometry::{Curve, Rect};
use super::parts::{Arrow, Diagram, Route, State, text_width};
use super::place::place_states;
use super::route::route_arrows;
use crate::automata::{Nfa, StateId};
use crate::machine::{Machine, Point};
use crate::text::escape::visible;
use crate::text::phrase::clipped;

const MOST_STATES: usize = 40;
const MOST_ARROWS: usize = 160;
const LEAST_RADIUS: f64 = 21.0;

/// `None` if the machine is too large to draw. An expression is drawn as its ε-NFA.
pub(crate) fn lay_out(machine: &Machine) -> Option<Diagram> {
    let states = unplaced_states(machine)?;
    let arrows = arrows(machine, states.len())?;
    let mut diagram = Diagram { states, arrows };
    place_states(&mut diagram, &machine.positions);
    for _ in 0..10 {
        let labels_are_free = route_arrows(&mut diagram);
        if labels_are_free {
            break;
        }
        // Labels keep their size, so spreading the states makes room for them.
        for state in &mut diagram.states {
            state.centre = state.centre * 1.2;
        }
    }
    Some(diagram)
}

/// The states that a diagram shows, with their names and sizes. `None` if there are too many.
pub(super) fn unplaced_states(machine: &Machine) -> Option<Vec<State>> {
    let count = match machine.named_states {
        0 => machine.nfa.state_count(),
        named => named,
    };
    let states = StateId::range(count).map(|id| state(machine, id));
    (count <= MOST_STATES).then(|| states.collect())
}

/// A place for every state, hidden ones too, all to the right of and below the origin.
pub(crate) fn positions(machine: &Machine) -> Vec<Point> {
    let Some(diagram) = lay_out(&machine.with_moves(machine.nfa.clone())) else {
        return grid(machine.nfa.state_count(), 120.0);
    };
    let corner = diagram.bounds().grown(20.0).least;
    let states = diagram.states.iter();
    states.map(|state| state.centre - corner).collect()
}

/// Places in rows, for a machine that is too large to lay out.
pub(crate) fn grid(count: usize, step: f64) -> Vec<Point> {
    let columns = count.isqrt();
    let cell = |number: usize| {
        let column = 1 + number % columns;
        let row = 1 + number / columns;
        Point::new(column as f64, row as f64) * step
    };
    (0..count).map(cell).collect()
}

/// The symbols between each two states, ε first.
pub(crate) fn merged_edges(nfa: &Nfa) -> BTreeMap<(StateId, StateId), Vec<&str>> {
    let mut merged = BTreeMap::<_, Vec<_>>::new();
    for edge in nfa.edges() {
        let symbol = edge.symbol.map_or("ε", |id| nfa.alphabet().name(id));
        merged.entry((edge.from, edge.to)).or_default().push(symbol);
    }
    merged
}

/// A state that has its size, and no place yet.
fn state(machine: &Machine, id: StateId) -> State {
    let name = clipped(&visible(machine.name(id)), 20).into_owned();
    let accepting = machine.nfa.is_accepting(id);
    let padding = if accepting { 10.0 } else { 6.0 };
    State {
        radius: (text_width(&name) / 2.0 + padding).max(LEAST_RADIUS),
        name,
        centre: Point::default(),
        accepting,
        entry: machine.nfa.is_start(id).then(Point::default),
    }
}

/// The arrows among the first `count` states, with no routes yet. `None` if too many.
fn arrows(machine: &Machine, count: usize) -> Option<Vec<Arrow>> {
    let mut merged = merged_edges(&machine.nfa);
    merged.retain(|(from, to), _| from.index() < count && to.index() < count);
    for edge in &machine.long_edges {
        let labels = merged.entry((edge.from, edge.to)).or_default();
        labels.push(&edge.label);
    }
    if merged.len() > MOST_ARROWS {
        return None;
    }
    let mut arrows = Vec::new();
    for ((from, to), symbols) in merged {
        arrows.push(Arrow {
            from: from.index(),
            to: to.index(),
            label: label(&symbols),
            route: Route::Loop(Point::default()),
            curve: Curve::default(),
            label_box: Rect::default(),
        });
    }
    Some(arrows)
}

/// `a,b,c,d,e` is shown as `a–e`.
fn label(symbols: &[&str]) -> String {
    let are_consecutive = |a: &&str, b: &&str| match (a.as_bytes(), b.as_bytes()) {
        (&[a], &[b]) => a + 1 == b,
        _ => false,
    };
    let shortened = |run: &[&str]| match run {
        [first, .., last] if run.len() >= 5 => format!("{first}–{last}"),
        _ => run.join(","),
    };
    let runs: Vec<_> = symbols.chunk_by(are_consecutive).map(shortened).collect();
    let label = runs.join(",").replace(' ', "␣");
    clipped(&visible(&label), 48).into_owned()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::naive::{any_dfa, any_nfa, seeded};

    fn any_places() -> impl Strategy<Value = Option<Vec<Point>>> {
        let point = (0.0..400.0, 0.0..300.0).prop_map(|(x, y)| Point { x, y });
        prop::option::of(prop::collection::vec(point, 15))
    }

    proptest! {
        #![proptest_config(seeded(150))]

        #[test]
        fn no_label_lies_on_another_or_on_a_state(
            nfa in prop_oneof![any_nfa(15), any_dfa(15, 1.0)],
            places in any_places(),
        ) {
            let mut machine = Machine::numbered(nfa);
            machine.positions = places.unwrap_or_default();
            machine.positions.truncate(machine.nfa.state_count());
            let diagram = lay_out(&machine).unwrap();
            for (number, arrow) in diagram.arrows.iter().enumerate() {
                for other in &diagram.arrows[..number] {
                    prop_assert!(!other.label_box.overlaps(arrow.label_box));
                }
                for state in &diagram.states {
                    prop_assert!(!arrow.label_box.is_within(state.radius, state.centre));
                }
            }
        }
    }
}
