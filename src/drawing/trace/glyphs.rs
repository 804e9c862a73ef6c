//! Cutting a row of ink into its letters. Letters may touch, and one may be in pieces.

use kurbo::Rect;

use super::letters::{Match, matches_of};
use super::stamp::{Dot, ink_of};

/// A comma is told by its size and place, and counts as a letter with this likeness.
const COMMA: f64 = 0.93;
/// A row with more places to cut is a sentence or a scribble.
const MOST_CUTS: usize = 60;

#[derive(Clone)]
pub(super) struct Glyph {
    pub dots: Vec<Dot>,
    /// The likeliest first.
    pub matches: Vec<Match>,
    /// Whether it has the size and the place of one, as an index has too.
    pub may_be_comma: bool,
}

impl Glyph {
    pub fn of(dots: Vec<Dot>) -> Self {
        Self {
            matches: matches_of(&dots),
            dots,
            may_be_comma: false,
        }
    }
}

pub(super) fn bounds_of(dots: &[Dot]) -> Rect {
    let dark = dots.iter().filter(|dot| dot.ink > 0.25);
    dark.map(|dot| Rect::from_center_size(dot.point, (1.0, 1.0)))
        .reduce(|a, b| a.union(b))
        .unwrap_or_default()
}

/// From the left, by the cuts that leave the likeliest letters. `worth` says how likely one is.
pub(super) fn glyphs_of(mut dots: Vec<Dot>, worth: impl Fn(&Match) -> f64) -> Vec<Glyph> {
    dots.sort_by(|a, b| a.point.x.total_cmp(&b.point.x));
    let row = bounds_of(&dots);
    let cuts = cuts_of(&dots, row.height());
    if cuts.len() > MOST_CUTS {
        return Vec::new();
    }
    // For each cut, the best way to read all that is before it, and what that is worth.
    let mut best: Vec<(f64, Vec<Glyph>)> = vec![(0.0, Vec::new())];
    for (last, &(end, severed)) in cuts.iter().enumerate().skip(1) {
        let ending_here = (0..last).rev().map_while(|first| {
            let own = &dots[cuts[first].0..end];
            let bounds = bounds_of(own);
            (first + 1 == last || bounds.width() < 1.25 * row.height()).then_some(())?;
            let glyph = Glyph {
                may_be_comma: is_like_comma(bounds, row),
                ..Glyph::of(own.to_vec())
            };
            let likeness = match glyph.may_be_comma {
                true => COMMA,
                false if bounds.height() < 0.35 * row.height() => 0.3,
                false => glyph.matches.iter().map(&worth).fold(0.0, f64::max),
            };
            Some((
                best[first].0 + likeness * ink_of(own) - 0.3 * severed,
                first,
                glyph,
            ))
        });
        if let Some((total, first, glyph)) = ending_here.max_by(|a, b| a.0.total_cmp(&b.0)) {
            best.push((
                total,
                best[first].1.iter().cloned().chain([glyph]).collect(),
            ));
        }
    }
    best.pop().map(|(_, glyphs)| glyphs).unwrap_or_default()
}

fn is_like_comma(bounds: Rect, row: Rect) -> bool {
    let height = row.height();
    let is_low = bounds.y0 > row.y0 + 0.4 * height && bounds.y1 > row.y1 - 0.3 * height;
    is_low && bounds.width() < 0.25 * height + 1.5 && bounds.height() < 0.55 * height + 1.0
}

/// Both ends, and the columns with little ink: each as a place in `dots`, with the ink it severs.
fn cuts_of(dots: &[Dot], height: f64) -> Vec<(usize, f64)> {
    let (Some(first), Some(last)) = (dots.first(), dots.last()) else {
        return Vec::new();
    };
    let width = (height / 14.0).max(1.0);
    let column_of = |dot: &Dot| ((dot.point.x - first.point.x) / width + 0.5) as usize;
    let mut columns = vec![0.0; column_of(last) + 1];
    dots.iter()
        .for_each(|dot| columns[column_of(dot)] += dot.ink);
    let mut cuts = vec![(0, 0.0)];
    for (before, three) in columns.windows(3).enumerate() {
        let place =
            dots.partition_point(|dot| column_of(dot) <= before + usize::from(three[0] > three[2]));
        let is_valley =
            three[1] < three[0] && three[1] <= three[2] && three[1] < 0.17 * height * width;
        if is_valley && cuts.last().is_some_and(|&(latest, _)| latest < place) {
            cuts.push((place, three[1]));
        }
    }
    cuts.push((dots.len(), 0.0));
    cuts
}
