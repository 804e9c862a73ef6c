//! The paths of a page that are in no drawing of a machine: rules, frames, and marks that are not
//! understood. Some of them change the text that they touch.

use kurbo::{Line, ParamCurve, Rect};

use super::glyph::Glyph;
use crate::documents::entry::Noun;
use crate::documents::printed::STRUCK;
use crate::drawing::{Paint, Path};

/// In points: a thinner box is a rule, and marks that are nearer are one picture.
const THIN: f64 = 2.5;
const NEAR: (f64, f64) = (14.0, 5.0);
/// With more, each is no longer compared with each glyph, and the page is left to a person.
const MOST_MARKS: usize = 4000;

#[derive(Default)]
pub(super) struct Marks {
    /// Each as a thin box.
    pub level_rules: Vec<Rect>,
    pub upright_rules: Vec<Rect>,
    /// Pictures, and clusters of paths, each with its offset.
    pub unknown: Vec<(Rect, Noun, usize)>,
}

impl Marks {
    /// Also gives their wrappers to the glyphs that are struck out or have a bar. `pictures` are
    /// the offsets of the paths that stand for pictures.
    pub fn of(paths: &[Path], pictures: &[usize], glyphs: &mut [Glyph]) -> Self {
        let mut marks = Self::default();
        let mut shown = paths.iter().filter(|path| !path.is_blank);
        for path in shown.by_ref().take(MOST_MARKS) {
            let is_picture = pictures.binary_search(&path.offset).is_ok();
            marks.add(path, is_picture, glyphs);
        }
        if let Some(first) = shown.next() {
            let rest = shown.fold(first.bounds, |all, path| all.union(path.bounds));
            marks.add_unknown(rest, Noun::Drawing, first.offset);
        }
        for rule in &marks.level_rules {
            let is_in_table = marks
                .upright_rules
                .iter()
                .any(|other| other.inflate(1.0, 1.0).overlaps(*rule));
            strike_or_overline(*rule, is_in_table, glyphs);
        }
        marks
    }

    fn add(&mut self, path: &Path, is_picture: bool, glyphs: &mut [Glyph]) {
        let is_straight = |step: Line| {
            (step.p0.x - step.p1.x)
                .abs()
                .min((step.p0.y - step.p1.y).abs())
                < 0.3
        };
        let (size, is_boxy) = (path.bounds.size(), path.steps().all(is_straight));
        let has_text = || {
            glyphs
                .iter()
                .any(|glyph| path.bounds.contains(glyph.bounds().center()))
        };
        if size.min_side() < THIN && (is_boxy || size.max_side() > 4.0 * THIN) {
            self.add_rule(path.bounds);
        } else if is_boxy && path.is_stroke() {
            path.steps()
                .for_each(|step| self.add_rule(Rect::from_points(step.p0, step.p1)));
        } else if is_picture
            || !(is_boxy && path.paint == Paint::Fill || is_frame(path) && has_text())
        {
            for glyph in glyphs
                .iter_mut()
                .filter(|glyph| path.bounds.overlaps(glyph.bounds()))
            {
                if is_drawn_over(path, glyph) {
                    glyph.wrapper = Some("a mark");
                }
            }
            self.add_unknown(
                path.bounds,
                if is_picture {
                    Noun::Image
                } else {
                    Noun::Drawing
                },
                path.offset,
            );
        }
    }

    fn add_rule(&mut self, rule: Rect) {
        match rule.size() {
            size if size.max_side() < THIN => {}
            size if size.width > size.height => self.level_rules.push(rule),
            _ => self.upright_rules.push(rule),
        }
    }

    fn add_unknown(&mut self, mut bounds: Rect, mut noun: Noun, mut offset: usize) {
        // Two pictures may be the answers to two problems, however near they are.
        let (across, down) = if noun == Noun::Image {
            (0.5, 0.5)
        } else {
            NEAR
        };
        while let Some(at) = self
            .unknown
            .iter()
            .position(|own| own.0.overlaps(bounds.inflate(across, down)))
        {
            let (other, other_noun, other_offset) = self.unknown.swap_remove(at);
            (bounds, offset) = (bounds.union(other), offset.min(other_offset));
            if other_noun == Noun::Image {
                noun = other_noun;
            }
        }
        self.unknown.push((bounds, noun, offset));
    }

    /// The upright rules that cross a baseline, from left to right.
    pub fn rules_across(&self, baseline: f64, size: f64) -> Vec<f64> {
        let crossing = self
            .upright_rules
            .iter()
            .filter(|rule| rule.y0 < baseline - 0.5 * size && rule.y1 > baseline - 0.1 * size);
        let mut places: Vec<_> = crossing.map(|rule| rule.center().x).collect();
        places.sort_by(f64::total_cmp);
        places
    }

    /// Whether a box is drawn closely round text with these bounds, and is no cell of a table.
    pub fn has_box_round(&self, text: Rect) -> bool {
        let around = text.inflate(text.height(), text.height());
        let count_near = |rules: &[Rect]| {
            let mut near = rules.iter().filter(|rule| rule.overlaps(around));
            near.try_fold(0, |count, rule| {
                around.contains_rect(*rule).then_some(count + 1)
            })
        };
        count_near(&self.level_rules) == Some(2) && count_near(&self.upright_rules) == Some(2)
    }
}

/// A ring round a number, or a box with rounded corners.
fn is_frame(path: &Path) -> bool {
    let inner = path.bounds.inset(-0.2 * path.bounds.size().min_side());
    let is_closed = path.points.first() == path.points.last();
    path.is_round()
        || is_closed
            && path
                .steps()
                .all(|step| !inner.contains(step.p0) && !inner.contains(step.eval(0.5)))
}

fn is_drawn_over(path: &Path, glyph: &Glyph) -> bool {
    let core = glyph.bounds().inset(-0.15 * glyph.size);
    match path.paint {
        Paint::Stroke { .. } => path.distance_to(core.center()) < 0.25 * glyph.size,
        _ => path.offset > glyph.offset && path.encloses(core.center()),
    }
}

/// A bar over letters is about as long as they are, and no rule of a table.
fn strike_or_overline(rule: Rect, is_in_table: bool, glyphs: &mut [Glyph]) {
    let height = |glyph: &Glyph| (glyph.origin.y - rule.center().y) / glyph.size;
    let is_along =
        |glyph: &Glyph| (rule.x0..rule.x1).contains(&(glyph.origin.x + glyph.width / 2.0));
    let mut near: Vec<_> = glyphs
        .iter_mut()
        .filter(|own| is_along(own) && (0.12..0.98).contains(&height(own)))
        .collect();
    let is_bar =
        !is_in_table && near.iter().map(|glyph| glyph.width).sum::<f64>() > 0.6 * rule.width();
    let largest = near.iter().map(|glyph| glyph.size).fold(0.0, f64::max);
    for glyph in near.iter_mut().filter(|glyph| glyph.size > 0.9 * largest) {
        if height(glyph) < 0.45 {
            glyph.wrapper = Some(STRUCK);
        } else if is_bar {
            glyph.wrapper = Some("overline");
        }
    }
}
