//! The shapes in the Designer's LaTeX export.

use super::recover::recover;
use super::shapes::{Circle, Head, Shapes, Stroke, half_width, unknown_shape};
use crate::formats::format::{Clues, Sureness};
use crate::formats::tikz::{BEGIN, body_of};
use crate::machine::{Draft, Machine, Point};
use crate::notation::{Context, Dialect};
use crate::text::latex::{ScanLatex, StyleDefinition, is_styling, plain};
use crate::text::{Code, Finding, Message, Piece, Scanner, message};

const PIXELS_IN_A_UNIT: f64 = 10.0;
const HALF_TEXT_HEIGHT: f64 = 10.0;

/// Certain of a picture with the Designer's circles, and none of TikZ's named nodes.
pub(in crate::formats) fn sureness(clues: &Clues) -> Sureness {
    let text = clues.text;
    let has_circle = || text.contains("circle (3)") || text.contains("circle(3)");
    let has_named_node = || text.contains("\\node[state") || text.contains("\\node [state");
    if clues.first_line.starts_with(BEGIN) && has_circle() && !has_named_node() {
        Sureness::Certain
    } else {
        Sureness::No
    }
}

/// The machine in a picture that was cut from a document.
pub(in crate::formats) fn read(piece: &Piece, context: Context) -> Result<Machine, Finding> {
    let mut picture = Picture {
        scanner: body_of(piece)?,
        shapes: Shapes::default(),
        offset: 0,
        unknown_in_label: None,
    };
    picture.scanner.enclosed('[')?;
    while picture.scanner.next_character().is_some() {
        picture.offset = picture.scanner.cursor();
        picture.shapes.check_size(picture.offset)?;
        if picture.statement().is_none() {
            return Err(picture.refusal());
        }
    }
    recover(&picture.shapes, Draft::new(piece, context, Dialect::Plain))
}

/// A picture while it is being read. `None` is for what is not understood.
struct Picture<'a> {
    scanner: Scanner<'a>,
    shapes: Shapes,
    /// Of the statement that is being read.
    offset: usize,
    unknown_in_label: Option<Message>,
}

impl<'a> Picture<'a> {
    /// Why the latest statement was not understood.
    fn refusal(self) -> Finding {
        let error = match self.unknown_in_label {
            Some(what) => {
                let message = message!("this label holds {}, which is not understood", what);
                Finding::error(Code::UnclearLabel, message)
            }
            None => unknown_shape(),
        };
        error.at(self.offset)
    }

    fn statement(&mut self) -> Option<()> {
        if self.scanner.take(";") {
            return Some(());
        }
        match self.scanner.command()? {
            "draw" => return self.draw(),
            "fill" => self.head()?,
            "node" => {
                let options = self.options()?;
                self.scanner.take("at").then_some(())?;
                let anchor = self.point()?;
                return self.text(anchor, options);
            }
            name if is_styling(name) => {}
            name => _ = StyleDefinition::after(name, &mut self.scanner).ok()??,
        }
        Some(())
    }

    fn draw(&mut self) -> Option<()> {
        let options = self.options()?;
        let start = self.point()?;
        if self.scanner.take("node") {
            let options = self.options()?;
            return self.text(start, options);
        }
        if self.scanner.take("circle") {
            let [radius] = self.numbers()?;
            self.shapes.circles.push(Circle {
                centre: start,
                radius: radius * PIXELS_IN_A_UNIT,
                offset: self.offset,
            });
        } else {
            self.stroke(start, options)?;
        }
        self.scanner.take(";").then_some(())
    }

    fn stroke(&mut self, start: Point, options: &str) -> Option<()> {
        let offset = self.offset;
        if self.scanner.take("--") {
            let end = self.point()?;
            self.shapes.add_line([start, end], offset);
        } else if self.scanner.take("arc") {
            let [from, to, radius] = self.numbers()?;
            let on_circle = |degrees: f64| {
                let (sine, cosine) = degrees.to_radians().sin_cos();
                Point::new(cosine, -sine) * (radius * PIXELS_IN_A_UNIT)
            };
            let centre = start - on_circle(from);
            self.shapes.strokes.push(Stroke {
                ends: [start, centre + on_circle(to)],
                middle: centre + on_circle((from + to) / 2.0),
                offset,
            });
        } else {
            return None;
        }
        let ends = self.shapes.strokes.last()?.ends;
        for (sign, tip) in ["<-", "->"].into_iter().zip(ends) {
            if options.contains(sign) {
                self.shapes.heads.push(Head { tip, offset });
            }
        }
        Some(())
    }

    /// A triangle, whose first corner is its tip.
    fn head(&mut self) -> Option<()> {
        self.options()?;
        let tip = self.point()?;
        for _ in 0..2 {
            self.scanner.take("--").then_some(())?;
            self.point()?;
        }
        self.shapes.heads.push(Head {
            tip,
            offset: self.offset,
        });
        self.scanner.take(";").then_some(())
    }

    /// The text of a node, which its options put on one side of the anchor.
    fn text(&mut self, anchor: Point, options: &str) -> Option<()> {
        let offset = self.offset;
        let latex = self.scanner.group().ok()?;
        self.scanner.take(";").then_some(())?;
        if options.contains("initial") {
            let tip = anchor;
            self.shapes.start_marks.push(Head { tip, offset });
            return Some(());
        }
        let printed = match plain(latex) {
            Ok(printed) => printed,
            // What a state is called does not change the machine.
            Err(_) if self.is_centre(anchor) => latex.replace('$', ""),
            Err(what) => {
                self.unknown_in_label = Some(what);
                return None;
            }
        };
        let side = |after, before| {
            f64::from(options.contains(after)) - f64::from(options.contains(before))
        };
        let shift = Point::new(
            side("right", "left") * half_width(&printed),
            side("below", "above") * HALF_TEXT_HEIGHT,
        );
        self.shapes.add_text(anchor + shift, &printed, offset);
        Some(())
    }

    fn is_centre(&self, point: Point) -> bool {
        let mut circles = self.shapes.circles.iter();
        circles.any(|circle| circle.centre == point)
    }

    fn options(&mut self) -> Option<&'a str> {
        Some(self.scanner.enclosed('[').ok()?.unwrap_or_default())
    }

    /// TikZ's y grows upwards.
    fn point(&mut self) -> Option<Point> {
        let [x, y] = self.numbers()?;
        Some(Point::new(x, -y) * PIXELS_IN_A_UNIT)
    }

    /// Just so many, in parentheses.
    fn numbers<const COUNT: usize>(&mut self) -> Option<[f64; COUNT]> {
        let inside = self.scanner.enclosed('(').ok()??;
        let numbers: Option<Vec<_>> = inside.split([',', ':']).map(Point::coordinate).collect();
        numbers?.try_into().ok()
    }
}
