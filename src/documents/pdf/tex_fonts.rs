//! TeX's encodings, for the fonts that come without a table to Unicode.

use encoding_rs::{WINDOWS_1251, WINDOWS_1252};
use foldhash::HashMap;

/// Codes, each with its width in ems.
pub(super) type Widths = Vec<(u8, f64)>;

/// A code, its width in thousandths of an em at 10 points, and its sign.
type Metric = (u8, u16, &'static str);

/// Computer Modern's symbols, and its italics for mathematics.
#[rustfmt::skip]
const SYMBOLS: [Metric; 27] = [
    (0, 778, "-"), (1, 278, "·"), (2, 778, "×"), (3, 500, "*"), (14, 500, "∘"), (15, 500, "•"),
    (17, 778, "≡"), (18, 778, "⊆"), (20, 778, "≤"), (21, 778, "≥"), (33, 1000, "→"), (41, 1000, "⇒"),
    (48, 275, "'"), (50, 667, "∈"), (56, 556, "∀"), (57, 556, "∃"), (59, 500, "∅"), (91, 667, "∪"),
    (92, 667, "∩"), (94, 667, "∧"), (95, 667, "∨"), (96, 611, "⊢"), (102, 500, "{"), (103, 500, "}"),
    (104, 389, "⟨"), (105, 389, "⟩"), (106, 278, "|"),
];
#[rustfmt::skip]
const ITALICS: [Metric; 27] = [
    (14, 444, "δ"), (15, 406, "ε"), (21, 583, "λ"), (34, 466, "ε"), (58, 278, "."), (59, 278, ","),
    (60, 778, "<"), (61, 500, "/"), (62, 778, ">"), (63, 500, "⋆"), (65, 750, "A"), (70, 643, "F"),
    (76, 681, "L"), (77, 970, "M"), (81, 791, "Q"), (82, 759, "R"), (97, 529, "a"), (98, 429, "b"),
    (99, 433, "c"), (105, 345, "i"), (110, 600, "n"), (112, 503, "p"), (113, 446, "q"), (114, 451, "r"),
    (115, 469, "s"), (119, 716, "w"), (120, 572, "x"),
];
/// How the names of the tall signs start, their codes, and what they print.
const TALL: [(&str, &[u32], &str); 8] = [
    ("parenleft", &[0, 16, 18, 32], "("),
    ("parenright", &[1, 17, 19, 33], ")"),
    ("bracketleft", &[2, 20, 34, 104], "["),
    ("bracketright", &[3, 21, 35, 105], "]"),
    ("braceleft", &[8, 26, 40, 110], "{"),
    ("braceright", &[9, 27, 41, 111], "}"),
    ("summation", &[80, 88], "Σ"),
    ("union", &[83, 91], "∪"),
];

/// The signs of the font for tall brackets: by these names of its codes, or else by TeX's codes.
pub(super) fn brackets(names: &[(u32, String)]) -> HashMap<u32, &'static str> {
    let mut signs = HashMap::default();
    for (stem, codes, sign) in TALL {
        let is_whole =
            |size: &str| matches!(&*size.to_lowercase(), "big" | "bigg" | "text" | "display");
        let named = names
            .iter()
            .filter(|(_, name)| name.strip_prefix(stem).is_some_and(is_whole));
        let unnamed = codes.iter().filter(|_| names.is_empty());
        signs.extend(
            named
                .map(|(code, _)| code)
                .chain(unnamed)
                .map(|&code| (code, sign)),
        );
    }
    signs
}

/// A font without a name, which is told by the widths of its glyphs.
pub(super) struct Bitmaps {
    widths: Widths,
    /// `None` for a font of text.
    mathematics: Option<&'static [Metric]>,
}

impl Bitmaps {
    pub fn with(widths: Widths) -> Self {
        let fits = |family: &&[Metric]| {
            let ratio = |&(code, width): &(u8, f64)| {
                let (_, usual, _) = family.iter().find(|own| own.0 == code)?;
                Some(1000.0 * width / f64::from(*usual))
            };
            let ratios: Vec<_> = widths.iter().filter_map(ratio).collect();
            // A smaller size is wider, but all its glyphs are so.
            let is_alike =
                |own: &f64| (own / ratios[0] - 1.0).abs() < 0.06 && (0.96..1.22).contains(own);
            3 * ratios.len() >= widths.len().max(1) && ratios.iter().all(is_alike)
        };
        Self {
            mathematics: [&SYMBOLS[..], &ITALICS[..]].into_iter().find(fits),
            widths,
        }
    }

    fn width(&self, code: u8) -> Option<f64> {
        self.widths
            .iter()
            .find(|own| own.0 == code)
            .map(|own| own.1)
    }

    /// In bold type, an `n` is wider than in any size of ordinary text.
    pub fn is_bold(&self) -> bool {
        let mut letters = b"nbpudh".iter().filter_map(|&letter| self.width(letter));
        self.mathematics.is_none() && letters.next().is_some_and(|width| width > 0.605)
    }

    /// `None` where the encodings differ, and the width does not tell which it is.
    pub fn sign(&self, code: u32) -> Option<String> {
        let code = u8::try_from(code).ok()?;
        if let Some(family) = self.mathematics {
            let known = family
                .iter()
                .find(|own| own.0 == code)
                .map(|own| own.2.to_owned());
            let is_letter =
                code.is_ascii_uppercase() || code.is_ascii_lowercase() && family == ITALICS;
            return known.or(is_letter.then(|| char::from(code).into()));
        }
        let is_cyrillic = self.widths.iter().filter(|own| own.0 >= 224).count() > 10;
        let sign = match (code, self.width(code)?) {
            (6, 0.65..) => "Σ",
            (11 | 27, _) => "ff",
            (12 | 28, _) => "fi",
            (13 | 29, _) => "fl",
            (14 | 30, 0.7..) => "ffi",
            (16 | 17 | b'"', _) | (b'\\', ..0.51) => "\"",
            (21 | 22, _) | (b'|', 0.7..) => "–",
            (b'{', _) if self.width(b'}').is_none() => "–",
            (136, _) => "•",
            (b'<' | b'>', ..0.5) | (0..=32 | 127..192, _) => return None,
            _ => {
                let page = if is_cyrillic {
                    WINDOWS_1251
                } else {
                    WINDOWS_1252
                };
                return Some(page.decode_without_bom_handling(&[code]).0.into_owned());
            }
        };
        Some(sign.to_owned())
    }
}
