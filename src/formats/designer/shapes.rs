//! What an export draws, in the Designer's pixels.

use crate::machine::Point;
use crate::text::{Code, Finding, Message, message};

/// Each shape is compared with each other one. The Designer's canvas holds far fewer.
const MOST_SHAPES: usize = 2000;
/// About that of its font.
const LETTER_WIDTH: f64 = 9.0;

pub(super) struct Circle {
    pub centre: Point,
    pub radius: f64,
    pub offset: usize,
}

/// A line or an arc.
pub(super) struct Stroke {
    pub ends: [Point; 2],
    pub middle: Point,
    pub offset: usize,
}

/// The triangle at the end of an arrow.
pub(super) struct Head {
    pub tip: Point,
    pub offset: usize,
}

pub(super) struct Text {
    pub centre: Point,
    pub printed: String,
    pub offset: usize,
}

/// Half of the width of a text, roughly.
pub(super) fn half_width(printed: &str) -> f64 {
    printed.chars().count() as f64 * LETTER_WIDTH / 2.0
}

impl Text {
    /// How far it is from a point to the nearest of its letters.
    pub fn distance_to(&self, point: Point) -> f64 {
        let apart = point - self.centre;
        Point::new(
            (apart.x.abs() - half_width(&self.printed)).max(0.0),
            apart.y,
        )
        .length()
    }
}

/// Each list is in the order of the file.
#[derive(Default)]
pub(super) struct Shapes {
    pub circles: Vec<Circle>,
    pub strokes: Vec<Stroke>,
    pub heads: Vec<Head>,
    pub texts: Vec<Text>,
    /// The tips of start arrows that TikZ's `initial` draws.
    pub start_marks: Vec<Head>,
}

impl Shapes {
    /// An error once there are too many.
    pub fn check_size(&self, offset: usize) -> Result<(), Finding> {
        let heads = self.heads.len() + self.start_marks.len();
        if self.circles.len() + self.strokes.len() + heads + self.texts.len() > MOST_SHAPES {
            let message = message!("the drawing has more than {} shapes", MOST_SHAPES);
            return Err(Finding::error(Code::Limit, message).at(offset));
        }
        Ok(())
    }

    /// Adds a straight line.
    pub fn add_line(&mut self, ends: [Point; 2], offset: usize) {
        self.strokes.push(Stroke {
            ends,
            middle: (ends[0] + ends[1]) * 0.5,
            offset,
        });
    }

    /// Adds a text, unless it is blank.
    pub fn add_text(&mut self, centre: Point, printed: &str, offset: usize) {
        if !printed.trim().is_empty() {
            self.texts.push(Text {
                centre,
                printed: printed.trim().to_owned(),
                offset,
            });
        }
    }
}

/// The error for a shape whose part in the machine is in doubt.
pub(super) fn unclear(message: impl Into<Message>, offset: usize) -> Finding {
    let error = Finding::error(Code::UnclearDrawing, message).at(offset);
    error.help("move the states and arrows apart in the Designer, and export it again")
}

/// The error for what the Designer never draws.
pub(super) fn unknown_shape() -> Finding {
    let message = "this is none of the shapes that the Designer exports";
    Finding::error(Code::NotUnderstood, message)
        .help("export the picture again, and leave it unchanged")
}

/// What lies nearest to something.
pub(super) enum Nearest {
    None,
    One(usize),
    /// Another is too close behind to tell.
    Several,
}

/// The index of the least distance that is within `reach`, and ahead by `margin`.
pub(super) fn nearest(distances: impl Iterator<Item = f64>, reach: f64, margin: f64) -> Nearest {
    let mut close: Vec<_> = distances.enumerate().collect();
    close.retain(|&(_, distance)| distance <= reach + margin);
    close.sort_by(|(_, a), (_, b)| a.total_cmp(b));
    match close[..] {
        [] => Nearest::None,
        [(_, least), ..] if least > reach => Nearest::None,
        [(_, least), (_, next), ..] if next - least < margin => Nearest::Several,
        [(index, _), ..] => Nearest::One(index),
    }
}
