//! Which column of an export takes the grades.

use super::maximum::is_mark;
use crate::intake::people::squashed;
use crate::intake::spreadsheet::{Sheet, Worksheet, cell};
use crate::text::phrase::{listed, quoted};
use crate::text::{Code, Finding, message};

/// `named` is `--gradebook-column`, and `title` the assignment's.
pub(super) fn grade_column(
    sheet: &Sheet,
    worksheet: Option<&Worksheet>,
    named: Option<&str>,
    title: Option<&str>,
) -> Result<usize, Finding> {
    let header = &sheet.rows[0];
    let candidates = match (named, worksheet) {
        (Some(named), _) => columns_titled(header, named),
        (None, Some(worksheet)) => Vec::from_iter(worksheet.grade),
        (None, None) => columns_titled(header, title.unwrap_or_default()),
    };
    let is_guess = candidates.is_empty() && named.is_none() && worksheet.is_none();
    match (&candidates[..], &assignments(header)[..]) {
        (&[column], _) => Ok(column),
        (_, &[only]) if is_guess && holds_marks(sheet, only) => Err(anothers(&header[only])),
        (_, &[only]) if is_guess => Ok(only),
        _ => Err(unclear(header)),
    }
}

/// The columns of Canvas's assignments.
pub(super) fn assignments(header: &[String]) -> Vec<usize> {
    let is_assignment = |&column: &usize| name_and_id(&header[column]).is_some();
    (0..header.len()).filter(is_assignment).collect()
}

/// Of a title such as Canvas's `Homework 2 (1234)`.
fn name_and_id(title: &str) -> Option<(&str, &str)> {
    let (name, id) = title.trim().strip_suffix(')')?.rsplit_once(" (")?;
    id.parse::<u64>().is_ok().then_some((name, id))
}

/// Canvas's importer takes a title such as `Final Grade Quiz (12)` for that of a total, and drops
/// the column. It finds an assignment by the number alone, so a title that has one can be changed.
pub(super) fn title_for_canvas(title: &str) -> Option<String> {
    let totals = ["Current", "Final", "Override"]
        .into_iter()
        .flat_map(|first| ["Score", "Points", "Grade"].map(|second| format!("{first} {second}")));
    let mend = |title: String, total: String| title.replace(&total, &total.replace(' ', "-"));
    let mended = totals.fold(title.to_owned(), mend);
    (mended == title || name_and_id(title).is_some()).then_some(mended)
}

/// Exactly, but for case, or failing that by letters and digits.
fn columns_titled(header: &[String], wanted: &str) -> Vec<usize> {
    let by = |key: fn(&str) -> String| -> Vec<usize> {
        let wanted = key(wanted);
        let is_wanted = |text: &str| !wanted.is_empty() && key(text) == wanted;
        let fits = |title: &str| match name_and_id(title) {
            Some((name, id)) => is_wanted(title) || is_wanted(name) || is_wanted(id),
            None => is_wanted(title),
        };
        (0..header.len())
            .filter(|&column| fits(&header[column]))
            .collect()
    };
    let exact = by(|text| text.trim().to_lowercase());
    if exact.is_empty() {
        by(squashed)
    } else {
        exact
    }
}

/// The rows for the maximum and the posting policy have no id.
fn holds_marks(sheet: &Sheet, column: usize) -> bool {
    let id = sheet.column(&["id"]).unwrap_or(0);
    let mut rows = sheet.rows.iter().skip(1);
    rows.any(|row| !cell(row, id).is_empty() && is_mark(cell(row, column)))
}

fn anothers(title: &str) -> Finding {
    let message = message!(
        "the only column, {}, holds marks already, and does not have this assignment's title",
        quoted(title)
    );
    let help = "add the assignment to the gradebook and export it again; \
                to replace these marks, name the column with `--gradebook-column`";
    Finding::error(Code::Gradebook, message).help(help)
}

fn unclear(header: &[String]) -> Finding {
    let mut choices = assignments(header);
    if choices.is_empty() {
        choices.extend(0..header.len());
    }
    let titles = listed(choices.into_iter().map(|column| quoted(&header[column])));
    let help = message!("name it with `--gradebook-column`; there are {}", titles);
    let message = "it is not clear which column takes the grades";
    Finding::error(Code::Gradebook, message).help(help)
}
