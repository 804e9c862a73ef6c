//! A letter on a page, and the text of letters that stand in a line.

use kurbo::{Line, Point, Rect, Vec2};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::documents::printed::{Run, Script, push_run};
use crate::drawing::{Colour, Text};

/// In ems: a wider gap is a space.
pub(super) const SPACE: f64 = 0.14;

/// TeX builds these signs of two glyphs.
const BUILT_SIGNS: [(&str, &str); 4] = [("-→", "→"), ("←-", "←"), ("=⇒", "⇒"), ("↦→", "↦")];

#[derive(Clone, Copy, Debug)]
pub(super) struct Glyph {
    pub sign: char,
    /// The left end of its baseline.
    pub origin: Point,
    /// Along its baseline, with the length 1.
    pub direction: Vec2,
    pub width: f64,
    pub size: f64,
    pub is_bold: bool,
    /// It is a bracket that is higher than its line.
    pub is_tall: bool,
    pub colour: Colour,
    pub wrapper: Option<&'static str>,
    /// Its place among all that is painted on the page.
    pub offset: usize,
}

impl Glyph {
    pub fn is_level(&self) -> bool {
        self.direction.x > 0.999
    }

    pub fn right(&self) -> f64 {
        self.origin.x + self.width
    }

    /// Through the middle of a small letter.
    fn axis(&self) -> Line {
        let start = self.origin - self.direction.turn_90() * (0.3 * self.size);
        Line::new(start, start + self.direction * self.width)
    }

    pub fn bounds(&self) -> Rect {
        let (axis, half) = (self.axis(), self.direction.turn_90() * (0.45 * self.size));
        Rect::from_points(axis.p0 - half, axis.p1 + half)
            .union(Rect::from_points(axis.p0 + half, axis.p1 - half))
    }

    /// Whether the next glyph that is painted goes on in its line, perhaps after a space or as an index.
    pub fn is_followed_by(&self, next: &Self) -> bool {
        let (step, size) = (next.origin - self.origin, self.size.max(next.size));
        next.offset <= self.offset + 1
            && self.direction.dot(next.direction) > 0.99
            && (-1.2..0.9).contains(&((step.dot(self.direction) - self.width) / size))
            && step.cross(self.direction).abs() < 0.65 * size
    }
}

/// Glyphs that follow one another, at any angle, as a label or a name.
pub(super) fn as_text(glyphs: &[Glyph]) -> Text {
    let (first, last) = (glyphs[0], glyphs[glyphs.len() - 1]);
    let level = |glyph: &Glyph| {
        let step = glyph.origin - first.origin;
        Glyph {
            origin: Point::new(step.dot(first.direction), first.direction.cross(step)),
            ..*glyph
        }
    };
    let runs = spell(&glyphs.iter().map(level).collect::<Vec<_>>());
    let printed: String = runs.iter().map(|run| run.text.as_str()).collect();
    Text {
        printed: printed.replace('_', ""),
        axis: Line::new(first.axis().p0, last.axis().p1),
        size: first.size.max(last.size),
        offset: first.offset,
    }
}

/// The glyph whose size and baseline are those of the line.
pub(super) fn base_of(glyphs: &[Glyph]) -> &Glyph {
    let rank = |glyph: &&Glyph| {
        (
            !glyph.is_tall,
            (glyph.size * 2.0) as i64,
            glyph.sign.is_alphanumeric(),
        )
    };
    glyphs.iter().rev().max_by_key(rank).unwrap_or(&glyphs[0])
}

/// The text of level glyphs, which are in the order of reading.
pub(super) fn spell(glyphs: &[Glyph]) -> Vec<Run> {
    let base = base_of(glyphs);
    let script = |glyph: &Glyph| match (base.origin.y - glyph.origin.y) / glyph.size {
        _ if glyph.is_tall || glyph.sign != '/' && accent(glyph.sign).is_some() => Script::Level,
        0.22.. => Script::Raised,
        ..-0.08 if glyph.size < 0.95 * base.size => Script::Lowered,
        _ => Script::Level,
    };
    let (mut runs, mut right) = (Vec::new(), glyphs[0].origin.x);
    let are_alike = |a: &Glyph, b: &Glyph| {
        (script(a), a.is_bold, a.wrapper) == (script(b), b.is_bold, b.wrapper)
    };
    for alike in glyphs.chunk_by(are_alike) {
        let (first, place) = (&alike[0], script(&alike[0]));
        // An index is followed by a little room, which is no space.
        let least_space = if place == Script::Level {
            SPACE
        } else {
            2.0 * SPACE
        };
        if first.origin.x - right > least_space * base.size {
            push_run(&mut runs, " ", false, None);
        }
        push_run(
            &mut runs,
            &place.typed(&letters(alike)),
            first.is_bold,
            first.wrapper,
        );
        right = alike.iter().map(Glyph::right).fold(right, f64::max);
    }
    runs
}

/// With spaces, and with each accent on the letter that it is drawn over.
fn letters(glyphs: &[Glyph]) -> String {
    let (mut text, mut right, mut waiting) = (String::new(), f64::INFINITY, None);
    for (number, glyph) in glyphs.iter().enumerate() {
        if glyph.origin.x - right > SPACE * glyph.size {
            text.push(' ');
        }
        let is_over_next = || {
            glyphs
                .get(number + 1)
                .is_some_and(|next| next.origin.x < glyph.right() - 0.5 * glyph.width + 0.01)
        };
        match accent(glyph.sign) {
            Some(mark) if is_over_next() => waiting = Some(mark),
            Some(mark) if glyph.origin.x < right - 0.5 * glyph.width && number > 0 => {
                text.push(mark)
            }
            _ => text.extend(
                [if waiting.is_some() && glyph.sign == 'ı' {
                    'i'
                } else {
                    glyph.sign
                }]
                .into_iter()
                .chain(waiting.take()),
            ),
        }
        right = if number == 0 {
            glyph.right()
        } else {
            right.max(glyph.right())
        };
    }
    if text.is_ascii() {
        return text;
    }
    let whole = BUILT_SIGNS
        .iter()
        .fold(text, |text, (parts, sign)| text.replace(parts, sign));
    whole.nfc().collect()
}

/// The combining form of a sign that TeX sets over a letter.
fn accent(sign: char) -> Option<char> {
    match sign {
        '/' => Some('\u{338}'),
        _ if sign.is_ascii() => None,
        '´' => Some('\u{301}'),
        'ˆ' => Some('\u{302}'),
        '˜' => Some('\u{303}'),
        '¯' => Some('\u{304}'),
        '˘' => Some('\u{306}'),
        '¨' => Some('\u{308}'),
        'ˇ' => Some('\u{30c}'),
        '¸' => Some('\u{327}'),
        _ => is_combining_mark(sign).then_some(sign),
    }
}
