//! The shapes in the Designer's LaTeX export.

use kurbo::{Arc, BezPath, Circle, Line, Point, Shape, Vec2};

use super::json::HOW_TO_START;
use crate::drawing::{Colour, Diagram, Ink, Paint, Text, machine_of};
use crate::formats::format::{Clues, Sureness};
use crate::formats::tikz::{BEGIN, body_of};
use crate::machine::{self, Draft, Machine};
use crate::notation::{Context, Dialect};
use crate::text::latex::{ScanLatex, StyleDefinition, is_styling, plain};
use crate::text::{Code, Finding, Message, Piece, Scanner, message};

const PIXELS_IN_A_UNIT: f64 = 10.0;
const FONT_SIZE: f64 = 20.0;
const HEAD_LENGTH: f64 = 8.0;
const PEN: Paint = Paint::Stroke { width: 1.0 };
/// TikZ's `initial` is placed by hand, and may stop so far short of its state.
const REACH_OF_START: f64 = 30.0;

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
        ink: Ink::default(),
        start_marks: Vec::new(),
        offset: 0,
        unknown_in_label: None,
    };
    picture.scanner.enclosed('[')?;
    while picture.scanner.next_character().is_some() {
        picture.offset = picture.scanner.cursor();
        picture.ink.check_size(picture.offset)?;
        if picture.statement().is_none() {
            return Err(picture.refusal());
        }
    }
    let mut diagram = Diagram::of(picture.ink)?;
    for (tip, offset) in picture.start_marks {
        let mut discs: Vec<_> = diagram.discs.iter_mut().collect();
        discs.retain(|disc| disc.gap_to(tip) < REACH_OF_START);
        discs.sort_by(|a, b| a.gap_to(tip).total_cmp(&b.gap_to(tip)));
        match &mut discs[..] {
            [first, others @ ..]
                if others.is_empty() || first.gap_to(tip) < others[0].gap_to(tip) / 2.0 =>
            {
                first.is_start = true
            }
            _ => {
                let message = "it is not clear which state this marks as the start";
                return Err(Finding::error(Code::UnclearDrawing, message).at(offset));
            }
        }
    }
    machine_of(
        &diagram.graph()?,
        Draft::new(piece, context, Dialect::Plain),
        HOW_TO_START,
    )
}

/// A picture while it is being read. `None` is for what is not understood.
struct Picture<'a> {
    scanner: Scanner<'a>,
    ink: Ink,
    /// The tips of the start arrows that `initial` draws, with their offsets.
    start_marks: Vec<(Point, usize)>,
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
            None => Finding::error(
                Code::NotUnderstood,
                "this is none of the shapes that the Designer exports",
            )
            .help("export the picture again, and leave it unchanged"),
        };
        error.at(self.offset)
    }

    fn statement(&mut self) -> Option<()> {
        if self.scanner.take(";") {
            return Some(());
        }
        match self.scanner.command()? {
            "draw" => return self.draw(),
            "fill" => self.triangle()?,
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
            let circle = Circle::new(start, radius * PIXELS_IN_A_UNIT);
            self.ink
                .add(&circle.to_path(0.01), PEN, Colour::BLACK, self.offset);
        } else {
            self.stroke(start, options)?;
        }
        self.scanner.take(";").then_some(())
    }

    fn stroke(&mut self, start: Point, options: &str) -> Option<()> {
        let path = if self.scanner.take("--") {
            Line::new(start, self.point()?).to_path(0.0)
        } else if self.scanner.take("arc") {
            let [from, to, radius] = self.numbers()?;
            let (first, sweep) = (
                -from.to_radians(),
                (from - to).clamp(-360.0, 360.0).to_radians(),
            );
            let radius = radius * PIXELS_IN_A_UNIT;
            let centre = start - Vec2::from_angle(first) * radius;
            Arc::new(centre, (radius, radius), first, sweep, 0.0).to_path(0.01)
        } else {
            return None;
        };
        let count = self.ink.paths.len();
        self.ink.add(&path, PEN, Colour::BLACK, self.offset);
        let ends = ["<-", "->"].map(|sign| options.contains(sign));
        self.ink.add_heads(count, ends, HEAD_LENGTH);
        Some(())
    }

    fn triangle(&mut self) -> Option<()> {
        self.options()?;
        let mut path = BezPath::new();
        path.move_to(self.point()?);
        for _ in 0..2 {
            self.scanner.take("--").then_some(())?;
            path.line_to(self.point()?);
        }
        self.ink.add(&path, Paint::Fill, Colour::BLACK, self.offset);
        self.scanner.take(";").then_some(())
    }

    /// The text of a node, which its options put on one side of the anchor.
    fn text(&mut self, anchor: Point, options: &str) -> Option<()> {
        let offset = self.offset;
        let latex = self.scanner.group().ok()?;
        self.scanner.take(";").then_some(())?;
        if options.contains("initial") {
            self.start_marks.push((anchor, offset));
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
        let shift = Vec2::new(
            side("right", "left") * Text::usual_width(&printed, FONT_SIZE) / 2.0,
            side("below", "above") * FONT_SIZE / 2.0,
        );
        self.ink
            .add_text(Text::centred(&printed, anchor + shift, FONT_SIZE, offset));
        Some(())
    }

    fn is_centre(&self, point: Point) -> bool {
        let mut paths = self.ink.paths.iter();
        paths.any(|path| path.bounds.center().distance(point) < 1.0 && path.is_round())
    }

    fn options(&mut self) -> Option<&'a str> {
        Some(self.scanner.enclosed('[').ok()?.unwrap_or_default())
    }

    /// TikZ's y grows upwards.
    fn point(&mut self) -> Option<Point> {
        let [x, y] = self.numbers()?;
        Some(Point::new(x * PIXELS_IN_A_UNIT, -y * PIXELS_IN_A_UNIT))
    }

    /// Just so many, in parentheses.
    fn numbers<const COUNT: usize>(&mut self) -> Option<[f64; COUNT]> {
        let inside = self.scanner.enclosed('(').ok()??;
        let numbers: Option<Vec<_>> = inside
            .split([',', ':'])
            .map(machine::Point::coordinate)
            .collect();
        numbers?.try_into().ok()
    }
}
