//! Finding each student's rows in an export.

use foldhash::{HashMap, HashSet};

use super::read::Export;
use crate::assignment::GradebookRow;
use crate::class::gradebook::{Gradebook, Row};
use crate::intake::people::{spellings, squashed};
use crate::intake::spreadsheet::{comparable_id, participant_number};
use crate::intake::{Layout, Student};

/// Each student's rows. A Moodle team has those of its members.
pub(super) fn rows_of_students(export: &Export, book: &Gradebook) -> Vec<Vec<usize>> {
    let moodle = export.moodle.as_ref();
    let from_moodle = moodle.filter(|_| book.layout == Some(Layout::Moodle));
    let teams = Teams::in_column(export, from_moodle.and_then(|moodle| moodle.group));
    // One platform's number may be another person's on the next, so then the name must fit too.
    let is_id_sure = match book.layout {
        Some(Layout::Canvas) => moodle.is_none(),
        // A team's number is not a participant's.
        Some(Layout::Moodle | Layout::Brightspace) => false,
        _ => true,
    };
    let by_id = rows_by_id(export, &book.students);
    let mut found = Vec::new();
    for (Row { student, .. }, by_id) in book.students.iter().zip(by_id) {
        let is_own = |row| is_id_sure || !names_another(export, row, student);
        let members = teams.rows_of(student);
        found.push(match by_id {
            Some(row) if members.is_empty() && is_own(row) => vec![row],
            _ => members,
        });
    }

    follow_overrides(&mut found, export, &book.students);

    // A row that two could claim is nobody's.
    let mut claims = vec![0_usize; export.sheet.rows.len()];
    for &row in found.iter().flatten() {
        claims[row] += 1;
    }
    for rows in &mut found {
        rows.retain(|&row| claims[row] == 1);
    }
    found
}

/// A row that an override gives to a student is theirs, whoever else it seems to fit.
fn follow_overrides(found: &mut [Vec<usize>], export: &Export, students: &[Row]) {
    let told = |student: &Row| match student.told_row.as_ref()? {
        GradebookRow::WithId(id) => {
            Some(export.body().filter(|&row| export.id(row) == id).collect())
        }
        GradebookRow::Nowhere => Some(Vec::new()),
    };
    let told: Vec<Option<Vec<usize>>> = students.iter().map(told).collect();
    let taken: HashSet<_> = told.iter().flatten().flatten().copied().collect();
    for (rows, told) in found.iter_mut().zip(told) {
        match told {
            Some(own) => *rows = own,
            None => rows.retain(|row| !taken.contains(row)),
        }
    }
}

/// A person's row that no hand-in has found.
pub(crate) struct FreeRow {
    pub id: String,
    pub name: String,
}

impl Export {
    /// The numbers of those who handed something in, and have no row.
    pub fn students_without_row(&self, book: &Gradebook) -> Vec<usize> {
        let rows = rows_of_students(self, book);
        let lacks_one =
            |&number: &usize| rows[number].is_empty() && !book.students[number].student.absent;
        (0..rows.len()).filter(lacks_one).collect()
    }

    /// The rows that could be a student's, those with the most similar names first.
    pub fn free_rows(&self, book: &Gradebook, student: &Student) -> Vec<FreeRow> {
        let claims = book.students.iter().zip(rows_of_students(self, book));
        let of_present = claims.filter(|(total, _)| !total.student.absent);
        let taken: HashSet<_> = of_present.flat_map(|(_, rows)| rows).collect();
        let is_free = |row: &usize| self.has_id(*row) && !taken.contains(row);
        let free_row = |row| FreeRow {
            id: self.id(row).to_owned(),
            name: self.name(row).to_owned(),
        };
        let mut free: Vec<_> = self.body().filter(is_free).map(free_row).collect();
        let own = squashed(&student.name);
        free.sort_by_cached_key(|row| {
            let names = spellings(&row.name).into_iter();
            names
                .map(|name| strsim::levenshtein(&name, &own))
                .min()
                .unwrap_or(usize::MAX)
        });
        free
    }
}

/// Whether a row lacks the student's name, as it does a team's or one that is hidden.
pub(super) fn names_another(export: &Export, row: usize, student: &Student) -> bool {
    let first = export.cell(row, 0);
    let second = export.cell(row, 1);
    let mut names = spellings(first);
    if export.moodle.is_some() {
        names.extend(spellings(export.name(row)));
    } else {
        names.extend(spellings(&format!("{first}{second}")));
    }
    let own = squashed(&student.name);
    let is_own = |name: &String| own.contains(name) || name.contains(&own);
    !names.iter().any(|name| !name.is_empty() && is_own(name))
}

/// Each student's row by id.
///
/// One column serves all, so that a number of one kind is never taken for one of another.
/// It is the first of those that find the most students who handed something in.
fn rows_by_id(export: &Export, students: &[Row]) -> Vec<Option<usize>> {
    let count = |rows: &Vec<Option<usize>>| {
        let pairs = rows.iter().zip(students);
        pairs
            .filter(|(row, own)| row.is_some() && !own.student.absent)
            .count()
    };
    // Of equals, `max_by_key` takes the last.
    let columns = export.id_columns.iter().rev();
    let attempts = columns.map(|&column| rows_by_column(export, column, students));
    attempts.max_by_key(count).unwrap_or_default()
}

fn rows_by_column(export: &Export, column: usize, students: &[Row]) -> Vec<Option<usize>> {
    let holds_participants = export.moodle.is_some() && column == export.id_columns[0];
    let mut rows_with = HashMap::<String, Vec<usize>>::default();
    for row in export.body() {
        let mut id = export.cell(row, column);
        if holds_participants {
            id = participant_number(id).unwrap_or(id);
        }
        rows_with.entry(comparable_id(id)).or_default().push(row);
    }
    let only_row = |Row { student, .. }: &Row| {
        let id = student.id.as_deref().unwrap_or(&student.name);
        match rows_with.get(&comparable_id(id))?[..] {
            [only] => Some(only),
            _ => None,
        }
    };
    students.iter().map(only_row).collect()
}

/// Each member's row and team, under the team's squashed name. A download drops some signs
/// from that name, and may make two names one.
struct Teams<'a>(HashMap<String, Vec<(usize, &'a str)>>);

impl<'a> Teams<'a> {
    fn in_column(export: &'a Export, column: Option<usize>) -> Self {
        let mut teams = HashMap::<_, Vec<_>>::default();
        if let Some(column) = column {
            for row in export.body() {
                let name = export.cell(row, column);
                teams.entry(squashed(name)).or_default().push((row, name));
            }
        }
        teams.remove("");
        Self(teams)
    }

    fn rows_of(&self, team: &Student) -> Vec<usize> {
        let Some(members) = self.0.get(&squashed(&team.name)).filter(|_| !team.absent) else {
            return Vec::new();
        };
        let is_one_team = members.iter().all(|&(_, name)| name == members[0].1);
        let is_member =
            |(_, name): &&(usize, &str)| is_one_team || name.replace('_', " ") == team.name;
        members
            .iter()
            .filter(is_member)
            .map(|&(row, _)| row)
            .collect()
    }
}
