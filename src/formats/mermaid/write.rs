//! A machine as a Mermaid flowchart, the one kind of diagram that has double circles.

use std::fmt::Write;

use super::chart::means_accept;
use crate::machine::diagram::merged_edges;
use crate::machine::{Machine, Unwritable, check_writable};
use crate::notation::Dialect;
use crate::notation::label::{fits_in_a_list, means_start};
use crate::text::decode::survives;

/// Nodes have numbers for ids, so a name is only ever a text.
pub(in crate::formats) fn write(machine: &Machine) -> Result<String, Unwritable> {
    let fits_in_a_label = |symbol: &str| fits_in_a_list(symbol) && !means_accept(symbol);
    check_writable(machine, Dialect::Plain, fits_in_a_label)?;
    let is_plain_name = |name: &str| !means_start(name) && !means_accept(name);
    let machine =
        machine.with_names_that(|name| survives(name) && name.len() < 200 && is_plain_name(name));
    let nfa = &machine.nfa;
    let mut chart = String::from("flowchart LR\n");
    for state in nfa.states() {
        let (id, name) = (state.index(), string(machine.name(state)));
        let _ = match nfa.is_accepting(state) {
            true => writeln!(chart, "  s{id}((({name})))"),
            false => writeln!(chart, "  s{id}(({name}))"),
        };
    }
    for id in nfa.starts().iter().map(|state| state.index()) {
        let _ = writeln!(chart, "  start{id}[\" \"] --> s{id}");
        let _ = writeln!(chart, "  style start{id} fill:none,stroke:none");
    }
    for ((from, to), symbols) in merged_edges(nfa) {
        let label = string(&symbols.join(", "));
        let _ = writeln!(chart, "  s{} -->|{label}| s{}", from.index(), to.index());
    }
    Ok(chart)
}

/// Signs are written as numbers, since Mermaid would take many for HTML or Markdown.
fn string(text: &str) -> String {
    let mut string = String::from('"');
    for c in text.chars() {
        if c.is_alphanumeric() || " ,{}".contains(c) {
            string.push(c);
        } else {
            let _ = write!(string, "#{};", u32::from(c));
        }
    }
    string + "\""
}
