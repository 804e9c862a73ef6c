//! For tests: pictures of machines, drawn much as JFLAP draws them.

use kurbo::{Line, ParamCurve, ParamCurveNearest, Point, QuadBez, Rect, Vec2};

use super::letters::{CELL, CHARACTERS, SHEET};
use super::pixels::Pixels;
use super::plane::{Plane, compass, direction, point_of, turned};

const RADIUS: f64 = 20.0;
const SIZE: (usize, usize) = (330, 290);
/// Of the letters, against those of the sheet.
const SCALE: f64 = 0.65;

/// A machine over 0 and 1, whose first state is the start.
#[derive(Clone, Debug)]
pub(crate) struct Drawn {
    pub centres: Vec<(f64, f64)>,
    pub accepting: Vec<bool>,
    pub moves: Vec<(usize, char, usize)>,
    /// A row of the sheet of letters.
    pub font: usize,
}

impl Drawn {
    pub fn yaml(&self) -> String {
        let accepting: Vec<_> = (0..self.centres.len())
            .filter(|&state| self.accepting[state])
            .collect();
        let moves: String = self
            .moves
            .iter()
            .map(|(from, symbol, to)| format!("[{from}, {symbol}, {to}], "))
            .collect();
        let states: Vec<_> = (0..self.centres.len()).collect();
        format!(
            "alphabet: [0, 1]\nstates: {states:?}\nstart: 0\naccept: {accepting:?}\ntransitions: [{moves}]"
        )
    }

    pub fn png(&self) -> Vec<u8> {
        let mut ink = Plane::new(SIZE.0, SIZE.1);
        let pairs = (0..self.centres.len())
            .flat_map(|from| (0..self.centres.len()).map(move |to| (from, to)));
        pairs.for_each(|(from, to)| self.draw_arrow(from, to, &mut ink));
        for (&centre, &accepts) in self.centres.iter().zip(&self.accepting) {
            let ring = |radius: f64| -> Vec<_> {
                compass(32)
                    .iter()
                    .cycle()
                    .take(33)
                    .map(|&ray| Point::from(centre) + ray * radius)
                    .collect()
            };
            for pixel in ink.pixels_in(Rect::from_center_size(centre, (2.0 * RADIUS, 2.0 * RADIUS)))
            {
                if point_of(pixel).distance(centre.into()) < RADIUS {
                    ink.set(pixel, 0);
                }
            }
            stroke(&ring(RADIUS), &mut ink);
            stroke(
                &if accepts {
                    ring(RADIUS - 3.0)
                } else {
                    Vec::new()
                },
                &mut ink,
            );
        }
        let tip = Point::from(self.centres[0]) - Vec2::new(RADIUS, 0.0);
        stroke(
            &[tip, tip + (-RADIUS, -RADIUS), tip + (-RADIUS, RADIUS), tip],
            &mut ink,
        );
        let greys: Vec<_> = ink.bytes.iter().map(|ink| 255 - ink).collect();
        Pixels::of_samples(SIZE, 1, &greys).unwrap().png()
    }

    fn draw_arrow(&self, from: usize, to: usize, ink: &mut Plane) {
        let symbols = |from, to| {
            self.moves
                .iter()
                .filter(move |own| (own.0, own.2) == (from, to))
                .map(|own| own.1)
        };
        if symbols(from, to).next().is_none() {
            return;
        }
        let [start, end] = [from, to].map(|state| Point::from(self.centres[state]));
        let (curve, aside) = if from == to {
            let foot = |across: f64| start + (across * RADIUS, -0.9 * RADIUS);
            (
                QuadBez::new(foot(0.45), start - (0.0, 4.0 * RADIUS), foot(-0.45)),
                Vec2::new(0.0, -1.0),
            )
        } else {
            let aside = -(end - start).normalize().turn_90();
            let middle = start.midpoint(end)
                + aside
                    * if symbols(to, from).next().is_some() {
                        26.0
                    } else {
                        0.0
                    };
            let on_rim = |centre: Point| centre + (middle - centre).normalize() * RADIUS;
            (QuadBez::new(on_rim(start), middle, on_rim(end)), aside)
        };
        stroke(
            &(0..=16)
                .map(|at| curve.eval(f64::from(at) / 16.0))
                .collect::<Vec<_>>(),
            ink,
        );
        let barb =
            |angle| curve.p2 + turned((curve.p1 - curve.p2).normalize(), direction(angle)) * 14.0;
        stroke(&[barb(0.32), curve.p2, barb(-0.32)], ink);
        let along = aside.turn_90() * aside.turn_90().x.signum();
        for (row, symbol) in symbols(from, to).enumerate() {
            self.draw_letter(
                symbol,
                curve.eval(0.5) + aside * (10.0 + 15.0 * row as f64),
                along,
                ink,
            );
        }
    }

    fn draw_letter(&self, letter: char, centre: Point, along: Vec2, ink: &mut Plane) {
        let column = CHARACTERS.chars().position(|own| own == letter).unwrap();
        let middle = point_of((column * CELL + CELL / 2, self.font * CELL + CELL / 2));
        for pixel in ink.pixels_in(Rect::from_center_size(centre, (13.0, 13.0))) {
            let there =
                middle + turned(point_of(pixel) - centre, Vec2::new(along.x, -along.y)) / SCALE;
            ink.set(pixel, ink.get(pixel).max((255.0 * SHEET.at(there)) as u8));
        }
    }
}

fn stroke(points: &[Point], ink: &mut Plane) {
    for step in points.windows(2).map(|two| Line::new(two[0], two[1])) {
        for pixel in ink.pixels_in(Rect::from_points(step.p0, step.p1).inflate(1.0, 1.0)) {
            let distance = step.nearest(point_of(pixel), 0.0).distance_sq.sqrt();
            ink.set(pixel, ink.get(pixel).max((255.0 * (1.0 - distance)) as u8));
        }
    }
}
