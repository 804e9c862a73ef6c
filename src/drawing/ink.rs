//! What is drawn, with no meaning yet: paths and texts. The y axis grows downwards.

use kurbo::{
    BezPath, CubicBez, Line, ParamCurve, ParamCurveNearest, PathEl, Point, QuadBez, Rect, Shape,
    Vec2,
};

use crate::text::{Code, Finding, message};

/// Each shape of a drawing is compared with each other one.
pub(super) const MOST_SHAPES: usize = 2000;
/// A line is followed to within this share of its size, and the edge of a fill less closely.
const PRECISION: f64 = 1.0 / 500.0;
const PRECISION_OF_FILL: f64 = 1.0 / 80.0;
/// Beyond any canvas.
const FARTHEST: f64 = 1e7;
/// A fill with more parts is taken for lettering.
const MOST_PARTS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Colour {
    /// Red, green and blue.
    pub channels: [u8; 3],
    /// 255 hides what is behind it.
    pub opacity: u8,
}

impl Colour {
    pub const BLACK: Self = Self::opaque([0; 3]);
    pub const WHITE: Self = Self::opaque([255; 3]);

    pub const fn opaque(channels: [u8; 3]) -> Self {
        Self {
            channels,
            opacity: 255,
        }
    }

    /// The same with only a share of its opacity.
    pub fn faded(self, share: f64) -> Self {
        Self {
            opacity: (f64::from(self.opacity) * share.min(1.0)) as u8,
            ..self
        }
    }

    /// What is seen where it is painted on another.
    pub(super) fn over(self, backdrop: Self) -> Self {
        let share = u32::from(self.opacity);
        Self::opaque(std::array::from_fn(|at| {
            let [own, behind] = [self, backdrop].map(|colour| u32::from(colour.channels[at]));
            ((own * share + behind * (255 - share)) / 255) as u8
        }))
    }

    /// Whether a reader would notice it on another.
    pub(super) fn shows_on(self, backdrop: Self) -> bool {
        let mut pairs = self
            .over(backdrop)
            .channels
            .into_iter()
            .zip(backdrop.channels);
        pairs.any(|(own, behind)| own.abs_diff(behind) > 20)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Paint {
    Stroke {
        width: f64,
    },
    Fill,
    /// A fill with holes, as a letter has, or a picture. It is no part of any arrow or state.
    Blot,
}

/// One unbroken line, as straight steps.
#[derive(Clone, Debug)]
pub(crate) struct Path {
    /// At least two. A closed path ends with its first.
    pub points: Vec<Point>,
    pub bounds: Rect,
    pub paint: Paint,
    pub colour: Colour,
    /// It has the colour of what is behind it, so it can only rub something out.
    pub is_blank: bool,
    /// Where it stands in its source. What is painted later has a higher one.
    pub offset: usize,
}

impl Path {
    /// `None` for a mere point.
    pub fn new(
        mut points: Vec<Point>,
        paint: Paint,
        colour: Colour,
        offset: usize,
    ) -> Option<Self> {
        points.dedup();
        let (&first, &second) = (points.first()?, points.get(1)?);
        if !matches!(paint, Paint::Stroke { .. }) && points.last() != Some(&first) {
            points.push(first);
        }
        let with_point = |bounds: Rect, &point| bounds.union_pt(point);
        Some(Self {
            bounds: points
                .iter()
                .fold(Rect::from_points(first, second), with_point),
            points,
            paint,
            colour,
            is_blank: false,
            offset,
        })
    }

    pub fn is_stroke(&self) -> bool {
        matches!(self.paint, Paint::Stroke { .. })
    }

    pub(super) fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    /// The diagonal of its bounds.
    pub(super) fn size(&self) -> f64 {
        self.bounds.size().to_vec2().length()
    }

    pub(super) fn is_closed(&self) -> bool {
        let [first, last] = self.ends();
        first.distance(last) <= 0.03 * self.size()
    }

    /// Whether it is a visible stroke with two ends.
    pub(super) fn is_open_line(&self) -> bool {
        self.is_stroke() && !self.is_blank && !self.is_closed()
    }

    pub fn steps(&self) -> impl Iterator<Item = Line> {
        self.points
            .windows(2)
            .map(|pair| Line::new(pair[0], pair[1]))
    }

    pub fn distance_to(&self, point: Point) -> f64 {
        let squares = self
            .steps()
            .map(|step| step.nearest(point, 0.0).distance_sq);
        squares.fold(f64::INFINITY, f64::min).sqrt()
    }

    /// Whether it goes round a point.
    pub fn encloses(&self, point: Point) -> bool {
        let crosses_ray = |&Line { p0, p1 }: &Line| {
            (p0.y > point.y) != (p1.y > point.y)
                && point.x < p0.x + (point.y - p0.y) / (p1.y - p0.y) * (p1.x - p0.x)
        };
        self.bounds.contains(point) && self.steps().filter(crosses_ray).count() % 2 == 1
    }

    /// Whether it is an upright ellipse, of however many curves or straight steps.
    pub fn is_round(&self) -> bool {
        let (centre, radii) = (self.bounds.center(), self.bounds.size() / 2.0);
        let is_on_ellipse = |point: Point| {
            let apart = point - centre;
            (Vec2::new(apart.x / radii.width, apart.y / radii.height).length() - 1.0).abs() < 0.07
        };
        self.paint != Paint::Blot
            && self.is_closed()
            && radii.max_side() < 8.0 * radii.min_side()
            && self
                .steps()
                .all(|step| is_on_ellipse(step.p0) && is_on_ellipse(step.eval(0.5)))
    }

    /// Whether it turns sharply where it is furthest from its ends, as a `>` does and a loop does not.
    pub(super) fn has_corner(&self) -> bool {
        let [first, last] = self.ends();
        let distance =
            |at: &usize| self.points[*at].distance(first) + self.points[*at].distance(last);
        let Some(apex) =
            (1..self.points.len() - 1).max_by(|a, b| distance(a).total_cmp(&distance(b)))
        else {
            return false;
        };
        let away = |point: &Point| {
            Some(*point - self.points[apex]).filter(|own| own.length() > 0.06 * self.size())
        };
        let before = self.points[..apex].iter().rev().find_map(away);
        let after = self.points[apex..].iter().find_map(away);
        before
            .zip(after)
            .is_some_and(|(a, b)| a.normalize().dot(b.normalize()) > -0.5)
    }
}

/// Letters that stand together, at any angle.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub printed: String,
    /// Through the middle of the letters, from the first to the last.
    pub axis: Line,
    /// That of its font.
    pub size: f64,
    pub offset: usize,
}

impl Text {
    /// A level text whose font is not known, so that its width is a guess.
    pub fn centred(printed: &str, centre: Point, size: f64, offset: usize) -> Self {
        let half = Vec2::new(Self::usual_width(printed, size) / 2.0, 0.0);
        Self {
            printed: printed.trim().to_owned(),
            axis: Line::new(centre - half, centre + half),
            size,
            offset,
        }
    }

    pub fn usual_width(printed: &str, size: f64) -> f64 {
        printed.trim().chars().count() as f64 * size * 0.45
    }

    pub fn centre(&self) -> Point {
        self.axis.midpoint()
    }

    pub fn bounds(&self) -> Rect {
        self.axis
            .bounding_box()
            .inflate(0.1 * self.size, 0.4 * self.size)
    }

    /// From the nearest of its letters.
    pub(super) fn distance_to(&self, path: &Path) -> f64 {
        let distances =
            [0.1, 0.3, 0.5, 0.7, 0.9].map(|share| path.distance_to(self.axis.eval(share)));
        distances.into_iter().fold(f64::INFINITY, f64::min)
    }
}

/// Each list is in the order of painting.
#[derive(Debug, Default)]
pub(crate) struct Ink {
    pub paths: Vec<Path>,
    pub texts: Vec<Text>,
}

impl Ink {
    /// Adds each unbroken part of a shape.
    pub fn add(&mut self, shape: &BezPath, paint: Paint, colour: Colour, offset: usize) {
        let bounds = shape.control_box();
        let reach = [bounds.x0, bounds.y0, bounds.x1, bounds.y1];
        if !shape.is_finite() || reach.iter().any(|length| length.abs() > FARTHEST) {
            return;
        }
        let mut parts: Vec<Vec<Point>> = Vec::new();
        let precision = if paint == Paint::Fill {
            PRECISION_OF_FILL
        } else {
            PRECISION
        };
        let tolerance = (precision * bounds.size().max_side()).max(1e-6);
        for step in shape.iter() {
            match (step, parts.last_mut()) {
                (PathEl::MoveTo(point), _) => parts.push(vec![point]),
                (_, Some(part)) => follow(step, tolerance, part),
                (_, None) => {}
            }
        }
        let first = self.paths.len();
        let path = |points| Path::new(points, paint, colour, offset);
        self.paths.extend(parts.into_iter().filter_map(path));
        let added = &mut self.paths[first..];
        if paint == Paint::Fill && may_have_hole(added) {
            added.iter_mut().for_each(|part| part.paint = Paint::Blot);
        }
    }

    /// Adds black triangles of a length to those `ends` of the last path, its first and its last,
    /// that have one. `since` is how many paths there were before its shape was added.
    pub fn add_heads(&mut self, since: usize, ends: [bool; 2], length: f64) {
        let Some(line) = self.paths[since..].last() else {
            return;
        };
        let offset = line.offset;
        let outwards = [
            line.steps().next().map(|step| step.reversed()),
            line.steps().last(),
        ];
        for (step, has_head) in outwards.into_iter().flatten().zip(ends) {
            let along = (step.p1 - step.p0).normalize() * length;
            let barb = |side: f64| step.p1 - along + along.turn_90() * side;
            if has_head && along.is_finite() {
                let points = vec![step.p1, barb(0.4), barb(-0.4)];
                self.paths
                    .extend(Path::new(points, Paint::Fill, Colour::BLACK, offset));
            }
        }
    }

    /// Adds a text, unless it is blank.
    pub fn add_text(&mut self, text: Text) {
        if !text.printed.is_empty() {
            self.texts.push(text);
        }
    }

    /// An error once there is too much for one drawing.
    pub fn check_size(&self, offset: usize) -> Result<(), Finding> {
        let steps = || {
            self.paths
                .iter()
                .map(|path| path.points.len())
                .sum::<usize>()
        };
        if self.paths.len() + self.texts.len() > MOST_SHAPES || steps() > 50 * MOST_SHAPES {
            let message = message!("the drawing has more than {} shapes", MOST_SHAPES);
            return Err(Finding::error(Code::Budget, message).at(offset));
        }
        Ok(())
    }
}

/// Adds the ends of straight steps that stay within a tolerance of the next stretch of a line.
///
/// Wang's bound says how many equal steps a curve needs. kurbo would take a few less, but finding
/// them was the dearest part of reading a page whose letters are outlines.
fn follow(stretch: PathEl, tolerance: f64, points: &mut Vec<Point>) {
    let from = points[points.len() - 1];
    let curve = match stretch {
        PathEl::MoveTo(to) | PathEl::LineTo(to) => return points.push(to),
        PathEl::ClosePath => return points.push(points[0]),
        PathEl::QuadTo(control, to) => QuadBez::new(from, control, to).raise(),
        PathEl::CurveTo(first, second, to) => CubicBez::new(from, first, second, to),
    };
    let CubicBez { p0, p1, p2, p3 } = curve;
    let bend = ((p2 - p1) - (p1 - p0))
        .length()
        .max(((p3 - p2) - (p2 - p1)).length());
    let steps = (0.75 * bend / tolerance).sqrt() as u32 + 1;
    points.extend((1..=steps).map(|step| curve.eval(f64::from(step) / f64::from(steps))));
}

fn may_have_hole(parts: &[Path]) -> bool {
    let is_inner = |inner: &Path| {
        let mut others = parts.iter().filter(|outer| !std::ptr::eq(*outer, inner));
        others.any(|outer| {
            outer.bounds.contains_rect(inner.bounds) && outer.encloses(inner.points[0])
        })
    };
    parts.len() > MOST_PARTS || parts.iter().any(is_inner)
}
