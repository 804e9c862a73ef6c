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
    /// The sum of the cells.
    ink: f32,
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
        let scale = SPREAD / pose.spread;
        for dot in dots {
            for &part in parts {
                spread_over(
                    &mut cells,
                    (dot.point + part - pose.centre) * scale + middle,
                    dot.ink,
                );
            }
        }
        let cells = blurred(&blurred(&cells, 1), SIDE);
        Self {
            cells,
            ink: sum(&cells),
            darkest: cells.iter().copied().fold(1e-9, f32::max),
        }
    }

    /// How like a letter it is, with as much of some `hidden` ink as helps, and the share of that ink.
    /// The letter is given in both its forms.
    pub fn likeness_behind(&self, hidden: &Self, letter: &Self, pattern: &Pattern) -> (f64, f64) {
        let gain = self.darkest / letter.darkest;
        let [mut inks, mut squares, mut products] = [[0.0; 2 * SIDE]; 3];
        for rows in (0..CELLS).step_by(2 * SIDE) {
            for column in 0..2 * SIDE {
                let (at, own) = (rows + column, self.cells[rows + column]);
                let (wanted, most) = (gain * letter.cells[at], own + hidden.cells[at]);
                // Unlike `clamp`, these need not look out for NaN.
                let ink = if wanted < most { wanted } else { most };
                let ink = if ink > own { ink } else { own };
                inks[column] += ink;
                squares[column] += ink * ink;
                products[column] += ink * f32::from(pattern.0[at]);
            }
        }
        let [ink, squares, product] =
            [inks, squares, products].map(|own| f64::from(own.iter().sum::<f32>()));
        let length = (squares - ink * ink / CELLS as f64).max(1e-18).sqrt();
        (
            product / length / LENGTH,
            1.0 - f64::from(self.ink) / ink.max(1e-9),
        )
    }

    pub fn pattern(&self) -> Pattern {
        let mean = self.ink / CELLS as f32;
        let cells = self.cells.map(|cell| cell - mean);
        let length = sum(&cells.map(|cell| cell * cell)).sqrt().max(1e-9);
        Pattern(cells.map(|cell| (cell * (LENGTH as f32 / length)) as i16))
    }
}

/// Shares some ink among the four cells round a place, unless that is off the grid.
fn spread_over(cells: &mut [f32; CELLS], Vec2 { x, y }: Vec2, ink: f64) {
    let grid = 0.0..(SIDE - 1) as f64;
    if grid.contains(&x) && grid.contains(&y) {
        let (column, row) = (x as u8, y as u8);
        let (right, down) = (x - f64::from(column), y - f64::from(row));
        let cell = usize::from(row) * SIDE + usize::from(column);
        for (cell, ink) in [(cell, ink * (1.0 - down)), (cell + SIDE, ink * down)] {
            cells[cell] += (ink * (1.0 - right)) as f32;
            cells[cell + 1] += (ink * right) as f32;
        }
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
    let mut mixed = cells.map(|cell| 5.0 * cell);
    for (cell, later) in mixed.iter_mut().zip(&cells[apart..]) {
        *cell += later;
    }
    for (cell, earlier) in mixed[apart..].iter_mut().zip(cells) {
        *cell += earlier;
    }
    mixed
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
