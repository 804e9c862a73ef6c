//! What a font's dictionary says of its glyphs.

use foldhash::HashMap;
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::hayro_syntax::object::{Array, Dict, Name, Object};

use super::tex_fonts::{self, Widths};
use crate::documents::printed::{UNKNOWN, usual_sign};
use crate::text::decode::with_usual_signs;

const BOLD_NAMES: [&str; 10] = [
    "bold", "black", "demi", "medi", "cmbx", "cmb10", "sfbx", "ssbx", "sfsx", "cmmib",
];
const BRACKET_FONTS: [&str; 4] = ["cmex", "mathextension", "txex", "pxex"];

#[derive(Default)]
pub(super) struct Font {
    pub is_bold: bool,
    /// It is TeX's for tall brackets, which hang from their place.
    pub hangs: bool,
    /// What its size must be multiplied by, if it has no usual em.
    pub scale: Option<f64>,
    /// What codes stand for, whatever the file says.
    signs: HashMap<u32, &'static str>,
    /// For a font of TeX's that is embedded as bitmaps, and has only codes.
    bitmaps: Option<tex_fonts::Bitmaps>,
    /// Its codes were given out in turn, so one that stands for itself has no entry in its table.
    is_renumbered: bool,
}

impl Font {
    pub fn of(dict: &Dict) -> Self {
        let name_under = |key| {
            dict.get::<Name>(key)
                .map_or(String::new(), |own| own.as_str().to_lowercase())
        };
        let (name, kind) = (name_under("BaseFont"), name_under("Subtype"));
        let family = name.rsplit('+').next().unwrap_or_default();
        let mut font = Self {
            is_bold: BOLD_NAMES.iter().any(|own| family.contains(own))
                && !family.contains("medium"),
            hangs: BRACKET_FONTS.iter().any(|own| family.contains(own)),
            is_renumbered: kind == "truetype"
                && family.contains("math")
                && !dict.contains_key("Encoding"),
            ..Self::default()
        };
        if font.hangs {
            font.signs = tex_fonts::brackets(&glyph_names(dict));
        }
        if kind == "type3" {
            let widths = widths_in_ems(dict);
            let mean = widths.iter().map(|&(_, width)| width).sum::<f64>() / widths.len() as f64;
            font.scale = (!(0.1..1.5).contains(&mean) && mean.is_normal()).then_some(2.0 * mean);
            let names = glyph_names(dict);
            let is_numbered =
                |(code, name): &(u32, String)| *name == format!("a{code}") || name == ".notdef";
            if !names.is_empty() && names.iter().all(is_numbered) && font.scale.is_none() {
                let bitmaps = tex_fonts::Bitmaps::with(widths);
                font.is_bold = bitmaps.is_bold();
                font.bitmaps = Some(bitmaps);
            }
        }
        font
    }

    /// What a glyph prints, by its code and by what the file says that it is.
    pub fn sign(&self, code: u32, said: Option<BfString>) -> String {
        let mut sign = String::new();
        match (self.signs.get(&code), &self.bitmaps, said) {
            (Some(known), ..) => sign += known,
            (_, Some(bitmaps), _) => sign = bitmaps.sign(code).unwrap_or(UNKNOWN.into()),
            (.., Some(BfString::Char(only))) if self.is_renumbered && only as u32 == code => {
                sign.push(UNKNOWN)
            }
            (.., Some(BfString::Char(only))) => usual_sign(only, &mut sign),
            (.., Some(BfString::String(several))) => {
                // Word says each letter of an equation twice.
                let is_doubled = several.starts_with(|first| {
                    first > '\u{1d3ff}' && several.chars().all(|c| c == first)
                });
                let count = if is_doubled { 1 } else { 8 };
                several
                    .chars()
                    .take(count)
                    .for_each(|c| usual_sign(c, &mut sign));
            }
            (.., None) => sign.push(UNKNOWN),
        }
        if sign.is_ascii() {
            return sign;
        }
        with_usual_signs(&sign).replace(|c| ('\u{e000}'..='\u{f8ff}').contains(&c), "\u{fffd}")
    }
}

/// The names that the font's own encoding gives to codes.
fn glyph_names(dict: &Dict) -> Vec<(u32, String)> {
    let differences = dict
        .get::<Dict>("Encoding")
        .and_then(|own| own.get::<Array>("Differences"));
    let (mut names, mut code) = (Vec::new(), 0_u32);
    for item in differences.iter().flat_map(Array::iter::<Object>).take(512) {
        match item {
            Object::Number(number) => code = number.as_f64() as u32,
            Object::Name(name) => {
                names.push((code, name.as_str().to_owned()));
                code = code.saturating_add(1);
            }
            _ => {}
        }
    }
    names
}

/// Those of the glyphs that are there.
fn widths_in_ems(dict: &Dict) -> Widths {
    let first = dict.get::<u8>("FirstChar").unwrap_or(0);
    let scale = dict
        .get::<[f64; 6]>("FontMatrix")
        .map_or(0.001, |matrix| matrix[0]);
    let widths = dict.get::<Array>("Widths");
    let widths = (first..=255).zip(widths.iter().flat_map(Array::iter::<f64>));
    widths
        .filter(|&(_, width)| width > 0.0)
        .map(|(code, width)| (code, width * scale))
        .collect()
}
