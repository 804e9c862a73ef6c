//! Sorting a drawing's paths into states, lines, arrowheads and the rest.

use kurbo::Point;

use super::disc::{Disc, discs_of, unit_of};
use super::ink::{Ink, Paint, Path};

/// In units: the most that a dot's radius is, and that an arrowhead's diagonal is.
const DOT: f64 = 0.35;
const HEAD: f64 = 1.3;
/// Two lines meet if their ends are within this share of a unit.
const JOINT: f64 = 0.02;

#[derive(Default)]
pub(super) struct Shapes {
    pub discs: Vec<Disc>,
    pub lines: Vec<Path>,
    pub heads: Vec<Path>,
    /// Graphviz starts an arrow from one.
    pub dots: Vec<Disc>,
    /// What is none of these, and is not known to be harmless.
    pub others: Vec<Path>,
}

impl Shapes {
    pub fn of(ink: &Ink) -> Self {
        let (rounds, rest): (Vec<_>, Vec<_>) = ink.paths.iter().partition(|path| path.is_round());
        let all = discs_of(rounds);
        let unit = unit_of(&all);
        let is_state = |disc: &&Disc| !is_backdrop(disc, &all, unit);
        let (dots, discs) = all.iter().filter(is_state).cloned().partition(|disc| {
            disc.radius() < DOT * unit
                && ink
                    .texts
                    .iter()
                    .all(|text| disc.gap_to(text.centre()) > 0.0)
        });
        let mut shapes = Self {
            discs,
            dots,
            ..Self::default()
        };
        for path in shapes.joined(rest, unit) {
            shapes.add(path, ink, unit);
        }
        shapes
    }

    /// Some programs draw each barb of a head, or each leg of a line, by itself.
    fn joined(&self, paths: Vec<&Path>, unit: f64) -> Vec<Path> {
        let mut joined: Vec<Path> = Vec::new();
        for path in paths {
            match joined.last_mut() {
                Some(last) if let Some(both) = self.join(last, path, unit) => *last = both,
                _ => joined.push(path.clone()),
            }
        }
        joined
    }

    fn join(&self, first: &Path, second: &Path, unit: f64) -> Option<Path> {
        if !first.is_open_line() || !second.is_open_line() {
            return None;
        }
        let are_barbs = [first, second]
            .iter()
            .all(|path| path.points.len() == 2 && path.size() < unit)
            && (first.size() - second.size()).abs() < 0.25 * first.size();
        let is_in_the_open = |point: Point| self.discs.iter().all(|disc| disc.gap_to(point) > unit);
        let meet = |&(own, other): &(usize, usize)| {
            let point = first.ends()[own];
            point.distance(second.ends()[other]) < JOINT * unit
                && (are_barbs || is_in_the_open(point))
        };
        let (own, other) = [(1, 0), (1, 1), (0, 0), (0, 1)].into_iter().find(meet)?;
        let [mut before, mut after] = [first, second].map(|path| path.points.clone());
        if own == 0 {
            before.reverse();
        }
        if other == 1 {
            after.reverse();
        }
        before.extend(&after[1..]);
        Path::new(before, first.paint, first.colour, first.offset)
    }

    fn add(&mut self, mut path: Path, ink: &Ink, unit: f64) {
        let is_copy = |other: &Path| {
            let [a, b] = [&path, other].map(|own| own.bounds);
            a.center().distance(b.center()) + (a.size() - b.size()).to_vec2().length()
                < JOINT * unit
        };
        let is_small = path.size() < HEAD * unit;
        if path.is_blank {
            if self.lines.iter().any(is_copy) {
                self.others.push(path);
            }
        } else if self.is_part_of_name(&path) || self.is_frame(&path) || is_highlight(&path, ink) {
        } else if path.is_stroke() && is_there_and_back(&path) {
            path.points.pop();
            self.lines.push(path);
        } else if path.paint != Paint::Blot && is_small && (path.is_closed() || path.has_corner()) {
            // A head is often filled, and then stroked.
            let is_latest = |head: &Path| {
                self.lines
                    .last()
                    .is_none_or(|line| line.offset <= head.offset)
            };
            if !is_there_and_back(&path)
                && !self
                    .heads
                    .last()
                    .is_some_and(|last| is_copy(last) && is_latest(last))
            {
                self.heads.push(path);
            }
        } else if path.is_stroke() && !path.is_closed() {
            self.lines.push(path);
        } else if !is_there_and_back(&path) {
            self.others.push(path);
        }
    }

    /// A bar over a letter, or a letter that is drawn as an outline.
    fn is_part_of_name(&self, path: &Path) -> bool {
        self.discs.iter().any(|disc| {
            let is_inside = |&point: &Point| disc.gap_to(point) < -0.1 * disc.radius();
            let is_letter = !path.is_stroke() && path.bounds.height() < 1.1 * disc.radius();
            (is_letter || path.bounds.height() < 0.1 * disc.radius())
                && path.points.iter().all(is_inside)
        })
    }

    /// A box round several states, or well clear of one.
    fn is_frame(&self, path: &Path) -> bool {
        let mut inside = self.discs.iter().filter(|disc| path.encloses(disc.centre));
        path.is_closed()
            && inside.next().is_some_and(|first| {
                inside.next().is_some() || path.bounds.size().max_side() > 4.0 * first.radius()
            })
    }
}

/// A shadow, or a loop of pen round some states.
fn is_backdrop(disc: &Disc, all: &[Disc], unit: f64) -> bool {
    all.iter().any(|other| {
        let ratio = other.radius() / disc.radius();
        let is_shadow =
            disc.pen.is_none() && other.offset > disc.offset && (0.8..1.2).contains(&ratio);
        let is_inside = disc.gap_to(other.centre) < -other.radius() && other.pen.is_some();
        is_shadow && disc.gap_to(other.centre) < 0.0 || is_inside && other.radius() > DOT * unit
    })
}

/// A coloured box behind a label.
fn is_highlight(path: &Path, ink: &Ink) -> bool {
    let mut later = ink.texts.iter().filter(|text| text.offset > path.offset);
    path.paint == Paint::Fill
        && path.points.len() == 5
        && later.any(|text| {
            path.bounds.height() > 0.8 * text.size && path.bounds.contains(text.centre())
        })
}

/// A polygon with two corners, which is a line if it is stroked and nothing if it is filled.
fn is_there_and_back(path: &Path) -> bool {
    path.points.len() == 3 && path.points[0] == path.points[2]
}
