//! The columns of Moodle's grading worksheet. Their titles are in the site's language, but
//! their order is always the same.

use super::ids::is_participant;
use super::sheet::{Sheet, cell};
use super::titles;

/// What a row that is locked says, in lower case.
const NO: [&str; 15] = [
    "no",
    "nein",
    "non",
    "não",
    "nee",
    "nie",
    "nej",
    "nei",
    "ne",
    "ei",
    "hayır",
    "нет",
    "ні",
    "いいえ",
    "否",
];

#[derive(Clone)]
pub(crate) struct Worksheet {
    pub identifier: usize,
    /// Blind marking has none.
    pub name: Option<usize>,
    pub group: Option<usize>,
    pub grade: Option<usize>,
    /// When the grade was last changed, which Moodle needs to take it back.
    pub modified: Option<usize>,
    pub feedback: Option<usize>,
}

impl Worksheet {
    /// `None` for a sheet from elsewhere.
    pub fn of(sheet: &Sheet) -> Option<Self> {
        let header = sheet.rows.first()?;
        let identifier = sheet
            .column(&["identifier"])
            .or_else(|| has_participants(sheet).then_some(0))?;
        // That title names the grade's column: `Last modified (grade)`.
        let modified = header
            .iter()
            .rposition(|title| in_brackets(title).is_some());
        let named_there =
            modified.and_then(|column| sheet.column(&[&in_brackets(&header[column])?]));
        let after_modified = modified
            .map(|column| column + 1)
            .filter(|&column| column < header.len());
        let is_english = sheet.column(&["identifier"]).is_some();
        let may_be_names = !is_english && sheet.column(titles::STATUSES) != Some(identifier + 1);
        let after_identifier = may_be_names.then_some(identifier + 1);
        Some(Self {
            identifier,
            name: sheet.column(titles::NAMES).or(after_identifier),
            group: sheet.column(titles::GROUPS),
            grade: named_there.or_else(|| sheet.column(titles::GRADES)),
            modified,
            feedback: sheet
                .column(titles::FEEDBACK)
                .or(after_modified.filter(|_| !is_english)),
        })
    }

    /// A row's maximum grade, or the steps of its scale.
    pub fn maximum(sheet: &Sheet, row: usize, grade: usize) -> &str {
        let row = &sheet.rows[row];
        let next = cell(row, grade + 1);
        match sheet.column(titles::MAXIMA) {
            Some(column) => cell(row, column),
            None if Self::steps(next).len() > 1
                || next.starts_with(|c: char| c.is_ascii_digit()) =>
            {
                next
            }
            None => "",
        }
    }

    /// Those of a scale, which Moodle parts by three spaces, and formerly by lines.
    pub fn steps(scale: &str) -> Vec<&str> {
        let steps = scale.lines().flat_map(|line| line.split("   "));
        steps
            .map(str::trim)
            .filter(|step| !step.is_empty())
            .collect()
    }

    /// Whether Moodle would pass over a new grade in this row.
    pub fn is_locked(sheet: &Sheet, row: usize, grade: usize) -> bool {
        // The state of a marking workflow may stand between the maximum and this.
        let columns = match sheet.column(titles::CHANGEABLE) {
            Some(column) => column..=column,
            None => grade + 2..=grade + 3,
        };
        let mut cells = columns.map(|column| cell(&sheet.rows[row], column).to_lowercase());
        cells.any(|cell| NO.contains(&cell.as_str()))
    }
}

/// Those that tell people apart, with the platform's own first. `moodle` is the sheet's.
pub(crate) fn id_columns(sheet: &Sheet, moodle: Option<&Worksheet>) -> Vec<usize> {
    let titled = titles::IDS
        .iter()
        .filter_map(|&title| sheet.column(&[title]));
    let identifier = moodle.map(|moodle| moodle.identifier);
    identifier.into_iter().chain(titled).collect()
}

/// In lower case. Canvas has numbers there.
fn in_brackets(title: &str) -> Option<String> {
    let (_, inside) = title
        .trim()
        .strip_suffix([')', '）'])?
        .rsplit_once(['(', '（'])?;
    inside
        .contains(char::is_alphabetic)
        .then(|| inside.to_lowercase())
}

fn has_participants(sheet: &Sheet) -> bool {
    let Some((header, body)) = sheet.rows.split_first() else {
        return false;
    };
    let first_title = cell(header, 0);
    let may_be_title =
        first_title.eq_ignore_ascii_case("id") || !titles::is_about_person(first_title);
    let mut first_cells = body
        .iter()
        .map(|row| cell(row, 0))
        .filter(|cell| !titles::is_footer(cell))
        .peekable();
    may_be_title
        && header.len() > 2
        && first_cells.peek().is_some()
        && first_cells.all(is_participant)
}
