//! What of the ink can be seen. Later fills cover earlier marks, and white on white is nothing.

use kurbo::{Point, Rect};

use super::ink::{Colour, Ink, Paint, Path};

/// Each mark is compared with each fill, so only the largest fills count.
const MOST_FILLS: usize = 500;

/// The fills of a page, in the order of painting.
pub(crate) struct Layers(Vec<Path>);

impl Layers {
    pub fn of(ink: &Ink) -> Self {
        let is_plain_fill = |path: &&Path| path.paint == Paint::Fill && path.points.len() < 200;
        let mut fills: Vec<_> = ink.paths.iter().filter(is_plain_fill).collect();
        fills.sort_by(|a, b| b.bounds.area().total_cmp(&a.bounds.area()));
        fills.truncate(MOST_FILLS);
        fills.sort_by_key(|fill| fill.offset);
        Self(fills.into_iter().cloned().collect())
    }

    /// Whether letters with these bounds, which are painted at this offset, can be read.
    pub fn show_letters(&self, bounds: Rect, colour: Colour, offset: usize) -> bool {
        let core = Rect::from_center_size(bounds.center(), bounds.size() * 0.4);
        let corners = [core.origin(), Point::new(core.x1, core.y1)];
        !self.cover(core, &corners, colour, offset)
            && colour.shows_on(self.behind(core.center(), core, offset))
    }

    /// Takes out the paths that cannot be seen. A blank stroke stays, since it may split a wider one.
    pub fn keep_visible(&self, paths: &mut Vec<Path>) {
        paths.retain_mut(|path| {
            let samples = match path.paint {
                Paint::Stroke { .. } => [path.points[0], path.points[path.points.len() / 2]],
                Paint::Fill | Paint::Blot => [path.bounds.center(); 2],
            };
            let shows = |point| {
                path.colour
                    .shows_on(self.behind(point, path.bounds, path.offset))
            };
            path.is_blank = !samples.into_iter().any(shows);
            (path.is_stroke() || !path.is_blank)
                && !self.cover(path.bounds, &path.points, path.colour, path.offset)
        });
    }

    /// Of two arrowheads that lie on one another, neither hides the other.
    fn cover(&self, bounds: Rect, points: &[Point], colour: Colour, offset: usize) -> bool {
        let later = &self.0[self.0.partition_point(|fill| fill.offset <= offset)..];
        later.iter().any(|fill| {
            fill.colour.opacity > 240
                && fill.bounds.contains_rect(bounds)
                && (fill.colour != colour || fill.bounds.area() > 4.0 * bounds.area())
                && points.iter().all(|&point| fill.encloses(point))
        })
    }

    /// The colour under a point of a mark with these bounds. No smaller fill is its background.
    fn behind(&self, point: Point, bounds: Rect, offset: usize) -> Colour {
        let earlier = self.0.iter().take_while(|fill| fill.offset < offset);
        let below = earlier
            .filter(|fill| fill.bounds.inset(-1e-3).contains_rect(bounds) && fill.encloses(point));
        below.fold(Colour::WHITE, |backdrop, fill| fill.colour.over(backdrop))
    }
}
