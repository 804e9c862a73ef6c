//! Users' text, made safe to show.

use std::borrow::Cow;

/// Spells out what could move a cursor, start a log line, reorder
/// text or be illegal in XML.
pub(crate) fn visible(text: &str) -> Cow<'_, str> {
    // Without an early exit this loop is vectorized, and nearly all text passes it.
    let is_printable = |so_far, byte| so_far & matches!(byte, b' '..=b'~');
    if text.bytes().fold(true, is_printable) || !text.contains(is_hidden) {
        return text.into();
    }
    let mut shown = String::new();
    for c in text.chars() {
        if is_hidden(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown.into()
}

fn is_hidden(c: char) -> bool {
    let reorders = matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    c.is_control() || reorders || matches!(c, '\u{fffe}' | '\u{ffff}')
}

/// For the text of an XML element, or an attribute in double quotes.
pub(crate) fn xml_escaped(text: &str) -> Cow<'_, str> {
    let text = visible(text);
    if !text.contains(['&', '<', '>', '"']) {
        return text;
    }
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .into()
}
