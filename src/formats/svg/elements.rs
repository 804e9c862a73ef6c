//! The elements of an SVG as ink.

use kurbo::{BezPath, Ellipse, Point, Rect, Shape, Vec2};
use roxmltree::{Document, Node};
use simplecss::StyleSheet;
use svgtypes::{PointsParser, ViewBox};

use super::style::{Style, length};
use crate::drawing::{Colour, Ink, Paint, Text};
use crate::text::decode::tidy;
use crate::text::{Code, Finding, Limit, Limits, message};

/// Each rule of a style sheet is tried on each element.
const MOST_RULES: usize = 300;
const MOST_ELEMENTS: usize = 10_000;
/// A selector of more parts can take very long to match.
const LONGEST_SELECTOR: usize = 4;

/// All that is painted inside the view box, and the colour of each text.
pub(super) fn ink_of(document: &Document, limits: &Limits) -> Result<(Ink, Vec<Colour>), Finding> {
    let root = document.root_element();
    let mut sheet = StyleSheet::new();
    for style in root.descendants().filter(|node| node.has_tag_name("style")) {
        sheet.parse_more(style.text().unwrap_or_default());
    }
    sheet
        .rules
        .retain(|rule| rule.selector.to_string().split(' ').count() <= LONGEST_SELECTOR);
    if sheet.rules.len() > MOST_RULES
        || root.descendants().filter(Node::is_element).count() > MOST_ELEMENTS
    {
        return Err(Finding::error(
            Code::Budget,
            "the picture has too many elements or styles",
        ));
    }
    let view = root.attribute("viewBox").and_then(|text| text.parse().ok());
    let mut painter = Painter {
        sheet,
        limits,
        view: view.map(|ViewBox { x, y, w, h }| Rect::new(x, y, x + w, y + h)),
        ink: Ink::default(),
        colours_of_texts: Vec::new(),
    };
    painter.add(root, &Style::INITIAL, 0)?;
    Ok((painter.ink, painter.colours_of_texts))
}

struct Painter<'a> {
    sheet: StyleSheet<'a>,
    limits: &'a Limits,
    view: Option<Rect>,
    ink: Ink,
    colours_of_texts: Vec<Colour>,
}

impl Painter<'_> {
    fn add(&mut self, element: Node, outer: &Style, depth: usize) -> Result<(), Finding> {
        let (name, offset) = (element.tag_name().name(), element.range().start);
        self.limits
            .check(Limit::Nesting, depth, "the groups are nested too deeply")?;
        let style = outer.of_child(element, &self.sheet);
        let mut children = element.children().filter(Node::is_element);
        match name {
            _ if style.is_hidden => {}
            "svg" if depth > 0 => return Err(not_read(name, offset)),
            "use" | "image" => return Err(not_read(name, offset)),
            "svg" | "g" | "a" => {
                children.try_for_each(|child| self.add(child, &style, depth + 1))?
            }
            // Its last child is for programs that know no HTML.
            "switch" => children
                .next_back()
                .map_or(Ok(()), |last| self.add(last, &style, depth + 1))?,
            "text" | "foreignObject" => self.text(element, &style),
            _ => self.shape(element, &style),
        }
        self.ink.check_size(offset)
    }

    fn is_in_view(&self, bounds: Rect) -> bool {
        self.view.is_none_or(|view| view.overlaps(bounds))
    }

    fn shape(&mut self, element: Node, style: &Style) {
        let outline = outline_of(element, style).map(|own| style.transform * own);
        let Some(outline) = outline.filter(|own| self.is_in_view(own.control_box())) else {
            return;
        };
        let offset = element.range().start;
        if let Some(colour) = style.fill() {
            self.ink.add(&outline, Paint::Fill, colour, offset);
        }
        let Some(colour) = style.stroke() else {
            return;
        };
        let (count, width) = (self.ink.paths.len(), style.stroke_width * scale_of(style));
        self.ink
            .add(&outline, Paint::Stroke { width }, colour, offset);
        self.ink.add_heads(count, style.has_marker, 2.0 * width);
    }

    /// Each `tspan` with a place of its own is a further line.
    fn text(&mut self, element: Node, style: &Style) {
        let number =
            |node: Node, name| length(node.attribute(name)?.split(' ').next()?, style.font_size);
        let own = |name| number(element, name).unwrap_or(0.0);
        let is_box = element.has_tag_name("foreignObject");
        let mut place = Point::new(
            own("x") + own("width") / 2.0,
            own("y") + own("dy") + own("height") / 2.0,
        );
        let mut lines = vec![(place, String::new())];
        for node in element.descendants().skip(1) {
            let is_title = node
                .parent()
                .is_some_and(|parent| parent.has_tag_name("title"));
            if let Some(x) = number(node, "x") {
                place = Point::new(
                    x,
                    number(node, "y").unwrap_or(place.y) + number(node, "dy").unwrap_or(0.0),
                );
                lines.push((place, String::new()));
            } else if node.has_tag_name("br") {
                place.y += 0.5 * style.font_size;
                lines.push((place, String::new()));
            } else if let (true, Some(words), Some((_, line))) =
                (node.is_text() && !is_title, node.text(), lines.last_mut())
            {
                *line += words;
            }
        }
        for (place, line) in lines {
            let printed = tidy(line.split_whitespace().collect::<Vec<_>>().join(" "));
            let rightwards = (0.5 - style.anchor) * Text::usual_width(&printed, style.font_size);
            let upwards = if style.is_centred {
                0.0
            } else {
                0.3 * style.font_size
            };
            let centre = if is_box {
                place
            } else {
                place + Vec2::new(rightwards, -upwards)
            };
            let mut text = Text::centred(&printed, centre, style.font_size, element.range().start);
            (text.axis, text.size) = (style.transform * text.axis, text.size * scale_of(style));
            if let Some(colour) = style
                .fill()
                .or(style.stroke())
                .filter(|_| self.is_in_view(text.bounds()))
            {
                self.ink.add_text(text);
                self.colours_of_texts.resize(
                    self.ink.texts.len(),
                    if is_box { Colour::BLACK } else { colour },
                );
            }
        }
    }
}

fn scale_of(style: &Style) -> f64 {
    style.transform.determinant().abs().sqrt()
}

fn not_read(name: &str, offset: usize) -> Finding {
    let message = message!(
        "the picture has an element `{}`, which only a person can read",
        name
    );
    Finding::error(Code::UnclearDrawing, message)
        .at(offset)
        .help("export it with its shapes and its text as such")
}

/// `None` for an element that paints nothing by itself.
fn outline_of(element: Node, style: &Style) -> Option<BezPath> {
    let number =
        |name| length(element.attribute(name)?, style.font_size).filter(|own| own.abs() < 1e7);
    let point = |x, y| Point::new(number(x).unwrap_or(0.0), number(y).unwrap_or(0.0));
    let round = |radii: (f64, f64)| {
        Ellipse::new(point("cx", "cy"), radii, 0.0).to_path(radii.0.abs() / 1e3 + 1e-3)
    };
    let through = |points: Vec<Point>| {
        let mut path = BezPath::new();
        path.move_to(*points.first()?);
        points[1..].iter().for_each(|&point| path.line_to(point));
        Some(path)
    };
    let listed = || {
        Some(
            PointsParser::from(element.attribute("points")?)
                .map(Point::from)
                .collect(),
        )
    };
    match element.tag_name().name() {
        "path" => {
            BezPath::from_svg(element.attribute("d").filter(|own| !has_huge_number(own))?).ok()
        }
        "circle" => Some(round((number("r")?, number("r")?))),
        "ellipse" => Some(round((number("rx")?, number("ry")?))),
        "line" => through(vec![point("x1", "y1"), point("x2", "y2")]),
        "polyline" => through(listed()?),
        "polygon" => through(listed()?).map(|mut path| {
            path.close_path();
            path
        }),
        "rect" => {
            let bounds =
                Rect::from_origin_size(point("x", "y"), (number("width")?, number("height")?));
            Some(
                bounds
                    .to_rounded_rect(number("rx").unwrap_or(0.0))
                    .to_path(0.1),
            )
        }
        _ => None,
    }
}

/// An arc takes more curves the larger it is, without a bound.
fn has_huge_number(path: &str) -> bool {
    let mut numbers = path.split(|c: char| !c.is_ascii_digit() && !".e+E".contains(c));
    numbers.any(|number| number.parse::<f64>().is_ok_and(|own| own > 1e7))
}
