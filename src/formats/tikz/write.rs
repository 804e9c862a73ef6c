//! A machine as a small LaTeX document, laid out as the SVG pictures are.

use super::position::POINTS_PER_CM;
use crate::automata::StateId;
use crate::machine::diagram::{Route, lay_out, merged_edges, positions};
use crate::machine::{Machine, Point, Unwritable, check_writable};
use crate::notation::Dialect;
use crate::notation::label::fits_in_a_list;
use crate::text::latex::{escaped, with_subscripts};
use crate::text::phrase::clipped;

/// TeX's lengths end at 575 cm.
const LARGEST_CM: f64 = 500.0;

/// What a document's preamble needs for the picture.
pub(crate) const LIBRARIES: &str = r"\usetikzlibrary{automata, arrows.meta}";
const OPENING: &str =
    "\\begin{tikzpicture}[->, >={Stealth[round]}, shorten >=1pt, semithick, initial text=]\n";
const CLOSING: &str = "\\end{tikzpicture}\n";

/// The machine as a document that is one picture.
pub(in crate::formats) fn write(machine: &Machine) -> Result<String, Unwritable> {
    let picture = write_picture(machine)?;
    Ok(format!(
        "\\documentclass[tikz, border=4mm]{{standalone}}\n{LIBRARIES}\n\
         \\begin{{document}}\n{picture}\\end{{document}}\n"
    ))
}

/// The picture alone.
pub(crate) fn write_picture(machine: &Machine) -> Result<String, Unwritable> {
    check_writable(machine, Dialect::Plain, fits_in_a_label)?;
    let machine = machine.with_moves(machine.nfa.clone());
    let diagram = lay_out(&machine);
    let diagram = diagram.as_ref();
    let mut tex = String::from(OPENING);
    for (state, at) in machine.nfa.states().zip(coordinates(&machine)) {
        let entry = diagram.and_then(|diagram| diagram.states[state.index()].entry);
        tex += &node(&machine, state, at, entry);
    }
    for (number, ((from, to), symbols)) in merged_edges(&machine.nfa).iter().enumerate() {
        let route = diagram.map(|diagram| diagram.arrows[number].route);
        tex += &edge(from.index(), symbols, to.index(), route);
    }
    Ok(tex + CLOSING)
}

fn fits_in_a_label(symbol: &str) -> bool {
    let is_printable = |c: char| c.is_ascii_graphic() && !"\\^~".contains(c);
    fits_in_a_list(symbol) && symbol.chars().all(is_printable)
}

/// The places of the states in centimetres. In TikZ, y grows upwards.
fn coordinates(machine: &Machine) -> Vec<Point> {
    let places = positions(machine);
    let units_needed = places.iter().map(|at| at.x.max(at.y) / LARGEST_CM);
    let unit = units_needed.fold(POINTS_PER_CM, f64::max);
    // Negating would print 0 as `-0.00`.
    let in_cm = |at: Point| Point::new(at.x / unit, 0.0 - at.y / unit);
    places.into_iter().map(in_cm).collect()
}

/// Anticlockwise from the right. Adding zero turns -0 into 0.
fn degrees(direction: Point) -> f64 {
    (-direction.y).atan2(direction.x).to_degrees().round() + 0.0
}

fn node(machine: &Machine, state: StateId, at: Point, entry: Option<Point>) -> String {
    let mut options = String::from("state");
    if machine.nfa.is_start(state) {
        let angle = entry.map_or(180.0, degrees);
        let quarter_turns = ((angle + 180.0) / 90.0).round() as usize;
        options += ", initial";
        options += ["", " below", " right", " above", ""][quarter_turns];
    }
    if machine.nfa.is_accepting(state) {
        options += ", accepting";
    }
    let name = with_subscripts(&clipped(machine.name(state), 60));
    let number = state.index();
    let Point { x, y } = at;
    format!("  \\node[{options}] (s{number}) at ({x:.2}, {y:.2}) {{{name}}};\n")
}

/// A machine that is too large for a diagram has no routes.
fn edge(from: usize, symbols: &[&str], to: usize, route: Option<Route>) -> String {
    let symbols: Vec<_> = symbols.iter().map(|symbol| escaped(symbol)).collect();
    let label = symbols.join(", ");
    let options = match route {
        Some(route) => format!("{} node[{}]", shape(route), label_place(route)),
        None if from == to => "[loop above] node[above]".to_owned(),
        None => "[bend left=12] node[auto]".to_owned(),
    };
    format!("  \\path (s{from}) edge{options} {{{label}}} (s{to});\n")
}

fn shape(route: Route) -> String {
    match route {
        Route::Loop(direction) => {
            let leaves = degrees(direction) + 20.0;
            let returns = degrees(direction) - 20.0;
            format!("[loop, out={leaves}, in={returns}, looseness=7]")
        }
        Route::Curve { bend: 0.0, .. } => String::new(),
        Route::Curve { bend, .. } => {
            let angle = (2.0 * bend).atan().to_degrees().round().abs();
            format!("[bend {}={angle}]", side(bend > 0.0))
        }
    }
}

fn label_place(route: Route) -> String {
    match route {
        Route::Loop(direction) => format!("anchor={}", degrees(direction) + 180.0),
        Route::Curve {
            label_at,
            label_on_left,
            ..
        } => format!("auto={}, pos={label_at}", side(label_on_left)),
    }
}

fn side(is_left: bool) -> &'static str {
    if is_left { "left" } else { "right" }
}
