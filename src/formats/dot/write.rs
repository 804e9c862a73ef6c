//! A machine as DOT. Nodes have numbers for ids, so a name is only ever a label.

use std::fmt::Write;

use crate::formats::diagram::merged_edges;
use crate::formats::label::{Dialect, check_writable, fits_in_a_list};
use crate::formats::phrase::visible;
use crate::formats::{Machine, Unwritable};

fn string(text: &str) -> String {
    format!(
        "\"{}\"",
        visible(text)
            .replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
    )
}

pub(in crate::formats) fn write(machine: &Machine) -> Result<String, Unwritable> {
    check_writable(machine, Dialect::Plain, |symbol| {
        fits_in_a_list(symbol) && !symbol.contains('$')
    })?;
    let machine =
        machine.with_names_that(|name| crate::formats::decode::survives(name) && name.len() < 500);
    let nfa = &machine.nfa;
    let mut dot = String::from("digraph {\n  rankdir=LR;\n  node [shape=circle];\n");
    for state in nfa.states() {
        let shape = if nfa.is_accepting(state) {
            ", shape=doublecircle"
        } else {
            ""
        };
        let _ = writeln!(
            dot,
            "  {} [label={}{shape}];",
            state.index(),
            string(machine.name(state))
        );
    }
    for start in nfa.starts().iter().map(|state| state.index()) {
        let _ = writeln!(
            dot,
            "  start{start} [shape=point, style=invis];\n  start{start} -> {start};"
        );
    }
    for ((from, to), symbols) in merged_edges(nfa) {
        let _ = writeln!(
            dot,
            "  {} -> {} [label={}];",
            from.index(),
            to.index(),
            string(&symbols.join(", "))
        );
    }
    Ok(dot + "}\n")
}
