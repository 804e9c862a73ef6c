//! Diagrams for pages, each laid out once.
//!
//! An answer stands on the class's page and on its author's, and many answers differ only in the
//! names of their states.

use std::sync::Arc;

use super::layout::{lay_out, unplaced_states};
use super::svg::Drawing;
use crate::automata::{Nfa, StateId};
use crate::machine::Machine;
use crate::parallel::Memo;

/// All that a layout depends on. Lengths stand as their bits.
#[derive(PartialEq, Eq, Hash)]
struct Shape {
    nfa: Nfa,
    radii: Vec<u64>,
    positions: Vec<[u64; 2]>,
    long_edges: Vec<(StateId, String, StateId)>,
}

/// The drawings made so far. `None` is a machine with too many arrows.
#[derive(Default)]
pub(crate) struct Drawings(Memo<Shape, Option<Arc<Drawing>>>);

impl Drawings {
    /// SVG for a page that has [`super::STYLE`]. `None` if the machine is too large to draw.
    pub fn svg(&self, machine: &Machine) -> Option<String> {
        let states = unplaced_states(machine)?;
        let (positions, long_edges) = (machine.positions.iter(), machine.long_edges.iter());
        let shape = Shape {
            nfa: machine.nfa.clone(),
            radii: states.iter().map(|state| state.radius.to_bits()).collect(),
            positions: positions
                .map(|point| [point.x.to_bits(), point.y.to_bits()])
                .collect(),
            long_edges: long_edges
                .map(|edge| (edge.from, edge.label.clone(), edge.to))
                .collect(),
        };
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
    }
}
