//! Bytes to clean text, however an editor saved them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

use super::escape::visible;
use super::{Code, Finding, Limit, Limits, Message, message};

pub(crate) struct Decoded {
    pub text: String,
    /// That the encoding had to be guessed.
    pub warning: Option<Finding>,
}

/// The tidy text of a file, or what the file is if it is no text.
pub(crate) fn decode(bytes: Vec<u8>, limits: &Limits) -> Result<Decoded, Finding> {
    check_signature(&bytes)?;
    limits.check(Limit::FileSize, bytes.len(), "the file is too large")?;
    let Unicode { text, is_a_guess } = to_unicode(bytes);
    if memchr::memchr(0, text.as_bytes()).is_some() {
        return Err(not_an_automaton("binary data"));
    }
    let text = tidy(text);
    let warning = is_a_guess.then(|| {
        let message = "the file is not UTF-8, so it was read as Windows-1252";
        let first_guess = text.find(|c: char| !c.is_ascii()).unwrap_or(0);
        Finding::warning(Code::Encoding, message).at(first_guess)
    });
    Ok(Decoded { text, warning })
}

/// The error for a file that is plainly of another `kind`, such as "a PDF".
pub(crate) fn not_an_automaton(kind: &str) -> Finding {
    let message = message!("this is {}, not an automaton", kind);
    Finding::error(Code::NotAnAutomaton, message).help(
        "hand in the machine itself: a JFLAP, YAML, table, TikZ or DOT file, \
         or a regular expression",
    )
}

/// The error for an archive whose files cannot be got at, with the cause.
pub(crate) fn closed_archive(why: impl Into<Message>) -> Finding {
    Finding::error(Code::Archive, why).help(
        "unpack it and put its files in its place; a plain zip, tar or tar.gz is read as it is",
    )
}

/// Refuses a file whose first bytes show that it is no text.
pub(crate) fn check_signature(bytes: &[u8]) -> Result<(), Finding> {
    const ARCHIVES: [&[u8]; 7] = [
        b"PK\x03\x04",
        b"Rar!\x1a",
        b"7z\xbc\xaf",
        b"\x1f\x8b",
        b"\xfd7zXZ",
        b"BZh91AY",
        b"\x28\xb5\x2f\xfd",
    ];
    if let Some(kind) = kind_by_signature(bytes) {
        return Err(not_an_automaton(kind.name));
    }
    if is_tar(bytes) || ARCHIVES.iter().any(|mark| bytes.starts_with(mark)) {
        return Err(closed_archive("this is an archive, and it was not opened"));
    }
    Ok(())
}

/// Whether the bytes start as a tar archive does.
pub(crate) fn is_tar(bytes: &[u8]) -> bool {
    bytes.get(257..262) == Some(b"ustar") && bytes[..257].contains(&0)
}

/// A file that is no text.
struct Kind {
    /// "a PDF"
    name: &'static str,
    /// Where browsers show such files.
    media_type: Option<&'static str>,
}

pub(crate) const PDF: &str = "application/pdf";

/// That of a PDF, or of a picture that browsers show, by its first bytes.
pub(crate) fn media_type(bytes: &[u8]) -> Option<&'static str> {
    kind_by_signature(bytes)?.media_type
}

fn kind_by_signature(bytes: &[u8]) -> Option<Kind> {
    let starts = |signature: &[u8]| bytes.starts_with(signature);
    let has_at = |at: usize, mark: &[u8]| bytes.get(at..at + mark.len()) == Some(mark);
    let (name, media_type) = match bytes {
        _ if starts(b"%PDF-") => ("a PDF", Some(PDF)),
        _ if starts(b"\x89PNG") => ("a PNG picture", Some("image/png")),
        _ if starts(b"\xff\xd8\xff") => ("a JPEG picture", Some("image/jpeg")),
        _ if starts(b"GIF87a") || starts(b"GIF89a") => ("a GIF picture", Some("image/gif")),
        _ if starts(b"II*\0") || starts(b"MM\0*") => ("a picture", None),
        _ if starts(b"BM") && has_at(6, b"\0\0\0\0") => ("a picture", Some("image/bmp")),
        _ if starts(b"RIFF") && has_at(8, b"WEBP") => ("a WebP picture", Some("image/webp")),
        _ if starts(b"\0\0") && has_at(4, b"ftyp") => ("a phone's picture or video", None),
        _ if starts(b"\xd0\xcf\x11\xe0") => ("a Word or Excel file", None),
        _ if starts(b"{\\rtf") => ("rich text (RTF) from a word processor", None),
        _ if starts(b"PK\x03\x04") => (office_document(bytes)?, None),
        _ => return None,
    };
    Some(Kind { name, media_type })
}

/// Office documents are zips with files of their own.
fn office_document(zip: &[u8]) -> Option<&'static str> {
    let holds = |name: &[u8]| memchr::memmem::find(zip, name).is_some();
    if holds(b"word/") {
        Some("a Word file")
    } else if holds(b"xl/") {
        Some("an Excel file")
    } else if holds(b"ppt/") || holds(b"opendocument") || holds(b"[Content_Types]") {
        Some("an office document")
    } else {
        None
    }
}

pub(crate) struct Unicode {
    pub text: String,
    /// Nothing in the bytes says what their encoding is.
    pub is_a_guess: bool,
}

/// The characters of a file, with nothing else changed.
pub(crate) fn to_unicode(bytes: Vec<u8>) -> Unicode {
    let decoded = |encoding: &'static Encoding, bytes: &[u8], is_a_guess| Unicode {
        text: encoding.decode(bytes).0.into_owned(),
        is_a_guess,
    };
    if let Some(encoding) = utf_16(&bytes) {
        return decoded(encoding, &bytes, false);
    }
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => {
            return Unicode {
                text,
                is_a_guess: false,
            };
        }
        Err(error) => error.into_bytes(),
    };
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&bytes);
    match declared_in_xml(bytes) {
        Some(declared) if declared.output_encoding() != UTF_8 => decoded(declared, bytes, false),
        _ => decoded(WINDOWS_1252, bytes, true),
    }
}

/// By the byte-order mark, or else by the zeros beside the first letters.
fn utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [0xff, 0xfe, ..] | [1..=127, 0, _, 0..=0x22, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=127, 0..=0x22, _, ..] => Some(UTF_16BE),
        _ => None,
    }
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let after_opening = bytes.strip_prefix(b"<?xml")?;
    let declaration = after_opening.split(|&byte| byte == b'>').next()?;
    let attribute = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    Encoding::for_label(attribute.split(|byte| b"\"'".contains(byte)).nth(1)?)
}

/// Composed, with `\n` for each line end, ordinary spaces, and nothing of zero width.
pub(crate) fn tidy(mut text: String) -> String {
    if memchr::memchr(b'\r', text.as_bytes()).is_some() {
        for line_end in ["\r\r\n", "\r\n", "\r"] {
            text = text.replace(line_end, "\n");
        }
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

/// Undoes a word processor's curly quotes.
pub(crate) fn straighten_quotes(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let with_double = text.replace(['“', '”', '„'], "\"");
    with_double.replace(['‘', '’'], "'").into()
}

/// Whether reading would leave this text as it is.
pub(crate) fn survives(text: &str) -> bool {
    straighten_quotes(&tidy(text.to_owned())) == text && visible(text) == text
}
