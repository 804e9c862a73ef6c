//! Users' names and words inside a sentence: quoted, of bounded length, and safe to show.

use std::borrow::Cow;
use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use crate::automata::Symbol;

pub(crate) fn clipped(text: &str, most: usize) -> Cow<'_, str> {
    match text.char_indices().nth(most) {
        Some((cut, _)) => format!("{}…", &text[..cut]).into(),
        None => text.into(),
    }
}

pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", clipped(text, 70))
}

/// Symbols run together, unless one of them has several characters.
pub(crate) fn spelt(word: &[Symbol]) -> String {
    match word {
        [] => "ε".to_owned(),
        _ if word.iter().all(|symbol| symbol.chars().nth(1).is_none()) => word.concat(),
        _ => word.join(" "),
    }
}

/// "`010`", or "the empty word".
pub(crate) fn word(word: &[Symbol]) -> String {
    const SHOWN: usize = 200;
    match word.len() {
        0 => "the empty word".to_owned(),
        1..=SHOWN => format!("`{}`", clipped(&spelt(word), 10 * SHOWN)),
        length => format!("{} ({length} symbols)", quoted(&spelt(&word[..SHOWN]))),
    }
}

/// "a", "a and b", "a, b and c"; a long list ends in "and 4 more".
pub(crate) fn listed<T: AsRef<str>>(items: impl IntoIterator<Item = T>) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items
        .by_ref()
        .take(8)
        .map(|item| item.as_ref().to_owned())
        .collect();
    match items.count() {
        0 => {}
        more => shown.push(format!("{more} more")),
    }
    match shown.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => shown.concat(),
    }
}

/// "1 state", "2 states".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    let ending = if count == 1 {
        ""
    } else if noun.ends_with('s') {
        "es"
    } else {
        "s"
    };
    format!("{count} {noun}{ending}")
}

pub(crate) fn did_you_mean<'a>(
    typed: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    let typed = clipped(typed, 40).to_lowercase();
    let look_alike = |name: &str| name.replace(['l', 'i'], "1").replace('o', "0");
    let distance = |name: &&str| {
        let name = clipped(name, 40).to_lowercase();
        (
            strsim::osa_distance(&typed, &name),
            look_alike(&typed) != look_alike(&name),
        )
    };
    let best = known.into_iter().take(1000).min_by_key(distance)?;
    (distance(&best).0 <= 1 + typed.chars().count() / 4)
        .then(|| format!("did you mean {}?", quoted(best)))
}

/// Spells out what could move a cursor, start a log line, reorder text or be illegal in XML.
pub(crate) fn visible(text: &str) -> Cow<'_, str> {
    let hidden = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    if text
        .bytes()
        .fold(true, |plain, byte| plain & matches!(byte, b' '..=b'~'))
        || !text.contains(hidden)
    {
        return text.into();
    }
    let mut shown = String::new();
    for c in text.chars() {
        let _ = if hidden(c) {
            write!(shown, "{}", c.escape_default())
        } else {
            shown.write_char(c)
        };
    }
    shown.into()
}

/// Filled with spaces to a width in terminal columns.
pub(crate) fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

/// The rows as lines, with each column as wide as its widest cell.
pub(crate) fn aligned(rows: &[Vec<String>], gap: &str) -> Vec<String> {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        widths
            .iter_mut()
            .zip(row)
            .for_each(|(width, cell)| *width = cell.width().clamp(*width, 200));
    }
    let line = |row: &Vec<String>| {
        let cells: Vec<_> = row
            .iter()
            .zip(&widths)
            .map(|(cell, &width)| padded(cell, width))
            .collect();
        cells.join(gap).trim_end().to_owned()
    };
    rows.iter().map(line).collect()
}

pub(crate) fn xml_escaped(text: &str) -> String {
    visible(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
