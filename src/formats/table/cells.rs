//! Cutting lines into cells, at whatever the table uses between its columns.

use unicode_width::UnicodeWidthStr;

/// `None` is any run of white space.
pub(super) type Separator = Option<char>;

/// The first of these that a row has outside braces and quotes.
pub(super) fn separator(row: &str) -> Separator {
    let found = ['|', '\t', ';', ',']
        .into_iter()
        .find(|&separator| split(row.trim(), Some(separator)).len() > 1);
    // In `-> q0   q0,q1   q0` the commas are inside cells.
    found.filter(|&found| found != ',' || !row.trim().contains("  ") || row.contains(",  "))
}

/// The cells are slices of the line, trimmed, without their quotes or Markdown marks.
pub(super) fn split(line: &str, separator: Separator) -> Vec<&str> {
    let (mut cells, mut start, mut depth, mut quoted) = (Vec::new(), 0, 0_usize, false);
    for (at, c) in line.char_indices() {
        match c {
            '"' => quoted ^= true,
            '{' | '[' | '(' if !quoted && line[at..].contains(['}', ']', ')']) => depth += 1,
            '}' | ']' | ')' if !quoted => depth = depth.saturating_sub(1),
            _ if quoted || depth > 0 => {}
            _ if separator.map_or(
                c.is_whitespace() && !line[..at].ends_with(','),
                |separator| separator == c,
            ) =>
            {
                cells.push(&line[start..at]);
                start = at + c.len_utf8();
            }
            _ => {}
        }
    }
    cells.push(&line[start..]);
    match separator {
        None => cells.retain(|cell| !cell.trim().is_empty()),
        Some('|') if line.trim_start().starts_with('|') => drop(cells.remove(0)),
        _ => {}
    }
    cells.into_iter().map(unwrapped).collect()
}

pub(super) fn unwrapped(cell: &str) -> &str {
    ["\"", "**", "`", "$"]
        .iter()
        .fold(cell.trim(), |cell, mark| {
            cell.strip_prefix(mark)
                .and_then(|rest| rest.strip_suffix(mark))
                .map_or(cell, str::trim)
        })
}

/// The screen columns that a cell takes up in its line.
pub(super) fn span(cell: &str, line: &str) -> std::ops::Range<usize> {
    let first = line[..crate::formats::diagnostic::offset_of(cell, line).unwrap_or(0)].width();
    first..first + cell.width()
}
