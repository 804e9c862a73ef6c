//! From a graph to its machine.

use crate::automata::StateId;
use crate::machine::{Draft, Machine, Point};
use crate::text::graph::Graph;
use crate::text::{Finding, Severity};

/// Reads the labels. `how_to_start` says how the start is marked in the program that drew it.
pub(crate) fn machine_of(
    graph: &Graph,
    mut draft: Draft,
    how_to_start: &'static str,
) -> Result<Machine, Finding> {
    if let Some(error) = graph
        .doubts
        .iter()
        .find(|doubt| doubt.severity == Severity::Error)
    {
        return Err(error.clone());
    }
    graph
        .doubts
        .iter()
        .for_each(|doubt| draft.warn(doubt.clone()));
    for drawn in &graph.states {
        let state = draft.drawn_state(&drawn.name, drawn.offset)?;
        if drawn.is_start {
            draft.start(state);
        }
        if drawn.accepts {
            draft.accept(state);
        }
    }
    for step in &graph.moves {
        let [from, to] = [step.from, step.to].map(StateId::new);
        match &step.label {
            Some(label) => draft.edge(from, label, to, step.offset)?,
            None => draft.unlabelled_edge(from, to, step.offset)?,
        }
    }
    let mut machine = draft.finish(how_to_start)?;
    let positions = graph.states.iter().map(|state| state.position);
    machine.positions = positions.map(|[x, y]| Point::new(x, y)).collect();
    Ok(machine)
}
