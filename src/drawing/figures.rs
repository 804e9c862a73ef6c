//! Finding the drawings of machines among all the ink of a page.

use std::ops::RangeInclusive;

use kurbo::{ParamCurve, Point, Rect};

use super::disc::{Disc, discs_of, radius_of, unit_of};
use super::ink::{Ink, MOST_SHAPES, Path, Text};
use super::labels::{is_like_symbols, reach_of};
use crate::notation::label::means_start;
use crate::notation::prose::is_prose;

/// In points. A smaller round is a bullet or a full stop.
const LEAST_RADIUS: f64 = 3.0;
const MOST_ROUNDS: usize = 400;

pub(crate) struct Figure {
    pub ink: Ink,
    pub bounds: Rect,
    pub offset: usize,
}

/// States that lines join, with those lines.
struct Cluster {
    discs: Vec<Disc>,
    bounds: Rect,
    /// From the first of its paths that is painted to the last.
    offsets: RangeInclusive<usize>,
    /// Whether a line enters it from nowhere.
    has_start: bool,
}

impl Cluster {
    fn cover(&mut self, bounds: Rect, offset: usize) {
        self.bounds = self.bounds.union(bounds);
        self.offsets = offset.min(*self.offsets.start())..=offset.max(*self.offsets.end());
    }

    fn absorb(&mut self, other: Self) {
        self.cover(other.bounds, *other.offsets.start());
        self.cover(other.bounds, *other.offsets.end());
        self.discs.extend(other.discs);
        self.has_start |= other.has_start;
    }

    /// How far a point is from its nearest state, if that is within the state's radius.
    fn gap_to(&self, point: Point) -> Option<f64> {
        let gaps = self
            .discs
            .iter()
            .map(|disc| (disc.gap_to(point), disc.radius()));
        gaps.filter(|(gap, radius)| *gap < 1.2 * radius)
            .map(|(gap, _)| gap)
            .min_by(f64::total_cmp)
    }

    /// Whether both are parts of one machine, though no line joins them.
    fn belongs_with(&self, other: &Self, texts: &[Text]) -> bool {
        let (unit, both) = (unit_of(&self.discs), [self, other]);
        if !self
            .bounds
            .inflate(5.0 * unit, 5.0 * unit)
            .overlaps(other.bounds)
        {
            return false;
        }
        let first_end = self.offsets.end().min(other.offsets.end());
        let second_start = self.offsets.start().max(other.offsets.start());
        let parts_them = |text: &Text| {
            (first_end..second_start).contains(&&text.offset)
                && !is_like_symbols(&text.printed)
                && both.iter().all(|own| !own.bounds.overlaps(text.bounds()))
        };
        let are_alike = (0.5..2.0).contains(&(unit / unit_of(&other.discs)));
        second_start < first_end
            || are_alike && !both.iter().all(|own| own.has_start) && !texts.iter().any(parts_them)
    }

    /// Whether a path is a part of the drawing, or is drawn into it.
    fn has_path(&self, path: &Path) -> bool {
        let unit = unit_of(&self.discs);
        let inner = self.bounds.inflate(-0.05 * unit, -0.05 * unit);
        let is_small = path.size() < 1.3 * unit;
        let is_own = self
            .bounds
            .inflate(0.1 * unit, 0.1 * unit)
            .contains_rect(path.bounds);
        let enters = || {
            path.steps()
                .any(|step| (0..=8).any(|at| inner.contains(step.eval(f64::from(at) / 8.0))))
        };
        let touches = |&point: &Point| self.gap_to(point).is_some_and(|gap| gap < 0.3 * unit);
        let is_near = self.bounds.inflate(unit, unit).overlaps(path.bounds);
        let is_beside = || is_small && is_near && path.points.iter().any(touches);
        is_own || path.bounds.overlaps(inner) && enters() || is_beside()
    }
}

/// Takes the drawings out of a page's ink. What is left is its text, its rules and other pictures.
pub(crate) fn find_figures(page: &mut Ink) -> Vec<Figure> {
    let is_state = |path: &&Path| radius_of(path) >= LEAST_RADIUS && path.is_round();
    let rounds: Vec<_> = page.paths.iter().filter(is_state).collect();
    if rounds.len() > MOST_ROUNDS || page.paths.len() > 5 * MOST_SHAPES {
        return Vec::new();
    }
    let mut clusters = joined_by_lines(discs_of(rounds), &page.paths);
    let mut figures = Vec::new();
    while let Some(mut cluster) = clusters.pop() {
        while let Some(other) = clusters
            .iter()
            .position(|other| cluster.belongs_with(other, &page.texts))
        {
            cluster.absorb(clusters.remove(other));
        }
        figures.extend(cut_out(cluster, page));
    }
    figures
}

fn joined_by_lines(discs: Vec<Disc>, paths: &[Path]) -> Vec<Cluster> {
    let alone = |disc: Disc| Cluster {
        bounds: disc.bounds(),
        offsets: disc.offset..=disc.offset,
        discs: vec![disc],
        has_start: false,
    };
    let mut clusters: Vec<_> = discs.into_iter().map(alone).collect();
    for line in paths.iter().filter(|path| path.is_open_line()) {
        let [first, last] = line.ends().map(|end| {
            let gaps = clusters
                .iter()
                .enumerate()
                .filter_map(|(at, own)| Some((at, own.gap_to(end)?)));
            gaps.min_by(|a, b| a.1.total_cmp(&b.1))
        });
        let Some((kept, _)) = first.into_iter().chain(last).min_by_key(|&(at, _)| at) else {
            continue;
        };
        let unit = unit_of(&clusters[kept].discs);
        let is_free = |(end, near): (Point, Option<(usize, f64)>)| {
            let is_head = |path: &Path| {
                path.offset.abs_diff(line.offset) <= 2
                    && path.size() < line.size()
                    && path.distance_to(end) < 0.2 * unit
            };
            near.is_none_or(|(_, gap)| gap > 0.3 * unit && !paths.iter().any(is_head))
        };
        clusters[kept].has_start |=
            !line.has_corner() && line.ends().into_iter().zip([first, last]).any(is_free);
        clusters[kept].cover(line.bounds, line.offset);
        if let Some((other, _)) = first.into_iter().chain(last).find(|&(at, _)| at != kept) {
            let other = clusters.remove(other);
            clusters[kept].absorb(other);
        }
    }
    clusters
}

/// `None` if nothing in it could be an arrowhead, as in a tree or round a number.
fn cut_out(mut cluster: Cluster, page: &mut Ink) -> Option<Figure> {
    let unit = unit_of(&cluster.discs);
    let may_be_head = |path: &Path| !path.is_blank && path.size() < 1.3 * unit && path.has_corner();
    page.paths
        .iter()
        .find(|path| may_be_head(path) && cluster.has_path(path))?;
    let paths: Vec<_> = page
        .paths
        .extract_if(.., |path| cluster.has_path(path))
        .collect();
    let around = cluster.bounds.inflate(unit, unit);
    for path in paths
        .iter()
        .filter(|path| around.contains_rect(path.bounds))
    {
        cluster.cover(path.bounds, path.offset);
    }
    let next = page
        .texts
        .iter()
        .map(|text| text.offset)
        .find(|offset| offset > cluster.offsets.end());
    let has_text = |text: &mut Text| {
        let reach = reach_of(text, unit);
        let is_near = cluster.bounds.inflate(reach, reach).overlaps(text.bounds());
        let is_beside_line = || {
            paths
                .iter()
                .any(|path| !path.is_closed() && text.distance_to(path) < reach)
        };
        let may_be_label = is_like_symbols(&text.printed)
            || means_start(&text.printed)
            || Some(text.offset) == next && !is_prose(&text.printed) && text.printed.contains(',');
        is_near
            && (cluster.offsets.contains(&text.offset)
                || cluster.gap_to(text.centre()).is_some_and(|gap| gap < 0.0)
                || may_be_label && is_beside_line())
    };
    let texts: Vec<_> = page.texts.extract_if(.., has_text).collect();
    Some(Figure {
        bounds: texts
            .iter()
            .fold(cluster.bounds, |all, text| all.union(text.bounds())),
        offset: *cluster.offsets.start(),
        ink: Ink { paths, texts },
    })
}
