//! Whose export this is, and what its columns hold.

use super::column::grade_column;
use super::maximum::Maximum;
use crate::intake::spreadsheet::{Sheet, Worksheet, cell, id_columns, participant_number, titles};
use crate::text::{Code, Finding};

#[derive(Clone)]
pub(crate) struct Export {
    pub(super) sheet: Sheet,
    /// At least one, with the platform's own first.
    pub(super) id_columns: Vec<usize>,
    /// `None` for Canvas.
    pub(super) moodle: Option<Worksheet>,
    pub(super) grade_column: usize,
}

impl Export {
    /// `named` is `--gradebook-column`, and `title` the assignment's.
    pub fn read(bytes: Vec<u8>, named: Option<&str>, title: Option<&str>) -> Result<Self, Finding> {
        Self::of(Sheet::read(bytes)?, named, title)
    }

    pub(super) fn of(
        sheet: Sheet,
        named: Option<&str>,
        title: Option<&str>,
    ) -> Result<Self, Finding> {
        let moodle = Worksheet::of(&sheet);
        if moodle.is_none() && sheet.column(&["id"]).is_none() {
            let message = "this has no `ID` or `Identifier` column";
            let help = "give a Canvas gradebook export or a Moodle grading worksheet";
            return Err(Finding::error(Code::Gradebook, message).help(help));
        }
        Ok(Self {
            grade_column: grade_column(&sheet, moodle.as_ref(), named, title)?,
            id_columns: id_columns(&sheet, moodle.as_ref()),
            sheet,
            moodle,
        })
    }

    /// The numbers of the rows below the titles.
    pub(super) fn body(&self) -> std::ops::Range<usize> {
        1..self.sheet.rows.len()
    }

    /// Trimmed, and empty past the end of a short row.
    pub(super) fn cell(&self, row: usize, column: usize) -> &str {
        cell(&self.sheet.rows[row], column)
    }

    /// A short row grows to have the cell.
    pub(super) fn set(&mut self, row: usize, column: usize, text: String) {
        let row = &mut self.sheet.rows[row];
        row.resize(row.len().max(column + 1), String::new());
        row[column] = text;
    }

    /// The platform's own id of a row; in Moodle, the participant's number.
    pub(super) fn id(&self, row: usize) -> &str {
        let cell = self.cell(row, self.id_columns[0]);
        let number = self.moodle.as_ref().and_then(|_| participant_number(cell));
        number.unwrap_or(cell)
    }

    /// Of a row's person. With blind marking, it is their identifier.
    pub(super) fn name(&self, row: usize) -> &str {
        let column = |moodle: &Worksheet| moodle.name.unwrap_or(moodle.identifier);
        self.cell(row, self.moodle.as_ref().map_or(0, column))
    }

    /// Whether a row is a person's, and not that of the maximum or the like.
    pub(super) fn has_id(&self, row: usize) -> bool {
        !self.cell(row, self.id_columns[0]).is_empty()
    }

    /// What the platform takes for full marks in this row.
    pub(super) fn maximum(&self, row: usize) -> Maximum<'_> {
        if self.moodle.is_some() {
            return Maximum::read(Worksheet::maximum(&self.sheet, row, self.grade_column));
        }
        let mut first_rows = self.sheet.rows.iter().take(4);
        match first_rows.find(|row| titles::is_row_of_maxima(row)) {
            Some(maxima) => Maximum::read(cell(maxima, self.grade_column)),
            None => Maximum::Unknown,
        }
    }

    /// Whether the platform would pass over a new grade in this row.
    pub(super) fn is_locked(&self, row: usize) -> bool {
        self.moodle.is_some() && Worksheet::is_locked(&self.sheet, row, self.grade_column)
    }

    /// Whether an import of the grades needs this column.
    pub(super) fn is_needed(&self, column: usize) -> bool {
        let is_moodles = |own: &Worksheet| {
            [Some(own.identifier), own.name, own.modified, own.feedback].contains(&Some(column))
        };
        column == self.grade_column
            || match &self.moodle {
                Some(worksheet) => is_moodles(worksheet),
                None => column == 0 || titles::is_about_person(self.cell(0, column)),
            }
    }
}
