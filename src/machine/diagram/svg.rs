//! A diagram as SVG.
//!
//! A state's group has `data-k="3"` and an arrow's `data-k="3-4"`, for pages to light.

use std::fmt::Write;

use super::geometry::{Curve, direction_on, point_on};
use super::layout::lay_out;
use super::parts::{Arrow, Diagram, Route, State, text_width};
use crate::machine::{Machine, Point, table_rows};
use crate::text::columns::aligned;
use crate::text::escape::{visible, xml_escaped};
use crate::text::phrase::clipped;

/// The style sheet that a page needs for the diagrams in it.
pub(crate) const STYLE: &str = "\
.fa text{font:13px 'DejaVu Sans Mono',Menlo,Consolas,monospace;\
text-anchor:middle;fill:currentColor}\
.fa circle,.fa path{fill:none;stroke:currentColor;stroke-width:1.4}\
.fa .h{fill:currentColor;stroke:none}";

const NAMESPACE: &str = "xmlns=\"http://www.w3.org/2000/svg\"";
const BACKGROUND: &str = "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>";
/// Of a state or an arrow.
const USUAL_PART_BYTES: usize = 150;
const MOST_ROWS: usize = 2000;
const ROW_HEIGHT: usize = 18;

/// A whole SVG file. A machine that is too large to draw is shown as a table.
pub(crate) fn standalone_svg(machine: &Machine) -> String {
    let Some(diagram) = lay_out(machine) else {
        return as_table(machine);
    };
    let attributes = format!(" {NAMESPACE} color=\"#111\"");
    let preamble = format!("<style>{STYLE}</style>{BACKGROUND}");
    Drawing::new(&diagram, &attributes, &preamble).with_names_of(&diagram.states) + "\n"
}

/// The SVG of a diagram, but for the names of its states.
///
/// Each state and arrow is drawn round a point of its own, so that most of the text repeats and a
/// page of diagrams compresses well.
pub(super) struct Drawing {
    /// The point of the diagram that is in the top left corner.
    corner: Point,
    svg: String,
    /// Where in the text each state's name goes.
    gaps: Vec<usize>,
}

impl Drawing {
    /// For a page that has [`STYLE`].
    pub fn inline(diagram: &Diagram) -> Self {
        Self::new(diagram, "", "")
    }

    fn new(diagram: &Diagram, attributes: &str, preamble: &str) -> Self {
        let bounds = diagram.bounds();
        let [width, height] = pixels(bounds.most - bounds.least);
        let mut drawing = Self {
            corner: bounds.least,
            svg: format!(
                "<svg{attributes} class=\"fa\" role=\"img\" aria-label=\"State diagram\" \
                 width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">\
                 {preamble}"
            ),
            gaps: Vec::with_capacity(diagram.states.len()),
        };
        let parts = diagram.arrows.len() + diagram.states.len();
        drawing.svg.reserve(USUAL_PART_BYTES * parts);
        for arrow in &diagram.arrows {
            drawing.arrow(arrow);
        }
        for (number, state) in diagram.states.iter().enumerate() {
            drawing.state(number, state);
        }
        drawing.svg += "</svg>";
        drawing.svg.shrink_to_fit();
        drawing
    }

    /// The whole SVG, for states of the same sizes as those that were drawn.
    pub fn with_names_of(&self, states: &[State]) -> String {
        let mut svg = String::with_capacity(self.svg.len() + 8 * states.len());
        let mut copied = 0;
        for (&gap, state) in self.gaps.iter().zip(states) {
            svg += &self.svg[copied..gap];
            svg += &xml_escaped(&state.name);
            copied = gap;
        }
        svg + &self.svg[copied..]
    }

    fn arrow(&mut self, arrow: &Arrow) {
        let [start, second, third, tip] = arrow.curve;
        self.put("<g data-k=\"", arrow.from);
        self.put("-", arrow.to);
        self.move_origin(tip);
        // From the tip backwards: a straight line, a quadratic curve or a cubic one.
        let (command, points) = match arrow.route {
            Route::Curve { bend: 0.0, .. } => ('L', &[start][..]),
            Route::Curve { .. } => ('Q', &[start + (second - start) * 1.5, start][..]),
            Route::Loop(_) => ('C', &[third, second, start][..]),
        };
        self.line_with_head(arrow.curve, command, points, tip);
        let [x, y] = pixels(arrow.label_box.centre() - tip);
        self.put("<text x=\"", x);
        self.put("\" y=\"", y + 4);
        self.svg += "\">";
        self.svg += &xml_escaped(&arrow.label);
        self.svg += "</text></g>";
    }

    fn state(&mut self, number: usize, state: &State) {
        self.put("<g data-k=\"", number);
        self.move_origin(state.centre);
        let radius = nearest(state.radius);
        self.circle(radius);
        if state.accepting {
            self.circle(radius - 4);
        }
        self.svg += "<text y=\"4\">";
        self.gaps.push(self.svg.len());
        self.svg += "</text>";
        if let Some(line) = state.entry_line() {
            self.line_with_head(line, 'L', &line[..1], state.centre);
        }
        self.svg += "</g>";
    }

    fn circle(&mut self, radius: i64) {
        self.put("<circle r=\"", radius);
        self.svg += "\"/>";
    }

    /// Ends the key and the opening tag of a group whose coordinates count from `origin`.
    fn move_origin(&mut self, origin: Point) {
        let [x, y] = pixels(origin - self.corner);
        self.put("\" transform=\"translate(", x);
        self.put(" ", y);
        self.svg += ")\">";
    }

    /// The head at the end of `curve`, and a line from there back through `points`.
    fn line_with_head(&mut self, curve: Curve, command: char, points: &[Point], origin: Point) {
        let [.., tip] = curve;
        let last_stretch = (tip - point_on(curve, 0.96)).unit();
        let forwards = last_stretch * 0.5 + direction_on(curve, 1.0) * 0.5;
        let barb = |side: f64| tip - forwards * 10.0 + forwards.left() * side;
        self.svg += "<path class=\"h\" d=\"M";
        self.coordinates(&[tip, barb(4.0), barb(-4.0)], origin);
        self.svg += "Z\"/><path d=\"M";
        // The line starts inside the head, so that the tip stays sharp.
        self.coordinates(&[tip - forwards * 4.0], origin);
        self.svg.push(command);
        self.coordinates(points, origin);
        self.svg += "\"/>";
    }

    fn coordinates(&mut self, points: &[Point], origin: Point) {
        let numbers = points.iter().flat_map(|&point| pixels(point - origin));
        for (count, number) in numbers.enumerate() {
            if count > 0 && number >= 0 {
                self.svg.push(' ');
            }
            self.put("", number);
        }
    }

    /// A text and then a number. `write!` takes several times as long.
    #[inline(always)]
    fn put(&mut self, text: &str, number: impl itoa::Integer) {
        self.svg += text;
        self.svg += itoa::Buffer::new().format(number);
    }
}

fn pixels(point: Point) -> [i64; 2] {
    [nearest(point.x), nearest(point.y)]
}

/// `round` is a call into the system's library on most processors.
fn nearest(length: f64) -> i64 {
    (length + 0.5_f64.copysign(length)) as i64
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
