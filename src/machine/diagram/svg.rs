//! A diagram as SVG.
//!
//! A state's group has `data-k="3"` and an arrow's `data-k="3-4"`, for pages to light.

use std::fmt::{self, Display, Write};

use super::geometry::{Curve, direction_on, point_on};
use super::layout::lay_out;
use super::parts::{Arrow, Diagram, State, text_width};
use crate::machine::{Machine, Point, table_rows};
use crate::text::columns::aligned;
use crate::text::escape::{visible, xml_escaped};
use crate::text::phrase::clipped;

/// The style sheet that a page needs for [`inline_svg`].
pub(crate) const STYLE: &str = "\
.fa text{font:13px 'DejaVu Sans Mono',Menlo,Consolas,monospace;\
text-anchor:middle;fill:currentColor}\
.fa circle,.fa path{fill:none;stroke:currentColor;stroke-width:1.4}\
.fa .h{fill:currentColor;stroke:none}";

const NAMESPACE: &str = "xmlns=\"http://www.w3.org/2000/svg\"";
const BACKGROUND: &str = "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>";
const MOST_ROWS: usize = 2000;
const ROW_HEIGHT: usize = 18;

/// For a page that has [`STYLE`]. `None` if the machine is too large to draw.
pub(crate) fn inline_svg(machine: &Machine) -> Option<String> {
    Some(drawn(&lay_out(machine)?, "", ""))
}

/// A whole SVG file. A machine that is too large to draw is shown as a table.
pub(crate) fn standalone_svg(machine: &Machine) -> String {
    let Some(diagram) = lay_out(machine) else {
        return as_table(machine);
    };
    let attributes = format!(" {NAMESPACE} color=\"#111\"");
    let preamble = format!("<style>{STYLE}</style>{BACKGROUND}");
    drawn(&diagram, &attributes, &preamble) + "\n"
}

fn drawn(diagram: &Diagram, attributes: &str, preamble: &str) -> String {
    let bounds = diagram.bounds();
    let mut canvas = Canvas {
        origin: bounds.least,
        svg: String::new(),
    };
    let Pixel {
        x: width,
        y: height,
    } = canvas.pixel(bounds.most);
    canvas.svg = format!(
        "<svg{attributes} class=\"fa\" role=\"img\" aria-label=\"State diagram\" \
         width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">\
         {preamble}"
    );
    for arrow in &diagram.arrows {
        canvas.arrow(arrow);
    }
    for (number, state) in diagram.states.iter().enumerate() {
        canvas.state(number, state);
    }
    canvas.svg + "</svg>"
}

/// A place in whole pixels from the top left corner.
struct Pixel {
    x: i64,
    y: i64,
}

impl Display for Pixel {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} {}", self.x, self.y)
    }
}

/// An SVG while it is being written.
struct Canvas {
    /// The point of the diagram that is in the top left corner.
    origin: Point,
    svg: String,
}

impl Canvas {
    fn pixel(&self, point: Point) -> Pixel {
        let Point { x, y } = point - self.origin;
        Pixel {
            x: x.round() as i64,
            y: y.round() as i64,
        }
    }

    fn arrow(&mut self, arrow: &Arrow) {
        let _ = write!(self.svg, "<g data-k=\"{}-{}\">", arrow.from, arrow.to);
        self.line_with_head(arrow.curve);
        self.text(arrow.label_box.centre(), &arrow.label);
        self.svg += "</g>";
    }

    fn state(&mut self, number: usize, state: &State) {
        let _ = write!(self.svg, "<g data-k=\"{number}\">");
        self.circle(state.centre, state.radius);
        if state.accepting {
            self.circle(state.centre, state.radius - 4.0);
        }
        self.text(state.centre, &state.name);
        if let Some(line) = state.entry_line() {
            self.line_with_head(line);
        }
        self.svg += "</g>";
    }

    fn circle(&mut self, centre: Point, radius: f64) {
        let Pixel { x, y } = self.pixel(centre);
        let radius = radius.round();
        let _ = write!(self.svg, "<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"/>");
    }

    fn text(&mut self, centre: Point, text: &str) {
        let Pixel { x, y } = self.pixel(centre);
        let baseline = y + 4;
        let text = xml_escaped(text);
        let _ = write!(self.svg, "<text x=\"{x}\" y=\"{baseline}\">{text}</text>");
    }

    fn line_with_head(&mut self, curve: Curve) {
        let [start, second, third, tip] = curve;
        let last_stretch = (tip - point_on(curve, 0.96)).unit();
        let forwards = last_stretch * 0.5 + direction_on(curve, 1.0) * 0.5;
        // The line stops inside the head, so that the tip stays sharp.
        let end = tip - forwards * 4.0;
        let [a, b, c, d] = [start, second, third, end].map(|point| self.pixel(point));
        let _ = write!(self.svg, "<path d=\"M{a}C{b} {c} {d}\"/>");
        let barb = |side: f64| tip - forwards * 10.0 + forwards.left() * side;
        let [a, b, c] = [tip, barb(4.0), barb(-4.0)].map(|point| self.pixel(point));
        let _ = write!(self.svg, "<path class=\"h\" d=\"M{a} {b} {c}Z\"/>");
    }
}

fn as_table(machine: &Machine) -> String {
    let lines = table_lines(machine);
    let widths = lines.iter().map(|line| text_width(line) as usize);
    let width = widths.max().unwrap_or(0) + 20;
    let height = ROW_HEIGHT * lines.len() + 16;
    let mut svg = format!(
        "<svg {NAMESPACE} width=\"{width}\" height=\"{height}\" \
         font-family=\"monospace\" font-size=\"13\">{BACKGROUND}\n"
    );
    for (number, line) in lines.iter().enumerate() {
        let y = ROW_HEIGHT * number + 22;
        let line = xml_escaped(line);
        let _ = writeln!(
            svg,
            "<text x=\"10\" y=\"{y}\" xml:space=\"preserve\">{line}</text>"
        );
    }
    svg + "</svg>\n"
}

fn table_lines(machine: &Machine) -> Vec<String> {
    let shown = |cell: &String| clipped(&visible(cell), 60).into_owned();
    let mut rows = Vec::new();
    for row in table_rows(machine).take(1 + MOST_ROWS) {
        rows.push(row.iter().map(shown).collect());
    }
    let mut lines = aligned(&rows, "   ");
    let left_out = machine.nfa.state_count().saturating_sub(MOST_ROWS);
    if left_out > 0 {
        lines.push(format!("… and {left_out} more states"));
    }
    lines
}
