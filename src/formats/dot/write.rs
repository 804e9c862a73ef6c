//! A machine as DOT. Nodes have numbers for ids, so a name is only ever a label.

use std::fmt::Write;

use crate::machine::diagram::merged_edges;
use crate::machine::{Machine, Unwritable, check_writable};
use crate::notation::Dialect;
use crate::notation::label::fits_in_a_list;
use crate::text::decode::survives;
use crate::text::escape::visible;

/// The machine as a directed graph, with a hidden node before each start state.
pub(in crate::formats) fn write(machine: &Machine) -> Result<String, Unwritable> {
    let fits_in_a_label = |symbol: &str| fits_in_a_list(symbol) && !symbol.contains('$');
    check_writable(machine, Dialect::Plain, fits_in_a_label)?;
    let machine = machine.with_names_that(|name| survives(name) && name.len() < 500);
    let nfa = &machine.nfa;
    let mut dot = String::from("digraph {\n  rankdir=LR;\n  node [shape=circle];\n");
    for state in nfa.states() {
        let label = string(machine.name(state));
        let _ = write!(dot, "  {} [label={label}", state.index());
        if nfa.is_accepting(state) {
            dot += ", shape=doublecircle";
        }
        dot += "];\n";
    }
    for start in nfa.starts().iter().map(|state| state.index()) {
        let _ = writeln!(dot, "  start{start} [shape=point, style=invis];");
        let _ = writeln!(dot, "  start{start} -> {start};");
    }
    for ((from, to), symbols) in merged_edges(nfa) {
        let label = string(&symbols.join(", "));
        let _ = writeln!(dot, "  {} -> {} [label={label}];", from.index(), to.index());
    }
    Ok(dot + "}\n")
}

fn string(text: &str) -> String {
    let escaped = visible(text)
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;");
    format!("\"{escaped}\"")
}
