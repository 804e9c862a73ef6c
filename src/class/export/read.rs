//! Whose export this is, and what its columns hold.

use crate::assignment::Points;
use crate::intake::spreadsheet::{Sheet, participant_number};
use crate::text::phrase::{listed, quoted};
use crate::text::{Code, Finding, message};

/// The first of these that is there is the platform's own id.
const ID_COLUMNS: [&str; 6] = [
    "id",
    "identifier",
    "sis user id",
    "sis login id",
    "id number",
    "email address",
];

#[derive(Clone)]
pub(crate) struct Export {
    pub(super) sheet: Sheet,
    /// At least one, with the platform's own first.
    pub(super) id_columns: Vec<usize>,
    pub(super) is_moodle: bool,
    pub(super) grade_column: usize,
}

impl Export {
    /// `named` is `--gradebook-column`, and `title` the assignment's.
    pub fn read(bytes: Vec<u8>, named: Option<&str>, title: Option<&str>) -> Result<Self, Finding> {
        let sheet = Sheet::read(bytes)?;
        let is_moodle = is_from_moodle(&sheet);
        let titled = |title| sheet.column(&[title]);
        let mut id_columns: Vec<_> = ID_COLUMNS.into_iter().filter_map(titled).collect();
        if is_moodle {
            id_columns.insert(0, titled("identifier").unwrap_or(0));
        } else if titled("id").is_none() {
            let message = "this has no `ID` or `Identifier` column";
            let help = "give a Canvas gradebook export or a Moodle grading worksheet";
            return Err(Finding::error(Code::Gradebook, message).help(help));
        }

        let header = &sheet.rows[0];
        let candidates = match named {
            Some(named) => columns_titled(header, named),
            None if is_moodle => columns_titled(header, "grade"),
            None => likely_canvas_columns(header, title),
        };
        let [grade_column] = candidates[..] else {
            return Err(unclear_column(header));
        };
        Ok(Self {
            sheet,
            id_columns,
            is_moodle,
            grade_column,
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

    /// What the platform takes for full marks in this row.
    pub(super) fn maximum(&self, row: usize) -> Option<Points> {
        if self.is_moodle {
            let column = self.sheet.column(&["maximum grade"]);
            return points(self.cell(row, column.unwrap_or(self.grade_column + 1)));
        }
        let mut first_rows = self.sheet.rows.iter().take(4);
        let maxima = first_rows.find(|row| cell(row, 0).contains("Points Possible"))?;
        points(cell(maxima, self.grade_column))
    }
}

fn cell(row: &[String], column: usize) -> &str {
    row.get(column).map_or("", |cell| cell.trim())
}

fn is_from_moodle(sheet: &Sheet) -> bool {
    if sheet.column(&["identifier"]).is_some() {
        return true;
    }
    // Its titles are in the site's language, but the identifier always comes first.
    let is_participant = |row: &Vec<String>| {
        let first = cell(row, 0);
        first.starts_with(char::is_alphabetic) && participant_number(first).is_some()
    };
    sheet.column(&["id"]).is_none()
        && sheet.rows.len() > 1
        && sheet.rows[1..].iter().all(is_participant)
}

/// The name and id in a title such as Canvas's `Homework 2 (1234)`.
fn canvas_assignment(title: &str) -> Option<(&str, &str)> {
    let (name, id) = title.trim().strip_suffix(')')?.rsplit_once(" (")?;
    id.parse::<u64>().is_ok().then_some((name, id))
}

fn canvas_assignments(header: &[String]) -> Vec<usize> {
    let is_assignment = |&column: &usize| canvas_assignment(&header[column]).is_some();
    (0..header.len()).filter(is_assignment).collect()
}

/// Those with the assignment's title, or failing that, all that take grades.
fn likely_canvas_columns(header: &[String], title: Option<&str>) -> Vec<usize> {
    match title.map(|title| columns_titled(header, title)) {
        Some(columns) if !columns.is_empty() => columns,
        _ => canvas_assignments(header),
    }
}

fn columns_titled(header: &[String], wanted: &str) -> Vec<usize> {
    let wanted = wanted.trim().to_lowercase();
    let is_wanted = |text: &str| text.trim().to_lowercase() == wanted;
    let fits = |title: &str| match canvas_assignment(title) {
        Some((name, id)) => is_wanted(title) || is_wanted(name) || is_wanted(id),
        None => is_wanted(title),
    };
    let columns = 0..header.len();
    columns.filter(|&column| fits(&header[column])).collect()
}

fn unclear_column(header: &[String]) -> Finding {
    let mut choices = canvas_assignments(header);
    if choices.is_empty() {
        choices.extend(0..header.len());
    }
    let titles = listed(choices.into_iter().map(|column| quoted(&header[column])));
    let help = message!("name it with `--gradebook-column`; there are {}", titles);
    let message = "it is not clear which column takes the grades";
    Finding::error(Code::Gradebook, message).help(help)
}

/// More than none. The last `.` or `,` is the decimal mark.
fn points(text: &str) -> Option<Points> {
    let (whole, fraction) = text.rsplit_once(['.', ',']).unwrap_or((text, "0"));
    let whole = whole.replace(['.', ',', ' '], "");
    let number: f64 = format!("{whole}.{fraction}").parse().ok()?;
    (number.is_finite() && number > 0.0).then(|| Points::nearest(number))
}
