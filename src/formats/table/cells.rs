//! Cutting lines into cells, at whatever the table uses between its columns.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::text::offset_of;

/// What stands between the cells of a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    Sign(char),
    /// Any run of white space, so that an empty cell leaves no trace.
    Spaces,
}

impl Separator {
    /// The first of the usual signs that a row has outside brackets and quotes.
    pub fn of_row(row: &str) -> Self {
        let mut signs = ['|', '\t', ';', ','].map(Self::Sign).into_iter();
        let found = signs.find(|sign| sign.split(row.trim()).len() > 1);
        // In `-> q0   q0,q1   q0` the commas are inside cells.
        let is_aligned = row.trim().contains("  ") && !row.contains(",  ");
        match found {
            None => Self::Spaces,
            Some(Self::Sign(',')) if is_aligned => Self::Spaces,
            Some(sign) => sign,
        }
    }

    /// The cells as slices of the line, trimmed, without quotes or Markdown marks.
    pub fn split(self, line: &str) -> Vec<&str> {
        let mut cells = self.cut(line);
        if self == Self::Spaces {
            cells.retain(|cell| !cell.trim().is_empty());
        } else if self == Self::Sign('|') && line.trim_start().starts_with('|') {
            cells.remove(0);
        }
        cells.into_iter().map(unwrapped).collect()
    }

    /// What lies between the separators that are outside brackets and quotes.
    fn cut(self, line: &str) -> Vec<&str> {
        let mut cells = Vec::new();
        let mut start = 0;
        let mut depth = 0_usize;
        let mut in_quotes = false;
        // A bracket that is never closed must not swallow the rest of the row.
        let last_closing = line.rfind(['}', ']', ')']);
        for (at, c) in line.char_indices() {
            match c {
                '"' => in_quotes = !in_quotes,
                _ if in_quotes => {}
                '{' | '[' | '(' if Some(at) < last_closing => depth += 1,
                '}' | ']' | ')' => depth = depth.saturating_sub(1),
                _ if depth == 0 && self.ends_cell(c, &line[..at]) => {
                    cells.push(&line[start..at]);
                    start = at + c.len_utf8();
                }
                _ => {}
            }
        }
        cells.push(&line[start..]);
        cells
    }

    fn ends_cell(self, c: char, before: &str) -> bool {
        match self {
            Self::Sign(sign) => c == sign,
            Self::Spaces => c.is_whitespace() && !before.ends_with(','),
        }
    }
}

/// Without the white space, quotes and Markdown marks round it.
pub(super) fn unwrapped(cell: &str) -> &str {
    let mut cell = cell.trim();
    for mark in ["\"", "**", "`", "$"] {
        if let Some(rest) = cell.strip_prefix(mark)
            && let Some(inner) = rest.strip_suffix(mark)
        {
            cell = inner.trim();
        }
    }
    cell
}

/// The offset of a line, a cell or a part of one. All are slices of the table's text.
pub(super) fn offset_in(text: &str, slice: &str) -> usize {
    offset_of(slice, text).unwrap_or_default()
}

/// The screen columns that a cell takes up in its line.
pub(super) fn screen_columns(cell: &str, line: &str) -> Range<usize> {
    let first = line[..offset_in(line, cell)].width();
    first..first + cell.width()
}
