//! The JSON that FLACI's automata editor saves.

use super::format::{Clues, Sureness};
use super::numbered::NumberedStates;
use crate::machine::{Draft, Machine, other_machine};
use crate::notation::{Context, Dialect};
use crate::text::yaml::{self, Node};
use crate::text::{Finding, Piece};

/// Certain of JSON with its keys.
pub(super) fn sureness(clues: &Clues) -> Sureness {
    clues.certain_of_json_with(&["\"automaton\"", "\"States\"", "\"Transitions\""])
}

/// The machine in a file of the type DEA or NEA.
pub(super) fn read(piece: &Piece, context: Context) -> Result<Machine, Finding> {
    let root = yaml::parse(piece.text(), context.limits)?;
    if let Some(refusal) = root.get("type").and_then(other_kind) {
        return Err(refusal);
    }
    let automaton = root.required("automaton")?;
    let mut draft = Draft::new(piece, context, Dialect::Plain);
    if let Some(symbols) = automaton.get("Alphabet") {
        draft.declare_alphabet(symbols.items().filter_map(Node::text).collect());
    }
    let listed = automaton.required("States")?;
    let mut states = NumberedStates::default();
    for node in listed.items() {
        let id = node.required_text("ID")?;
        let state = states.add(id, node.text_under("Name"), node, &mut draft)?;
        if node.is_true("Start") {
            draft.start(state);
        }
        if node.is_true("Final") {
            draft.accept(state);
        }
    }
    for node in listed.items() {
        for arrow in node.required("Transitions")?.items() {
            let from = states.find(arrow.required("Source")?)?;
            let to = states.find(arrow.required("Target")?)?;
            for label in arrow.required("Labels")?.items() {
                draft.edge(from, label.expect_text("a symbol")?, to, label.offset)?;
            }
        }
    }
    let machine = draft.finish("tick `Startzustand` for one state in FLACI")?;
    Ok(states.placed_in(machine))
}

/// The types have German names: a Kellerautomat has a stack.
fn other_kind(kind: &Node) -> Option<Finding> {
    match kind.text()?.to_lowercase().as_str() {
        "dka" | "nka" => other_machine("pda"),
        other => other_machine(other),
    }
}
