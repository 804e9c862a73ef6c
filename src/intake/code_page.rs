//! Names of files that are not in UTF-8. Windows writes them in its own code page, without
//! saying which. A wrong guess may garble a name, but must not make two names one.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;

const LARGEST_SAMPLE: usize = 1 << 16;
/// Those from 0x80 on in the code pages of DOS for western Europe. Signs are `?`.
const DOS_LETTERS: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø?Ø??áíóúñÑ???????????????ÁÂÀ????????\
    ??????ãÃ??????????ÊËÈ?ÍÎÏ?????Ì?ÓßÔÒõÕ???ÚÛÙýÝ";

/// Names that are likely to share a code page.
#[derive(Default)]
pub(super) struct Sample(Vec<u8>);

impl Sample {
    /// A name in UTF-8 adds nothing.
    pub fn add(&mut self, name: &[u8]) {
        if self.0.len() < LARGEST_SAMPLE && str::from_utf8(name).is_err() {
            self.0.extend(name);
            self.0.push(b'\n');
        }
    }

    /// The detector knows no western code page of DOS, which zips from Windows have.
    pub fn code_page(&self) -> CodePage {
        let in_dos = CodePage::Dos.read(&self.0);
        if in_dos.is_some_and(|text| is_mostly_ascii(&text)) {
            return CodePage::Dos;
        }
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&self.0, true);
        CodePage::Known(detector.guess(None, Utf8Detection::Deny))
    }
}

#[derive(Clone, Copy)]
pub(super) enum CodePage {
    Dos,
    Known(&'static Encoding),
}

impl CodePage {
    /// Each part is read by itself, so that a folder has one name for all of its files.
    pub fn decode_path(self, path: &[u8]) -> String {
        let parts = path.split(|&byte| byte == b'/');
        let parts: Vec<_> = parts.map(|part| self.decode(part)).collect();
        parts.join("/")
    }

    /// UTF-8 comes first, since macOS writes that without saying so.
    fn decode(self, name: &[u8]) -> String {
        match str::from_utf8(name) {
            Ok(text) => text.to_owned(),
            Err(_) => self.read(name).unwrap_or_else(|| spelt_out(name)),
        }
    }

    /// `None` if the bytes make no sense in this code page.
    fn read(self, bytes: &[u8]) -> Option<String> {
        let text = match self {
            Self::Dos => bytes
                .iter()
                .map(|&byte| in_dos(byte))
                .collect::<Option<_>>()?,
            Self::Known(encoding) => encoding
                .decode_without_bom_handling_and_without_replacement(bytes)?
                .into_owned(),
        };
        is_made_of_words(&text).then_some(text)
    }
}

fn in_dos(byte: u8) -> Option<char> {
    match byte.checked_sub(0x80) {
        Some(place) => DOS_LETTERS.chars().nth(place.into()).filter(|&c| c != '?'),
        None => Some(byte.into()),
    }
}

/// Names are told apart by their letters, in any case. So a reading is safe if it gives
/// letters, with capitals where words have them.
fn is_made_of_words(text: &str) -> bool {
    let is_letter = |c: char| c.is_ascii() || c.is_alphanumeric() || "\u{3000}・（）’–".contains(c);
    let mut pairs = text.chars().zip(text.chars().skip(1));
    let is_odd = |(first, second): (char, char)| {
        first.is_lowercase() && second.is_uppercase() && !(first.is_ascii() && second.is_ascii())
    };
    text.chars().all(is_letter) && !pairs.any(is_odd)
}

/// In the words of a western language that have accents, most letters have none. With two
/// bytes to a character, at least every other one is outside ASCII.
fn is_mostly_ascii(text: &str) -> bool {
    let words = text.split(|c: char| !c.is_alphabetic());
    let letters = words.filter(|word| !word.is_ascii()).flat_map(str::chars);
    let (plain, accented): (Vec<_>, Vec<_>) = letters.partition(char::is_ascii);
    plain.len() >= accented.len() + usize::from(!accented.is_empty())
}

/// Each unknown byte as `ʔ` and two letters. Digits could pass for a problem's number.
fn spelt_out(name: &[u8]) -> String {
    let mut text = String::new();
    let mut follows_unknown = false;
    for &byte in name {
        let may_be_second_half = follows_unknown && byte >= b'@' && byte != b'_';
        if byte.is_ascii() && !may_be_second_half {
            text.push(byte.into());
        } else {
            text.push('ʔ');
            text.extend([byte >> 4, byte & 15].map(|half| char::from(b'a' + half)));
        }
        follows_unknown = !byte.is_ascii();
    }
    text
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use encoding_rs::{EUC_KR, GBK, IBM866, SHIFT_JIS, WINDOWS_1252};

    use super::*;
    use crate::intake::people::squashed;

    fn decoded(names: &[Vec<u8>]) -> Vec<String> {
        let mut sample = Sample::default();
        for name in names {
            sample.add(name);
        }
        let code_page = sample.code_page();
        names
            .iter()
            .map(|name| code_page.decode_path(name))
            .collect()
    }

    #[test]
    fn names_come_out_as_they_were_typed() {
        let cases = [
            (SHIFT_JIS, ["見本 表一/q1.jff", "見本 能二/q1.jff"]),
            (GBK, ["学生样本一_q1.jff", "学生样本二_q1.jff"]),
            (EUC_KR, ["견본 학생 하나/q1.jff", "견본 학생 둘/q1.jff"]),
            (IBM866, ["Образец Один/q1.jff", "Образец Два/q1.jff"]),
            (
                WINDOWS_1252,
                ["Échantillon Zéro/q1.jff", "Muster Fünf/q1.jff"],
            ),
        ];
        for (encoding, names) in cases {
            let bytes = names.map(|name| encoding.encode(name).0.into_owned());
            assert_eq!(decoded(&bytes), names);
        }
        let dos = [b"Muster F\x81nf".to_vec(), b"Gr\x94\xe1e Irm\xc6o".to_vec()];
        assert_eq!(decoded(&dos), ["Muster Fünf", "Größe Irmão"]);
    }

    #[test]
    fn names_that_differ_in_a_second_byte_stay_apart() {
        for first in 0x81..=0xfc {
            let name = |second| vec![first, second, 0x93, 0x63];
            let names = [b'R', b'r', b'\\', b'[', b'|', 0xa1].map(name);
            let found: BTreeSet<_> = decoded(&names).iter().map(|name| squashed(name)).collect();
            assert_eq!(found.len(), names.len(), "{found:?}");
        }
    }
}
