//! Bytes to clean text, however an editor saved them. Every reader starts here.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

use super::{Diagnostic, Limits, Read};

/// The code of the error for a file that is plainly something else, such as a scan or a note.
pub(crate) const FOREIGN: &str = "not-an-automaton";

pub(crate) struct Decoded {
    /// Composed, with `\n` line ends and ordinary spaces.
    pub text: String,
    pub warning: Option<Diagnostic>,
}

pub(crate) fn decode(bytes: Vec<u8>, limits: &Limits) -> Read<Decoded> {
    if let Some(kind) = foreign_kind(&bytes) {
        return Err(foreign(kind));
    }
    if bytes.len() as u64 > limits.file_size {
        return Err(Limits::exceeded(
            "file_size",
            limits.file_size,
            "the file is too large",
        ));
    }
    let (text, guessed) = to_unicode(bytes);
    if memchr::memchr(0, text.as_bytes()).is_some() {
        return Err(foreign("binary data"));
    }
    let text = tidy(text);
    let warning = guessed.then(|| {
        Diagnostic::warning(
            "encoding",
            "the file is not UTF-8, so it was read as Windows-1252",
        )
        .at(&text, text.find(|c: char| !c.is_ascii()).unwrap_or(0))
    });
    Ok(Decoded { text, warning })
}

pub(super) fn foreign(kind: &str) -> Diagnostic {
    Diagnostic::error(FOREIGN, format!("this is {kind}, not an automaton"))
        .advice("hand in the machine itself: a JFLAP, YAML, table, TikZ or DOT file, or a regular expression")
}

fn foreign_kind(bytes: &[u8]) -> Option<&'static str> {
    let holds = |name: &[u8]| memchr::memmem::find(bytes, name).is_some();
    Some(match bytes {
        [b'%', b'P', b'D', b'F', b'-', ..] => "a PDF",
        [0x89, b'P', b'N', b'G', ..] => "a PNG picture",
        [0xff, 0xd8, 0xff, ..] => "a JPEG picture",
        [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..] => "a GIF picture",
        [b'I', b'I', b'*', 0, ..]
        | [b'M', b'M', 0, b'*', ..]
        | [b'B', b'M', _, _, _, _, 0, 0, 0, 0, ..] => "a picture",
        [
            b'R',
            b'I',
            b'F',
            b'F',
            _,
            _,
            _,
            _,
            b'W',
            b'E',
            b'B',
            b'P',
            ..,
        ] => "a WebP picture",
        [0, 0, _, _, b'f', b't', b'y', b'p', ..] => "a phone's picture or video",
        [0xd0, 0xcf, 0x11, 0xe0, ..] => "a Word or Excel file",
        [b'{', b'\\', b'r', b't', b'f', ..] => "rich text (RTF) from a word processor",
        [b'P', b'K', 3, 4, ..] if holds(b"word/") => "a Word file",
        [b'P', b'K', 3, 4, ..] if holds(b"xl/") => "an Excel file",
        [b'P', b'K', 3, 4, ..] if holds(b"ppt/") || holds(b"opendocument") => "an office document",
        [b'P', b'K', 3, 4, ..] => "a zip archive",
        [b'R', b'a', b'r', b'!', 0x1a, ..] | [b'7', b'z', 0xbc, 0xaf, ..] | [0x1f, 0x8b, ..] => {
            "an archive other than a zip"
        }
        _ => return None,
    })
}

/// The text, and whether its encoding was a guess.
pub(crate) fn to_unicode(bytes: Vec<u8>) -> (String, bool) {
    let marked = Encoding::for_bom(&bytes)
        .map(|found| found.0)
        .or(match bytes[..] {
            [1..=127, 0, _, 0..=0x22, ..] => Some(UTF_16LE),
            [0, 1..=127, 0..=0x22, _, ..] => Some(UTF_16BE),
            _ => None,
        });
    if let Some(encoding) = marked.filter(|&encoding| encoding != UTF_8) {
        return (encoding.decode(&bytes).0.into_owned(), false);
    }
    match String::from_utf8(bytes) {
        Ok(text) => (text, false),
        Err(error) => {
            let bytes = error.as_bytes();
            let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
            let declared =
                declared_in_xml(bytes).filter(|&encoding| encoding.output_encoding() != UTF_8);
            (
                declared
                    .unwrap_or(WINDOWS_1252)
                    .decode(bytes)
                    .0
                    .into_owned(),
                declared.is_none(),
            )
        }
    }
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes
        .strip_prefix(b"<?xml")?
        .split(|&byte| byte == b'>')
        .next()?;
    let rest = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    Encoding::for_label(rest.split(|byte| b"\"'".contains(byte)).nth(1)?)
}

pub(crate) fn tidy(mut text: String) -> String {
    if memchr::memchr(b'\r', text.as_bytes()).is_some() {
        text = text
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n");
    }
    // Ctrl-Z ends files from old DOS tools.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    if text.is_ascii() {
        return text;
    }
    let plain = |c: char| match c {
        '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{ad}' | '\u{200e}' | '\u{200f}' => None,
        '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        c if c.is_whitespace() && !c.is_ascii() => Some(' '),
        c => Some(c),
    };
    text.chars().filter_map(plain).nfc().collect()
}

pub(crate) fn straighten_quotes(text: String) -> String {
    if text.is_ascii() {
        return text;
    }
    text.replace(['“', '”', '„'], "\"").replace(['‘', '’'], "'")
}

/// What was pasted from Markdown keeps its fence of backticks. Lines keep their numbers.
pub(super) fn without_fence(text: String) -> String {
    let opening = text.len() - text.trim_start().len();
    let inside = text
        .trim()
        .strip_prefix("```")
        .and_then(|rest| rest.strip_suffix("```"))
        .filter(|inside| !inside.contains("```"));
    match inside.and_then(|inside| inside.split_once('\n')) {
        Some((_, code)) => format!("{}\n{code}", &text[..opening]),
        None => match text
            .trim()
            .strip_prefix('`')
            .and_then(|rest| rest.strip_suffix('`'))
            .filter(|code| !code.contains(['`', '\n']))
        {
            Some(code) => format!("{} {code}", &text[..opening]),
            None => text,
        },
    }
}

/// Whether reading would leave this text as it is.
pub(super) fn survives(text: &str) -> bool {
    straighten_quotes(tidy(text.to_owned())) == text && super::phrase::visible(text) == text
}
