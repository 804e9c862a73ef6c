//! A machine as a small LaTeX document, laid out as the SVG pictures are.

use std::fmt::Write;

use super::text::{escaped, with_subscripts};
use crate::formats::diagram::{Diagram, Route, merged_edges, positions};
use crate::formats::label::{Dialect, check_writable, fits_in_a_list};
use crate::formats::phrase::clipped;
use crate::formats::{Machine, Point, Unwritable};

const POINTS_PER_CM: f64 = 45.0;
/// TeX's lengths end at 575 cm.
const LARGEST_CM: f64 = 500.0;

/// In TikZ, y grows upwards.
fn degrees(direction: Point) -> f64 {
    (-direction.y).atan2(direction.x).to_degrees().round() + 0.0
}

pub(in crate::formats) fn write(machine: &Machine) -> Result<String, Unwritable> {
    let printable = |c: char| c.is_ascii_graphic() && !"\\^~".contains(c);
    check_writable(machine, Dialect::Plain, |symbol| {
        fits_in_a_list(symbol) && symbol.chars().all(printable)
    })?;
    let machine = machine.with_moves(machine.nfa.clone());
    let (nfa, diagram) = (&machine.nfa, Diagram::of(&machine));
    let places = positions(&machine);
    let unit = places
        .iter()
        .map(|at| at.x.max(at.y) / LARGEST_CM)
        .fold(POINTS_PER_CM, f64::max);
    let mut tex = String::from(
        "\\documentclass[tikz, border=4mm]{standalone}\n\\usetikzlibrary{automata, arrows.meta}\n\\begin{document}\n\
         \\begin{tikzpicture}[->, >={Stealth[round]}, shorten >=1pt, semithick, initial text=]\n",
    );
    for (state, at) in nfa.states().zip(places) {
        let mut options = String::from("state");
        if nfa.is_start(state) {
            let from = diagram
                .as_ref()
                .and_then(|diagram| diagram.states[state.index()].entry)
                .map_or(180.0, degrees);
            let side =
                ["", " below", " right", " above", ""][((from + 180.0) / 90.0).round() as usize];
            let _ = write!(options, ", initial{side}");
        }
        options += if nfa.is_accepting(state) {
            ", accepting"
        } else {
            ""
        };
        let name = with_subscripts(&clipped(machine.name(state), 60));
        let _ = writeln!(
            tex,
            "  \\node[{options}] (s{}) at ({:.2}, {:.2}) {{{name}}};",
            state.index(),
            at.x / unit,
            0.0 - at.y / unit
        );
    }
    for (number, ((from, to), symbols)) in merged_edges(nfa).into_iter().enumerate() {
        let label = symbols
            .iter()
            .map(|symbol| escaped(symbol))
            .collect::<Vec<_>>()
            .join(", ");
        let (shape, place) = match diagram.as_ref().map(|diagram| diagram.arrows[number].route) {
            Some(Route::Loop(direction)) => {
                let angle = degrees(direction);
                (
                    format!(
                        "[loop, out={}, in={}, looseness=7]",
                        angle + 20.0,
                        angle - 20.0
                    ),
                    format!("anchor={}", angle + 180.0),
                )
            }
            Some(Route::Curve {
                bend,
                label_at,
                label_on_left,
            }) => {
                let angle = (2.0 * bend).atan().to_degrees().round();
                let shape = if bend == 0.0 {
                    String::new()
                } else {
                    format!(
                        "[bend {}={}]",
                        if bend > 0.0 { "left" } else { "right" },
                        angle.abs()
                    )
                };
                (
                    shape,
                    format!(
                        "auto={}, pos={label_at}",
                        if label_on_left { "left" } else { "right" }
                    ),
                )
            }
            None if from == to => ("[loop above]".to_owned(), "above".to_owned()),
            None => ("[bend left=12]".to_owned(), "auto".to_owned()),
        };
        let _ = writeln!(
            tex,
            "  \\path (s{}) edge{shape} node[{place}] {{{label}}} (s{});",
            from.index(),
            to.index()
        );
    }
    Ok(tex + "\\end{tikzpicture}\n\\end{document}\n")
}
