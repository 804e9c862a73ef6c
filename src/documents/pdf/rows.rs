//! Glyphs to rows of text, by where they stand and whatever order they are painted in.

use kurbo::Rect;

use super::glyph::{Glyph, SPACE, base_of, spell};
use super::marks::Marks;
use crate::documents::printed::Run;

/// In ems: a wider gap parts two cells, or two columns of text.
const WIDE_GAP: f64 = 0.78;

/// Text in one row, with no wide gap and no rule in it.
#[derive(Clone)]
pub(super) struct Cell {
    pub runs: Vec<Run>,
    pub bounds: Rect,
    /// Its row's number on the page.
    pub row: usize,
    pub baseline: f64,
    pub size: f64,
    /// The upright rules to its left and right, where no other cell is between.
    pub rules: [Option<f64>; 2],
    pub is_boxed: bool,
    pub offset: usize,
}

impl Cell {
    pub fn text(&self) -> String {
        self.runs.iter().map(|run| run.text.as_str()).collect()
    }
}

/// With a space between each two.
pub(super) fn text_of(cells: &[Cell]) -> String {
    cells.iter().map(Cell::text).collect::<Vec<_>>().join(" ")
}

/// Glyphs of one size that are painted one after another along a baseline.
#[derive(Clone, Copy)]
struct Word<'g>(&'g [Glyph]);

impl Word<'_> {
    fn left(self) -> f64 {
        self.0[0].origin.x
    }

    fn right(self) -> f64 {
        self.0[self.0.len() - 1].right()
    }

    /// It is negative where they overlap.
    fn gap_to(self, other: Self) -> f64 {
        (other.left() - self.right()).max(self.left() - other.right())
    }
}

struct Row<'g> {
    baseline: f64,
    size: f64,
    words: Vec<Word<'g>>,
}

impl Row<'_> {
    /// How well a word that is no larger fits, the best being least.
    fn fit(&self, word: Word) -> Option<f64> {
        let first = word.0[0];
        let rise = (self.baseline - first.origin.y) / self.size;
        let is_smaller = first.size < 0.9 * self.size;
        if !(-0.55..1.4).contains(&rise) {
            return None;
        }
        let nearest = self
            .words
            .iter()
            .min_by(|a, b| a.gap_to(word).total_cmp(&b.gap_to(word)))?;
        let gap = nearest.gap_to(word) / self.size;
        let after_tall = nearest.0[nearest.0.len() - 1].is_tall;
        let may_be_script = match rise {
            0.7.. => is_smaller && after_tall,
            _ => {
                is_smaller
                    || word.0.len() <= 2 && gap > -0.2 && (0.0..0.55).contains(&rise)
                    || first.is_tall
            }
        };
        if gap < 0.45 && (may_be_script || rise.abs() < 0.25) {
            Some(gap.max(0.0) + 0.2 * rise.abs())
        } else {
            (rise.abs() < 0.3).then_some(1.0 + rise.abs())
        }
    }
}

/// The cells of a page, from its level glyphs.
pub(super) fn cells_of(glyphs: &[Glyph], marks: &Marks) -> Vec<Cell> {
    let are_in_one_word = |a: &Glyph, b: &Glyph| {
        (a.origin.y - b.origin.y).abs() < 0.02 * a.size
            && (a.size - b.size).abs() < 0.02 * a.size
            && a.is_tall == b.is_tall
            && (-a.width - 0.2 * a.size..SPACE * a.size).contains(&(b.origin.x - a.right()))
    };
    let mut words: Vec<_> = glyphs.chunk_by(are_in_one_word).map(Word).collect();
    // An index finds its row only once the larger letters have made that.
    words.sort_by_key(|word| (-(word.0[0].size * 2.0) as i64, word.0[0].is_tall));
    let mut rows: Vec<Row> = Vec::new();
    for word in words {
        let fits = rows
            .iter_mut()
            .filter_map(|row| Some((row.fit(word)?, row)));
        match fits.min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((_, row)) => row.words.push(word),
            None => rows.push(Row {
                baseline: word.0[0].origin.y,
                size: word.0[0].size,
                words: vec![word],
            }),
        }
    }
    rows.into_iter()
        .enumerate()
        .flat_map(|(number, row)| split(row, number, marks))
        .collect()
}

/// Cuts a row at its wide gaps and its rules.
fn split(mut row: Row, number: usize, marks: &Marks) -> Vec<Cell> {
    // Of an index and a power on one letter, the index comes first.
    let place = |word: &Word| {
        word.left()
            + 0.4
                * (row.baseline - word.0[0].origin.y).clamp(0.0, 0.4 * row.size)
                * f64::from(word.0[0].size < row.size)
    };
    row.words.sort_by(|a, b| place(a).total_cmp(&place(b)));
    row.words.dedup_by(|a, b| is_overprint(*a, *b));
    let rules = marks.rules_across(row.baseline, row.size);
    let between = |left: f64, right: f64| {
        rules
            .iter()
            .copied()
            .filter(move |rule| (left - 0.5..right + 0.5).contains(rule))
    };
    let number_of_item = end_of_bare_number(&row.words);
    let mut groups: Vec<(Vec<Glyph>, f64)> = Vec::new();
    for word in row.words {
        match groups.last_mut() {
            Some((glyphs, right))
                if word.left() - *right < WIDE_GAP * row.size
                    && between(*right, word.left()).next().is_none() =>
            {
                glyphs.extend(word.0);
                *right = right.max(word.right());
            }
            _ => groups.push((word.0.to_vec(), word.right())),
        }
    }
    if let (Some(last), []) = (number_of_item, &rules[..]) {
        let (first, _) = &mut groups[0];
        let count = first
            .iter()
            .take_while(|glyph| glyph.origin.x <= last.origin.x)
            .count();
        first.insert(
            count,
            Glyph {
                sign: '.',
                origin: (last.right(), last.origin.y).into(),
                width: 0.0,
                ..last
            },
        );
    }
    let cell = |(at, (glyphs, right)): (usize, &(Vec<Glyph>, f64))| {
        let bounds = glyphs
            .iter()
            .fold(glyphs[0].bounds(), |all, glyph| all.union(glyph.bounds()));
        let before = at
            .checked_sub(1)
            .map_or(f64::MIN, |before| groups[before].1);
        let after = groups
            .get(at + 1)
            .map_or(f64::MAX, |next| next.0[0].origin.x);
        Cell {
            runs: spell(glyphs),
            bounds,
            row: number,
            baseline: base_of(glyphs).origin.y,
            size: usual_size(glyphs),
            rules: [
                between(before, bounds.x0).next_back(),
                between(*right, after).next(),
            ],
            is_boxed: rules.len() >= 2 && marks.has_box_round(bounds),
            offset: glyphs
                .iter()
                .map(|glyph| glyph.offset)
                .min()
                .unwrap_or_default(),
        }
    };
    groups.iter().enumerate().map(cell).collect()
}

/// A formula may be set larger than the words round it, and an index smaller.
fn usual_size(glyphs: &[Glyph]) -> f64 {
    let baseline = base_of(glyphs).origin.y;
    let level = glyphs
        .iter()
        .filter(|glyph| (glyph.origin.y - baseline).abs() < 0.05 * glyph.size);
    let mut sizes: Vec<_> = level.map(|glyph| glyph.size).collect();
    sizes.sort_by(f64::total_cmp);
    sizes[sizes.len() / 2]
}

/// The last digit of an item's number that has no full stop, but stands apart from its sentence.
fn end_of_bare_number(words: &[Word]) -> Option<Glyph> {
    let [number, first, second, ..] = *words else {
        return None;
    };
    let opens_sentence = first.0[0].sign.is_uppercase()
        && first.0.get(1).unwrap_or(&second.0[0]).sign.is_lowercase();
    let is_number = number.0.len() <= 2
        && number
            .0
            .iter()
            .all(|glyph| glyph.sign.is_ascii_digit() && glyph.size > 0.8 * first.0[0].size);
    let is_apart = number.gap_to(first) > (1.25 * first.gap_to(second)).max(0.4 * first.0[0].size);
    number
        .0
        .last()
        .copied()
        .filter(|_| is_number && opens_sentence && is_apart)
}

/// A shadow, or bold type that is faked.
fn is_overprint(a: Word, b: Word) -> bool {
    a.0[0].origin.distance(b.0[0].origin) < 0.1 * a.0[0].size
        && a.0
            .iter()
            .map(|own| own.sign)
            .eq(b.0.iter().map(|own| own.sign))
}
