//! Text as a YAML scalar that is read back as itself.

use std::borrow::Cow;

use crate::text::decode::survives;

/// A JSON string that YAML reads alike, and that decoding leaves as it is.
pub(crate) fn string(text: &str) -> String {
    let is_fragile = !survives(text);
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            '\u{10000}'.. | ' '..='~' => quoted.push(c),
            _ if is_fragile => quoted += &format!("\\u{:04x}", u32::from(c)),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}

/// Without quotes where that is safe.
pub(crate) fn scalar(text: &str) -> Cow<'_, str> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "_ε".contains(c);
    if !text.is_empty() && text.chars().all(is_plain) {
        text.into()
    } else {
        string(text).into()
    }
}
