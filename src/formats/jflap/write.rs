//! A machine as a JFLAP 7 file.

use crate::automata::{Edge, Nfa, StateId};
use crate::machine::{Machine, Point, Unwritable, check_writable, diagram};
use crate::notation::Dialect;
use crate::text::escape::xml_escaped;

const OPENING: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n\
                       <structure>\n\t<type>fa</type>\n\t<automaton>\n";
const CLOSING: &str = "\t</automaton>\n</structure>\n";

/// The machine with one start state and a place for each state, as JFLAP needs.
pub(in crate::formats) fn write(machine: &Machine) -> Result<String, Unwritable> {
    check_writable(machine, Dialect::Jflap, |_| true)?;
    let machine = machine.with_one_start();
    let nfa = &machine.nfa;
    let mut xml = String::from(OPENING);
    for (state, position) in nfa.states().zip(diagram::positions(&machine)) {
        xml += &state_element(&machine, state, position);
    }
    for edge in nfa.edges() {
        xml += &transition_element(nfa, edge);
    }
    Ok(xml + CLOSING)
}

fn state_element(machine: &Machine, state: StateId, Point { x, y }: Point) -> String {
    let mut children = format!("<x>{x:.1}</x><y>{y:.1}</y>");
    if let Some(caption) = machine.captions.get(&state) {
        children.extend(["<label>", &xml_escaped(caption), "</label>"]);
    }
    if machine.nfa.is_start(state) {
        children += "<initial/>";
    }
    if machine.nfa.is_accepting(state) {
        children += "<final/>";
    }
    let id = state.index();
    let name = xml_escaped(machine.name(state));
    format!("\t\t<state id=\"{id}\" name=\"{name}\">{children}</state>\n")
}

fn transition_element(nfa: &Nfa, edge: Edge) -> String {
    let from = edge.from.index();
    let to = edge.to.index();
    let read = match edge.symbol.map(|id| &**nfa.alphabet().name(id)) {
        // To JFLAP any bracket opens a range, so it is written as the range of itself.
        Some("[") => "<read>[[-[]</read>".to_owned(),
        Some(symbol) => format!("<read>{}</read>", xml_escaped(symbol)),
        None => "<read/>".to_owned(),
    };
    format!("\t\t<transition><from>{from}</from><to>{to}</to>{read}</transition>\n")
}
