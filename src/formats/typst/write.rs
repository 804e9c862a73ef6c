//! A machine as a Typst document, drawn by the package `finite`.

use std::fmt::Write;

use crate::machine::Machine;
use crate::machine::diagram::{self, merged_edges};
use crate::text::decode::survives;
use crate::text::escape::visible;

const IMPORT: &str = "#import \"@preview/finite:0.5.0\": automaton\n";
const PIXELS_IN_A_UNIT: f64 = 45.0;

/// States have numbers for keys, so a name is only ever a string. `finite` draws one start
/// state, so a machine with several gets a new one, with ε-moves to them.
pub(in crate::formats) fn write(machine: &Machine) -> String {
    let nfa = &machine.nfa;
    let mut rows = vec![Vec::new(); nfa.state_count()];
    for ((from, to), symbols) in merged_edges(nfa) {
        let symbols = array(symbols.iter().map(|symbol| string(symbol)));
        rows[from.index()].push(format!("s{}: {symbols}", to.index()));
    }
    let mut labels: Vec<_> = nfa
        .states()
        .map(|state| string(machine.name(state)))
        .collect();
    let places = diagram::positions(machine).into_iter();
    let mut places: Vec<_> = places
        .map(|at| [at.x, -at.y].map(|c| c / PIXELS_IN_A_UNIT))
        .collect();
    let initial = match nfa.starts() {
        [only] => only.index(),
        several => {
            let moves = several
                .iter()
                .map(|start| format!("s{}: (\"ε\",)", start.index()));
            rows.push(moves.collect());
            labels.push(string(""));
            let left = places.iter().map(|[x, _]| *x).fold(0.0, f64::min);
            places.push([left - 2.0, places.first().map_or(0.0, |[_, y]| *y)]);
            rows.len() - 1
        }
    };
    let accepting = nfa.accepting_states();
    let mut typst = format!("{IMPORT}\n#automaton(\n");
    let _ = writeln!(
        typst,
        "  {},",
        by_state(rows.iter().map(|row| dictionary(row)))
    );
    let _ = writeln!(typst, "  initial: \"s{initial}\",");
    let _ = writeln!(
        typst,
        "  final: {},",
        array(accepting.map(|state| format!("\"s{}\"", state.index())))
    );
    let _ = writeln!(typst, "  labels: {},", by_state(labels.into_iter()));
    let places = places.iter().map(|[x, y]| format!("({x:.1}, {y:.1})"));
    let _ = writeln!(typst, "  layout: {},", by_state(places));
    typst + ")\n"
}

/// A dictionary with a line for each state.
fn by_state(values: impl Iterator<Item = String>) -> String {
    let lines = values
        .enumerate()
        .map(|(index, value)| format!("    s{index}: {value},\n"));
    format!("(\n{}  )", lines.collect::<String>())
}

fn dictionary(entries: &[String]) -> String {
    if entries.is_empty() {
        return "none".to_owned();
    }
    format!("({})", entries.join(", "))
}

/// One item needs a comma after it to be an array.
fn array(items: impl Iterator<Item = String>) -> String {
    let items: Vec<_> = items.collect();
    let comma = if items.len() == 1 { "," } else { "" };
    format!("({}{comma})", items.join(", "))
}

fn string(text: &str) -> String {
    let escaped = |c: char| match c {
        '\\' | '"' => format!("\\{c}"),
        _ if survives(&c.to_string()) => c.to_string(),
        _ => c.escape_unicode().to_string(),
    };
    let inside: String = visible(text).chars().map(escaped).collect();
    format!("\"{inside}\"")
}
