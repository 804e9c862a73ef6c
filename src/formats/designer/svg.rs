//! The shapes in the Designer's SVG export.

use std::borrow::Cow;

use roxmltree::Node;

use super::recover::recover;
use super::shapes::{Circle, Head, Shapes, Stroke, half_width, unknown_shape};
use crate::formats::format::{Clues, Sureness};
use crate::machine::{Draft, Machine, Point};
use crate::notation::{Context, Dialect};
use crate::text::decode::tidy;
use crate::text::{Finding, Piece, xml};

/// From the middle of a text down to its baseline.
const BASELINE: f64 = 6.0;

/// Certain of an SVG with the Designer's ellipses. Other programs group their shapes.
pub(in crate::formats) fn sureness(clues: &Clues) -> Sureness {
    let text = clues.text;
    let is_svg = clues.first_line.starts_with('<') && clues.opening().contains("<svg");
    let has_its_states = || text.contains("<ellipse") && text.contains("rx=\"30\"");
    if is_svg && has_its_states() && !text.contains("<g") && !text.contains("<html") {
        Sureness::Certain
    } else {
        Sureness::No
    }
}

/// The picture without its declaration and DOCTYPE, from which nothing is ever fetched.
pub(in crate::formats) fn without_prolog(text: &str) -> Cow<'_, str> {
    text[text.find("<svg").unwrap_or_default()..].into()
}

/// The machine in the picture.
pub(in crate::formats) fn read(piece: &Piece, context: Context) -> Result<Machine, Finding> {
    let document = xml::parse(piece.text(), "</svg>")?;
    let mut shapes = Shapes::default();
    for element in document.root_element().children().filter(Node::is_element) {
        let offset = element.range().start;
        shapes.check_size(offset)?;
        add_shape(element, &mut shapes).ok_or_else(|| unknown_shape().at(offset))?;
    }
    recover(&shapes, Draft::new(piece, context, Dialect::Plain))
}

/// `None` if the element is not understood.
fn add_shape(element: Node, shapes: &mut Shapes) -> Option<()> {
    let offset = element.range().start;
    let number = |name| Point::coordinate(element.attribute(name)?);
    match element.tag_name().name() {
        _ if element.has_attribute("transform") => return None,
        "ellipse" => shapes.circles.push(Circle {
            centre: Point::new(number("cx")?, number("cy")?),
            radius: number("rx")?,
            offset,
        }),
        "polygon" => match numbers(element.attribute("points")?)?[..] {
            [x, y, end_x, end_y] => {
                shapes.add_line([Point::new(x, y), Point::new(end_x, end_y)], offset);
            }
            [x, y, _, _, _, _] => {
                let tip = Point::new(x, y);
                shapes.heads.push(Head { tip, offset });
            }
            _ => return None,
        },
        "path" => shapes.strokes.push(arc(element.attribute("d")?, offset)?),
        "text" => {
            let stretches = element.descendants().filter(Node::is_text);
            let printed = tidy(stretches.filter_map(|stretch| stretch.text()).collect());
            let centre = Point::new(number("x")? + half_width(&printed), number("y")? - BASELINE);
            shapes.add_text(centre, &printed, offset);
        }
        "rect" | "style" | "title" | "desc" | "metadata" => {}
        _ => return None,
    }
    Some(())
}

fn numbers(list: &str) -> Option<Vec<f64>> {
    let parts = list.split(|c: char| c.is_whitespace() || matches!(c, ',' | 'M' | 'A'));
    let parts = parts.filter(|part| !part.is_empty());
    parts.map(Point::coordinate).collect()
}

/// The path `M x,y A r,r 0 large clockwise x,y`.
fn arc(path: &str, offset: usize) -> Option<Stroke> {
    let [x, y, radius, _, _, large, clockwise, end_x, end_y] = numbers(path)?[..] else {
        return None;
    };
    let (start, end) = (Point::new(x, y), Point::new(end_x, end_y));
    let half_chord = (end - start).length() / 2.0;
    let centre_to_chord = (radius.powi(2) - half_chord.powi(2)).max(0.0).sqrt();
    let height = if large == 0.0 {
        radius - centre_to_chord
    } else {
        radius + centre_to_chord
    };
    // A clockwise arc bulges to the left of its chord.
    let to_left = if clockwise == 0.0 { -height } else { height };
    Some(Stroke {
        ends: [start, end],
        middle: (start + end) * 0.5 + (end - start).unit().left() * to_left,
        offset,
    })
}
