//! A byte for each pixel. A pixel's centre has whole coordinates.

use kurbo::{Point, Rect, Vec2};

#[derive(Clone, Default)]
pub(super) struct Plane {
    pub width: usize,
    pub height: usize,
    pub bytes: Vec<u8>,
}

/// The pixel in a column and a row.
pub(super) type Pixel = (usize, usize);

pub(super) fn point_of((x, y): Pixel) -> Point {
    Point::new(x as f64, y as f64)
}

/// The unit vector at an angle. The system's sine is not the same on every machine.
pub(super) fn direction(angle: f64) -> Vec2 {
    let (sine, cosine) = libm::sincos(angle);
    Vec2::new(cosine, sine)
}

/// So many unit vectors, evenly round a circle.
pub(super) fn compass(count: usize) -> Vec<Vec2> {
    let angle = |number| std::f64::consts::TAU * number as f64 / count as f64;
    (0..count).map(|number| direction(angle(number))).collect()
}

/// A vector turned by the angle of a unit vector.
pub(super) fn turned(vector: Vec2, by: Vec2) -> Vec2 {
    vector * by.x + vector.turn_90() * by.y
}

/// The value with this share of the others below it. Zero if there are none.
pub(super) fn quantile(values: impl IntoIterator<Item = f64>, share: f64) -> f64 {
    let mut values: Vec<_> = values.into_iter().collect();
    if values.is_empty() {
        return 0.0;
    }
    let place = ((values.len() as f64 * share) as usize).min(values.len() - 1);
    *values.select_nth_unstable_by(place, f64::total_cmp).1
}

pub(super) fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    quantile(values, 0.5)
}

impl Plane {
    /// All zero.
    pub fn new(width: usize, height: usize) -> Self {
        Self {
            width,
            height,
            bytes: vec![0; width * height],
        }
    }

    pub fn get(&self, (x, y): Pixel) -> u8 {
        self.bytes[y * self.width + x]
    }

    pub fn set(&mut self, (x, y): Pixel, byte: u8) {
        self.bytes[y * self.width + x] = byte;
    }

    pub fn row(&self, y: usize) -> &[u8] {
        &self.bytes[y * self.width..][..self.width]
    }

    /// `None` outside the picture.
    pub fn pixel_at(&self, point: Point) -> Option<Pixel> {
        let (x, y) = (point.x + 0.5, point.y + 0.5);
        let pixel = (x as u32 as usize, y as u32 as usize);
        (x >= 0.0 && y >= 0.0 && pixel.0 < self.width && pixel.1 < self.height).then_some(pixel)
    }

    /// The nearest pixel's, or zero outside.
    pub fn nearest(&self, point: Point) -> u8 {
        self.pixel_at(point).map_or(0, |pixel| self.get(pixel))
    }

    /// From 0 to 1, weighing the four pixels round a point.
    #[inline(always)]
    pub fn at(&self, point: Point) -> f64 {
        let (x, y) = (point.x as i32, point.y as i32);
        let is_inside = x >= 1 && y >= 1 && x < self.width as i32 - 1 && y < self.height as i32 - 1;
        if !is_inside {
            return f64::from(self.nearest(point)) / 255.0;
        }
        let (right, down) = (point.x - f64::from(x), point.y - f64::from(y));
        let first = y as usize * self.width + x as usize;
        let in_row = |at: usize| {
            let two = &self.bytes[at..at + 2];
            f64::from(two[0]) * (1.0 - right) + f64::from(two[1]) * right
        };
        (in_row(first) * (1.0 - down) + in_row(first + self.width) * down) * (1.0 / 255.0)
    }

    /// Those of its pixels that lie in a rectangle, row by row.
    pub fn pixels_in(&self, area: Rect) -> impl Iterator<Item = Pixel> + use<> {
        let range =
            |from: f64, to: f64, most: usize| from.ceil() as usize..((to + 1.0) as usize).min(most);
        let columns = range(area.x0, area.x1, self.width);
        range(area.y0, area.y1, self.height).flat_map(move |y| columns.clone().map(move |x| (x, y)))
    }

    /// Each pixel mixed with its neighbours, so that a thin line is as dark wherever it falls.
    pub fn smoothed(&self) -> Self {
        let mut smooth = Self::new(self.width, self.height);
        let mut sums = vec![0_u16; self.width + 2];
        for (y, row) in smooth.bytes.chunks_mut(self.width.max(1)).enumerate() {
            let (above, below) = (
                self.row(y.saturating_sub(1)),
                self.row((y + 1).min(self.height - 1)),
            );
            for (sum, ((&a, &b), &c)) in sums[1..]
                .iter_mut()
                .zip(above.iter().zip(self.row(y)).zip(below))
            {
                *sum = u16::from(a) + 2 * u16::from(b) + u16::from(c);
            }
            for (byte, three) in row.iter_mut().zip(sums.windows(3)) {
                *byte = ((three[0] + 2 * three[1] + three[2]) / 16) as u8;
            }
        }
        smooth
    }
}
