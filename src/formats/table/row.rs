//! A line as the row of a state: marks, a name, and cells.

use super::cells::{Separator, offset_in};
use super::marks::Marks;

pub(super) struct Row<'a> {
    pub line: &'a str,
    pub marks: Marks,
    /// The first cell with more than marks in it. Empty if there is none.
    pub name: &'a str,
    /// Those after the name, up to the last that is not empty.
    pub cells: Vec<&'a str>,
    /// How many columns the marks and the name take.
    pub lead: usize,
}

impl<'a> Row<'a> {
    /// Takes any line for a row, even a title or the header.
    pub fn new(line: &'a str, separator: Separator) -> Self {
        let mut cells = separator.split(line);
        let mut marks = Marks::default();
        // Even an empty name is a slice of the line, so that it has a place.
        let mut name = &line[..0];
        let mut lead = 0;
        for cell in &cells {
            lead += 1;
            let rest = marks.take_from(cell);
            if !rest.is_empty() {
                name = rest;
                break;
            }
        }
        cells.drain(..lead);
        while cells.last() == Some(&"") {
            cells.pop();
        }
        Self {
            line,
            marks,
            name,
            cells,
            lead,
        }
    }

    /// Some authors set accepting states in bold, and others the first column.
    pub fn is_bold(&self) -> bool {
        self.line[..offset_in(self.line, self.name)].ends_with("**") && !self.marks.accept
    }
}
