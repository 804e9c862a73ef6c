//! Diagrams for pages, each laid out once.
//!
//! An answer stands on the class's page and on its author's, and many answers differ only in the
//! names of their states.

use std::sync::Arc;

use super::layout::{lay_out, unplaced_states};
use super::parts::State;
use super::svg::Drawing;
use crate::automata::{Alphabet, Edge, StateId};
use crate::machine::Machine;
use crate::parallel::Memo;

/// All that a layout depends on. Lengths stand as their bits.
#[derive(PartialEq, Eq, Hash)]
struct Shape {
    alphabet: Alphabet,
    /// Each as its two ends and its symbol, where 0 is ε. Plain numbers are quickly compared.
    moves: Vec<[usize; 3]>,
    /// Each as its radius, whether it is a start, and whether it accepts.
    states: Vec<[u64; 3]>,
    positions: Vec<[u64; 2]>,
    long_edges: Vec<(StateId, String, StateId)>,
}

impl Shape {
    fn of(machine: &Machine, states: &[State]) -> Self {
        let mut moves = Vec::with_capacity(machine.nfa.edge_count());
        for Edge { from, symbol, to } in machine.nfa.edges() {
            let symbol = symbol.map_or(0, |id| id.index() + 1);
            moves.push([from.index(), to.index(), symbol]);
        }
        let looks = |state: &State| {
            let (is_start, accepts) = (state.entry.is_some(), state.accepting);
            [state.radius.to_bits(), is_start.into(), accepts.into()]
        };
        let (positions, long_edges) = (machine.positions.iter(), machine.long_edges.iter());
        Self {
            alphabet: machine.nfa.alphabet().clone(),
            moves,
            states: states.iter().map(looks).collect(),
            positions: positions
                .map(|point| [point.x.to_bits(), point.y.to_bits()])
                .collect(),
            long_edges: long_edges
                .map(|edge| (edge.from, edge.label.clone(), edge.to))
                .collect(),
        }
    }
}

/// The drawings made so far. `None` is a machine with too many arrows.
#[derive(Default)]
pub(crate) struct Drawings(Memo<Shape, Option<Arc<Drawing>>>);

impl Drawings {
    /// SVG for a page that has [`super::STYLE`]. `None` if the machine is too large to draw.
    pub fn svg(&self, machine: &Machine) -> Option<String> {
        let states = unplaced_states(machine)?;
        let shape = Shape::of(machine, &states);
        let draw = || Some(Arc::new(Drawing::inline(&lay_out(machine)?)));
        Some(self.0.get(shape, draw)?.with_names_of(&states))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::naive::{any_nfa, seeded};
    use crate::machine::{Names, Point};

    proptest! {
        #![proptest_config(seeded(60))]

        #[test]
        fn a_kept_drawing_is_the_one_that_would_be_made(nfa in any_nfa(5)) {
            let drawings = Drawings::default();
            let cases = [("q", false), ("<", false), ("a long name", false), ("q", true)];
            for (stem, is_placed) in cases {
                let mut names = Names::default();
                let mut positions = Vec::new();
                for number in 0..nfa.state_count() {
                    names.push(&format!("{stem}{number}"));
                    positions.push(Point::new(0.0, 100.0 * number as f64));
                }
                let mut machine = Machine::new(nfa.clone(), names);
                machine.positions = if is_placed { positions } else { Vec::new() };
                prop_assert_eq!(drawings.svg(&machine), Drawings::default().svg(&machine));
            }
        }

        #[test]
        fn machines_that_differ_in_one_thing_share_no_drawing(nfa in any_nfa(5)) {
            let flipped = nfa.accepting().iter().map(|accepts| !accepts);
            let others = Alphabet::from_iter((0..nfa.alphabet().len()).map(|at| format!("s{at}")));
            let in_order = Vec::from_iter(others.ids().map(Some));
            let backwards = Vec::from_iter(in_order.iter().rev().copied());
            let variants = [
                nfa.with_starts(nfa.states().collect()),
                nfa.with_accepting(flipped.collect()),
                nfa.renamed(&others, &in_order),
                nfa.renamed(&others, &backwards),
                nfa,
            ];
            let drawings = Drawings::default();
            for machine in variants.map(Machine::numbered) {
                prop_assert_eq!(drawings.svg(&machine), Drawings::default().svg(&machine));
            }
        }
    }
}
