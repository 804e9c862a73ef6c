//! A diagram as SVG. A state's group has `data-k="3"` and an arrow's `data-k="3-4"`, for pages to light.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::geometry::{direction_on, point_on};
use super::route::entry_line;
use super::{CHARACTER_WIDTH, Diagram};
use crate::formats::phrase::{aligned, clipped, visible, xml_escaped};
use crate::formats::{Machine, Point, table};

pub(crate) const STYLE: &str = "\
.fa text{font:13px 'DejaVu Sans Mono',Menlo,Consolas,monospace;text-anchor:middle;fill:currentColor}\
.fa circle,.fa path{fill:none;stroke:currentColor;stroke-width:1.4}\
.fa .h{fill:currentColor;stroke:none}";

const NAMESPACE: &str = "xmlns=\"http://www.w3.org/2000/svg\"";
const BACKGROUND: &str = "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>";
const MOST_ROWS: usize = 2000;

/// For a page that has `STYLE`. `None` if the machine is too large to draw.
pub(crate) fn inline_svg(machine: &Machine) -> Option<String> {
    Diagram::of(machine).map(|diagram| drawn(&diagram, "", ""))
}

pub(crate) fn standalone_svg(machine: &Machine) -> String {
    match Diagram::of(machine) {
        Some(diagram) => {
            drawn(
                &diagram,
                &format!(" {NAMESPACE} color=\"#111\""),
                &format!("<style>{STYLE}</style>{BACKGROUND}"),
            ) + "\n"
        }
        None => as_table(machine),
    }
}

fn drawn(diagram: &Diagram, attributes: &str, preamble: &str) -> String {
    let bounds = diagram.bounds();
    let whole = |point: Point| {
        (
            (point.x - bounds.least.x).round() as i64,
            (point.y - bounds.least.y).round() as i64,
        )
    };
    let (width, height) = whole(bounds.most);
    let path = |curve: [Point; 4]| {
        let (tip, back) = (
            curve[3],
            (curve[3] - point_on(curve, 0.96)).unit() * 0.5 + direction_on(curve, 1.0) * 0.5,
        );
        let barb = |side: f64| whole(tip - back * 10.0 + back.left() * side);
        let [a, b, c, d] = [curve[0], curve[1], curve[2], tip - back * 4.0].map(whole);
        let head = [whole(tip), barb(4.0), barb(-4.0)]
            .map(|(x, y)| format!("{x} {y}"))
            .join(" ");
        format!(
            "<path d=\"M{} {}C{} {} {} {} {} {}\"/><path class=\"h\" d=\"M{head}Z\"/>",
            a.0, a.1, b.0, b.1, c.0, c.1, d.0, d.1
        )
    };
    let text = |centre: Point, text: &str| {
        let (x, y) = whole(centre);
        format!(
            "<text x=\"{x}\" y=\"{}\">{}</text>",
            y + 4,
            xml_escaped(text)
        )
    };
    let mut svg = format!(
        "<svg{attributes} class=\"fa\" role=\"img\" aria-label=\"State diagram\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">{preamble}"
    );
    for arrow in &diagram.arrows {
        let _ = write!(
            svg,
            "<g data-k=\"{}-{}\">{}{}</g>",
            arrow.from,
            arrow.to,
            path(arrow.curve),
            text(arrow.label_box.centre(), &arrow.label)
        );
    }
    for (number, state) in diagram.states.iter().enumerate() {
        let (x, y) = whole(state.centre);
        let _ = write!(svg, "<g data-k=\"{number}\">");
        for inset in [0.0, 4.0]
            .into_iter()
            .take(1 + usize::from(state.accepting))
        {
            let _ = write!(
                svg,
                "<circle cx=\"{x}\" cy=\"{y}\" r=\"{}\"/>",
                (state.radius - inset).round()
            );
        }
        svg.extend([
            text(state.centre, &state.name),
            entry_line(state).map(path).unwrap_or_default(),
            "</g>".to_owned(),
        ]);
    }
    svg + "</svg>"
}

fn as_table(machine: &Machine) -> String {
    let shown = |row: Vec<String>| {
        row.iter()
            .map(|cell| clipped(&visible(cell), 60).into_owned())
            .collect()
    };
    let mut lines = aligned(
        &table::rows(machine)
            .take(MOST_ROWS + 1)
            .map(shown)
            .collect::<Vec<_>>(),
        "   ",
    );
    if machine.nfa.state_count() > MOST_ROWS {
        lines.push(format!(
            "… and {} more states",
            machine.nfa.state_count() - MOST_ROWS
        ));
    }
    let width = (lines.iter().map(|line| line.width()).max().unwrap_or(0) as f64 * CHARACTER_WIDTH)
        as usize
        + 20;
    let mut svg = format!(
        "<svg {NAMESPACE} width=\"{width}\" height=\"{}\" font-family=\"monospace\" font-size=\"13\">{BACKGROUND}\n",
        18 * lines.len() + 16
    );
    for (number, line) in lines.iter().enumerate() {
        let _ = writeln!(
            svg,
            "<text x=\"10\" y=\"{}\" xml:space=\"preserve\">{}</text>",
            18 * number + 22,
            xml_escaped(line)
        );
    }
    svg + "</svg>\n"
}
