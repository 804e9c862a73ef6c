//! A letter's ink on a small grid, so that letters of any size and angle can be compared.

use kurbo::{Point, Vec2};

/// Cells on a side.
const SIDE: usize = 14;
const CELLS: usize = SIDE * SIDE;
/// The spread of the ink, in cells.
const SPREAD: f64 = 3.1;
/// The length of a [`Pattern`]. Whole numbers are quick to multiply, and add up alike everywhere.
const LENGTH: f64 = 4096.0;

/// A pixel of a letter, in coordinates in which the letter is upright.
#[derive(Clone, Copy)]
pub(super) struct Dot {
    pub point: Point,
    /// From 0 to 1.
    pub ink: f64,
}

pub(super) fn ink_of(dots: &[Dot]) -> f64 {
    dots.iter().map(|dot| dot.ink).sum()
}

/// Where a letter is, and how large.
#[derive(Clone, Copy)]
pub(super) struct Pose {
    pub centre: Point,
    /// The root mean square of its ink's distances from the centre.
    pub spread: f64,
}

impl Pose {
    pub fn of(dots: &[Dot]) -> Self {
        let ink = ink_of(dots).max(1e-9);
        let centre = (dots
            .iter()
            .map(|dot| dot.point.to_vec2() * dot.ink)
            .sum::<Vec2>()
            / ink)
            .to_point();
        let squares: f64 = dots
            .iter()
            .map(|dot| dot.point.distance_squared(centre) * dot.ink)
            .sum();
        Self {
            centre,
            spread: (squares / ink).sqrt().max(1.0),
        }
    }
}

#[derive(Clone)]
pub(super) struct Stamp {
    cells: [f32; CELLS],
    darkest: f32,
}

/// A stamp without its mean, and of one length.
pub(super) struct Pattern([i16; CELLS]);

impl Stamp {
    pub fn of(dots: &[Dot], pose: Pose) -> Self {
        let mut cells = [0.0; CELLS];
        let middle = Vec2::splat((SIDE - 1) as f64 / 2.0);
        // A pixel of a small letter covers several cells.
        let quarters = [(-0.25, -0.25), (0.25, -0.25), (-0.25, 0.25), (0.25, 0.25)].map(Vec2::from);
        let parts = if pose.spread < 1.5 * SPREAD {
            &quarters[..]
        } else {
            &[Vec2::ZERO]
        };
        for (dot, &part) in dots
            .iter()
            .flat_map(|dot| parts.iter().map(move |part| (dot, part)))
        {
            let Vec2 { x, y } = (dot.point + part - pose.centre) * (SPREAD / pose.spread) + middle;
            if x.min(y) >= 0.0 && x.max(y) < (SIDE - 1) as f64 {
                let (cell, right, down) = (
                    y as usize * SIDE + x as usize,
                    x - (x as usize) as f64,
                    y - (y as usize) as f64,
                );
                for (cell, ink) in [
                    (cell, dot.ink * (1.0 - down)),
                    (cell + SIDE, dot.ink * down),
                ] {
                    cells[cell] += (ink * (1.0 - right)) as f32;
                    cells[cell + 1] += (ink * right) as f32;
                }
            }
        }
        let cells = blurred(&blurred(&cells, 1), SIDE);
        Self {
            cells,
            darkest: cells.iter().copied().fold(1e-9, f32::max),
        }
    }

    /// With as much of some `hidden` ink as makes it more like a `letter`, and the share of that.
    pub fn completed(&self, hidden: &Self, letter: &Self) -> (Self, f64) {
        let gain = self.darkest / letter.darkest;
        let own = &self.cells;
        let cells = std::array::from_fn(|at| {
            (gain * letter.cells[at])
                .min(own[at] + hidden.cells[at])
                .max(own[at])
        });
        (
            Self { cells, ..*self },
            f64::from(1.0 - sum(own) / sum(&cells).max(1e-9)),
        )
    }

    fn mean_and_length(&self) -> (f32, f32) {
        let mean = sum(&self.cells) / CELLS as f32;
        let squares = std::array::from_fn(|at| (self.cells[at] - mean) * (self.cells[at] - mean));
        (mean, sum(&squares).sqrt().max(1e-9))
    }

    pub fn pattern(&self) -> Pattern {
        let (mean, length) = self.mean_and_length();
        Pattern(
            self.cells
                .map(|cell| ((cell - mean) * (LENGTH as f32 / length)) as i16),
        )
    }

    /// The same as that of their patterns, for a stamp that is compared only once.
    pub fn likeness(&self, other: &Pattern) -> f64 {
        let (_, length) = self.mean_and_length();
        let products = std::array::from_fn(|at| self.cells[at] * f32::from(other.0[at]));
        f64::from(sum(&products) / length) / LENGTH
    }
}

/// Column by column, which a processor adds side by side.
fn sum(cells: &[f32; CELLS]) -> f32 {
    let mut columns = [0.0; SIDE];
    for row in cells.as_chunks::<SIDE>().0 {
        columns
            .iter_mut()
            .zip(row)
            .for_each(|(column, cell)| *column += cell);
    }
    columns.iter().sum()
}

/// Each cell mixed with those that are `apart` from it.
fn blurred(cells: &[f32; CELLS], apart: usize) -> [f32; CELLS] {
    let ink = |at: usize| cells.get(at).copied().unwrap_or(0.0);
    std::array::from_fn(|at| 5.0 * cells[at] + ink(at + apart) + ink(at.wrapping_sub(apart)))
}

impl Pattern {
    /// Their correlation, which is 1 if they are the same.
    pub fn likeness(&self, other: &Self) -> f64 {
        let products = self
            .0
            .iter()
            .zip(&other.0)
            .map(|(&a, &b)| i32::from(a) * i32::from(b));
        f64::from(products.sum::<i32>()) / (LENGTH * LENGTH)
    }
}
