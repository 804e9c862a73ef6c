//! Text in columns, for a font of fixed width.

use unicode_width::UnicodeWidthStr;

/// One huge cell must not make every line huge.
const WIDEST_COLUMN: usize = 200;

/// Filled with spaces to a width in terminal columns.
pub(crate) fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

/// The rows as lines, with each column as wide as its widest cell.
pub(crate) fn aligned(rows: &[Vec<String>], gap: &str) -> Vec<String> {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.width().clamp(*width, WIDEST_COLUMN);
        }
    }
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths);
        let cells: Vec<_> = cells.map(|(cell, &width)| padded(cell, width)).collect();
        cells.join(gap).trim_end().to_owned()
    };
    rows.iter().map(line).collect()
}
