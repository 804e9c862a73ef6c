//! A tracing drawn over its picture, with what is in doubt lit.

use std::fmt::Write;

use base64::prelude::{BASE64_STANDARD, Engine};
use kurbo::{Point, Rect, Triangle};

use super::doubts::Doubt;
use super::labels::Labelling;
use super::line::Line;
use super::pixels::Pixels;
use super::sketch::Sketch;
use crate::drawing::disc::Disc;

/// Neighbouring arrows differ, so that one can see which label is whose. None is like the doubts'.
const PENS: [&str; 5] = ["#0b62d6", "#00875a", "#8e24aa", "#00838f", "#6d4c41"];
const DOUBT: &str = "#ff3d00";
/// The radius of a state as it is shown, in pixels.
const SHOWN_RADIUS: f64 = 46.0;

pub(super) struct Overlay {
    /// The part of the picture that is shown.
    view: Rect,
    unit: f64,
    /// SVG, in which a pixel's centre has whole coordinates.
    shapes: String,
}

impl Overlay {
    /// `discs` are the sketch's rounds as they are read.
    pub fn of(sketch: &Sketch, labelling: &Labelling, discs: &[Disc], doubts: &[Doubt]) -> Self {
        let (unit, mut shapes) = (sketch.canvas.unit, String::new());
        for doubt in doubts {
            shapes += &frame(
                doubt.bounds.inflate(0.2 * unit, 0.2 * unit),
                &format!("stroke='{DOUBT}' fill='#ffb300' fill-opacity='.3'"),
            );
        }
        for disc in discs {
            shapes += &state(disc, unit);
        }
        let mut view = sketch.bounds();
        for (number, (arrow, labels)) in sketch.arrows.iter().zip(&labelling.labels).enumerate() {
            let pen = PENS[number % PENS.len()];
            let _ = write!(
                shapes,
                "<g stroke='{pen}'><polyline points='{}'/>",
                listed(&arrow.line.points)
            );
            let Triangle { a, b, c } = arrow
                .head
                .unwrap_or_else(|| guessed_head(&arrow.line, unit));
            let _ = write!(
                shapes,
                "<polygon points='{}' fill='{pen}'/>",
                listed(&[a, b, c])
            );
            for label in labels {
                let bounds = labelling.words[label.word].bounds;
                view = view.union(bounds);
                shapes += &reading(&label.spelling.text, bounds, arrow.line.middle(), pen, unit);
            }
            shapes += "</g>";
        }
        Self {
            view: view.inflate(2.5 * unit, 2.0 * unit),
            unit,
            shapes,
        }
    }

    pub fn svg(&self, pixels: &Pixels) -> String {
        let Self { unit, shapes, .. } = self;
        let view = self.view.round().intersect(pixels.bounds());
        // The rings that are drawn may reach past the picture's edge.
        let Rect { x0, y0, x1, y1 } = view.inflate(0.4 * unit, 0.4 * unit);
        let (across, down) = (x1 - x0, y1 - y0);
        let png = BASE64_STANDARD.encode(pixels.cropped(view).unwrap_or_default().png());
        let (x, y, width, height) = (view.x0 - 0.5, view.y0 - 0.5, view.width(), view.height());
        format!(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='{x0:.1} {y0:.1} {across:.1} {down:.1}' width='{:.0}' height='{:.0}'>\
             <image x='{x}' y='{y}' width='{width}' height='{height}' href='data:image/png;base64,{png}'/>\
             <g fill='none' stroke-width='{:.1}' stroke-opacity='.6' font-family='sans-serif' font-weight='bold' font-size='{:.1}'>{shapes}</g></svg>",
            across * SHOWN_RADIUS / unit,
            down * SHOWN_RADIUS / unit,
            0.09 * unit,
            0.5 * unit,
        )
    }
}

/// A line without a head is read as pointing one way too, and a person must see which.
fn guessed_head(line: &Line, unit: f64) -> Triangle {
    let (tip, behind) = (
        line.ends()[1],
        line.points[line.points.len().saturating_sub(4)],
    );
    let backwards = (behind - tip).normalize() * 0.5 * unit;
    let aside = backwards.turn_90() * 0.4;
    Triangle::new(tip, tip + backwards + aside, tip + backwards - aside)
}

/// Its rings and its mark stand clear of the picture's own, so that both can be seen.
fn state(disc: &Disc, unit: f64) -> String {
    let Point { x, y } = disc.centre;
    let ring = |by: f64| {
        format!(
            "<ellipse cx='{x:.1}' cy='{y:.1}' rx='{:.1}' ry='{:.1}'/>",
            disc.radii.x + by,
            disc.radii.y + by
        )
    };
    let mut shapes = format!("<g stroke='{}'>{}", PENS[0], ring(0.08 * unit));
    shapes.extend(disc.has_ring.then(|| ring(0.24 * unit)));
    if disc.is_start {
        let tip = Point::new(x - disc.radii.x, y);
        let corners = [(0.0, 0.0), (-0.55, -0.4), (-0.55, 0.4)]
            .map(|(across, down)| tip + (across * unit, down * unit));
        let _ = write!(
            shapes,
            "<polygon points='{}' fill='{}'/>",
            listed(&corners),
            PENS[0]
        );
    }
    shapes + "</g>"
}

/// What a word was read as, beside it and in the colour of its arrow.
fn reading(text: &str, word: Rect, arrow: Point, pen: &str, unit: f64) -> String {
    let bounds = word.inflate(0.1 * unit, 0.1 * unit);
    let (x, anchor) = if word.center().x < arrow.x - 0.3 * unit {
        (bounds.x0 - 0.1 * unit, "end")
    } else {
        (bounds.x1 + 0.1 * unit, "start")
    };
    let (y, text) = (
        bounds.center().y + 0.18 * unit,
        html_escape::encode_text(text),
    );
    format!(
        "{}<text x='{x:.1}' y='{y:.1}' text-anchor='{anchor}' fill='{pen}' stroke='#fff' stroke-opacity='1' paint-order='stroke'>{text}</text>",
        frame(
            bounds,
            &format!("stroke='none' fill='{pen}' fill-opacity='.16'")
        )
    )
}

fn frame(bounds: Rect, look: &str) -> String {
    format!(
        "<rect x='{:.1}' y='{:.1}' width='{:.1}' height='{:.1}' rx='3' {look}/>",
        bounds.x0,
        bounds.y0,
        bounds.width(),
        bounds.height()
    )
}

fn listed(points: &[Point]) -> String {
    points
        .iter()
        .map(|point| format!("{:.1},{:.1} ", point.x, point.y))
        .collect()
}
