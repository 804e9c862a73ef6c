//! Reading the list of everyone enrolled.

use super::spreadsheet::{Sheet, Worksheet, id_columns, participant_number, plain_id, titles};
use crate::text::decode::tidy;
use crate::text::{Code, Finding};

/// A person on the roster.
pub(super) struct Enrolled {
    pub name: String,
    /// One for each column of ids. The one that gradebooks go by comes first.
    pub ids: Vec<Option<String>>,
    pub team: Option<String>,
}

impl Enrolled {
    /// The first id that is filled in.
    pub fn id(&self) -> Option<String> {
        self.ids.iter().flatten().next().cloned()
    }
}

/// The people in a platform's export, or in a list with one name to a line.
pub(super) fn read(bytes: Vec<u8>) -> Result<Vec<Enrolled>, Finding> {
    let mut sheet = Sheet::read(bytes)?;
    let has_header = !name_columns(&sheet).is_empty()
        || sheet.column(titles::IDS).is_some()
        || Worksheet::of(&sheet).is_some();
    if !has_header {
        make_list_of_names(&mut sheet)?;
    }
    let columns = Columns::of(&sheet);
    let rows = sheet.rows.iter().skip(usize::from(has_header));
    let people: Vec<_> = rows.filter_map(|row| columns.person_in(row)).collect();
    if people.is_empty() {
        return Err(Finding::error(Code::Roster, "nobody is on this roster"));
    }
    Ok(people)
}

fn name_columns(sheet: &Sheet) -> Vec<usize> {
    if let Some(whole) = sheet.column(titles::NAMES) {
        return vec![whole];
    }
    match (
        sheet.column(titles::FIRST_NAMES),
        sheet.column(titles::LAST_NAMES),
    ) {
        (Some(first), Some(last)) => vec![first, last],
        _ => Vec::new(),
    }
}

/// Without titles, each row must be one name, which may be written `Last, First`.
fn make_list_of_names(sheet: &mut Sheet) -> Result<(), Finding> {
    for row in &mut sheet.rows {
        if row.len() == 2 && row[1].starts_with(' ') {
            *row = vec![row.join(",")];
        }
        if row.len() > 1 {
            let error = Finding::error(Code::Roster, "no column of the roster is known");
            return Err(error.help(
                "the first row needs a title such as `name`, `student` or `id`; \
                 a list with one name to a line needs none",
            ));
        }
    }
    Ok(())
}

struct Columns {
    names: Vec<usize>,
    ids: Vec<usize>,
    /// Moodle's, where a word stands before each number.
    participant: Option<usize>,
    team: Option<usize>,
}

impl Columns {
    fn of(sheet: &Sheet) -> Self {
        let moodle = Worksheet::of(sheet);
        let ids = id_columns(sheet, moodle.as_ref());
        let mut names = name_columns(sheet);
        if names.is_empty() {
            let moodles_name = moodle.as_ref().and_then(|moodle| moodle.name);
            names.push(moodles_name.or(ids.first().copied()).unwrap_or(0));
        }
        Self {
            names,
            ids,
            participant: moodle.map(|moodle| moodle.identifier),
            team: sheet.column(titles::GROUPS),
        }
    }

    fn person_in(&self, row: &[String]) -> Option<Enrolled> {
        let cell = |&column: &usize| self.cell(row, column);
        let ids: Vec<_> = self.ids.iter().map(cell).collect();
        let names: Vec<_> = self.names.iter().filter_map(cell).collect();
        let name = if names.is_empty() {
            ids.iter().flatten().next()?.clone()
        } else {
            names.join(" ")
        };
        let is_alone = ids.iter().flatten().all(|id| *id == name);
        if titles::is_row_of_maxima(row) || is_alone && titles::is_footer(&name) {
            return None;
        }
        let team = self.team.and_then(|column| self.cell(row, column));
        Some(Enrolled { name, ids, team })
    }

    fn cell(&self, row: &[String], column: usize) -> Option<String> {
        let mut text = row.get(column)?.trim();
        if self.participant == Some(column) {
            text = participant_number(text).unwrap_or(text);
        } else if self.ids.contains(&column) {
            text = plain_id(text);
        }
        (!text.is_empty()).then(|| tidy(text.to_owned()))
    }
}
