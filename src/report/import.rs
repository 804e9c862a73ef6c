//! The TA's own Canvas or Moodle export with the grades filled in, ready to import.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use crate::assignment::Points;
use crate::formats::people::{spellings, squashed};
use crate::formats::phrase::{counted, listed, quoted};
use crate::formats::spreadsheet::{Sheet, participant_number};
use crate::formats::{Diagnostic, Read};
use crate::grade::{Gradebook, Outcome, Row, Verdict};
use crate::intake::{Layout, Student};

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
    sheet: Sheet,
    id_columns: Vec<usize>,
    is_moodle: bool,
    grade_column: usize,
}

fn cell(row: &[String], column: usize) -> &str {
    row.get(column).map_or("", |cell| cell.trim())
}

/// Canvas titles an assignment `Homework 2 (1234)`.
fn canvas_assignment(title: &str) -> Option<(&str, &str)> {
    title
        .trim()
        .strip_suffix(')')?
        .rsplit_once(" (")
        .filter(|parts| parts.1.parse::<u64>().is_ok())
}

/// The last `.` or `,` is the decimal mark.
fn number(text: &str) -> Option<f64> {
    let (whole, fraction) = text.rsplit_once(['.', ',']).unwrap_or((text, "0"));
    format!("{}.{fraction}", whole.replace(['.', ',', ' '], ""))
        .parse()
        .ok()
        .filter(|&number: &f64| number.is_finite() && number > 0.0)
}

impl Export {
    /// `named` is `--gradebook-column`, and `title` the assignment's.
    pub fn read(bytes: Vec<u8>, named: Option<&str>, title: Option<&str>) -> Read<Self> {
        let sheet = Sheet::read(bytes)?;
        let is_participant = |row: &Vec<String>| {
            cell(row, 0).starts_with(char::is_alphabetic)
                && participant_number(cell(row, 0)).is_some()
        };
        // Moodle's titles are in the site's language, but its first column is always the identifier.
        let is_moodle = sheet.column(&["identifier"]).is_some()
            || sheet.column(&["id"]).is_none()
                && sheet.rows.len() > 1
                && sheet.rows[1..].iter().all(is_participant);
        let mut id_columns: Vec<_> = ID_COLUMNS
            .iter()
            .filter_map(|title| sheet.column(&[title]))
            .collect();
        if is_moodle {
            id_columns.insert(0, sheet.column(&["identifier"]).unwrap_or(0));
        } else if sheet.column(&["id"]).is_none() {
            let error = Diagnostic::error("gradebook", "this has no `ID` or `Identifier` column");
            return Err(
                error.advice("give a Canvas gradebook export or a Moodle grading worksheet")
            );
        }
        let header = &sheet.rows[0];
        let titled = |wanted: &str| {
            let is = |text: &str| text.trim().to_lowercase() == wanted.trim().to_lowercase();
            let fits = |&column: &usize| {
                is(&header[column])
                    || canvas_assignment(&header[column])
                        .is_some_and(|(name, id)| is(name) || is(id))
            };
            (0..header.len()).filter(fits).collect::<Vec<_>>()
        };
        let assignments: Vec<_> = (0..header.len())
            .filter(|&column| canvas_assignment(&header[column]).is_some())
            .collect();
        let found = match named {
            Some(named) => titled(named),
            None if is_moodle => titled("grade"),
            None => title
                .map(titled)
                .filter(|found| !found.is_empty())
                .unwrap_or_else(|| assignments.clone()),
        };
        let [grade_column] = found[..] else {
            let choices = if assignments.is_empty() {
                (0..header.len()).collect()
            } else {
                assignments
            };
            let help = format!(
                "name it with `--gradebook-column`; there are {}",
                listed(choices.into_iter().map(|column| quoted(&header[column])))
            );
            return Err(Diagnostic::error(
                "gradebook",
                "it is not clear which column takes the grades",
            )
            .help(help));
        };
        Ok(Self {
            sheet,
            id_columns,
            is_moodle,
            grade_column,
        })
    }

    fn maximum(&self, row: &[String]) -> Option<f64> {
        if self.is_moodle {
            return number(cell(
                row,
                self.sheet
                    .column(&["maximum grade"])
                    .unwrap_or(self.grade_column + 1),
            ));
        }
        number(cell(
            self.sheet
                .rows
                .iter()
                .take(4)
                .find(|row| cell(row, 0).contains("Points Possible"))?,
            self.grade_column,
        ))
    }

    /// Each student's row by id. One column of ids serves all, so that a number of one kind is never
    /// taken for a number of another.
    fn rows_by_id(&self, students: &[Row]) -> Vec<Option<usize>> {
        let by_column = |&column: &usize| -> Vec<_> {
            let mut rows = HashMap::<_, Vec<_>>::default();
            for (number, row) in self.sheet.rows.iter().enumerate().skip(1) {
                let id = participant_number(cell(row, column))
                    .filter(|_| self.is_moodle && column == self.id_columns[0]);
                rows.entry(id.unwrap_or(cell(row, column)))
                    .or_default()
                    .push(number);
            }
            let only_row = |Row { student, .. }: &Row| {
                rows.get(student.id.as_deref().unwrap_or(&student.name))
                    .filter(|rows| rows.len() == 1)
                    .map(|rows| rows[0])
            };
            students.iter().map(only_row).collect()
        };
        let of_those_present = |rows: &Vec<Option<usize>>| {
            rows.iter()
                .zip(students)
                .filter(|(row, own)| row.is_some() && !own.student.absent)
                .count()
        };
        self.id_columns
            .iter()
            .rev()
            .map(by_column)
            .max_by_key(of_those_present)
            .unwrap_or_default()
    }

    /// A team's name is in no row, and nor is a name that blind marking hides.
    fn names_another(&self, row: usize, student: &Student) -> bool {
        let (row, own) = (&self.sheet.rows[row], squashed(&student.name));
        let names = if self.is_moodle {
            [cell(row, 0), cell(row, 1)].map(str::to_owned)
        } else {
            [
                cell(row, 0).to_owned(),
                cell(row, 0).to_owned() + cell(row, 1),
            ]
        };
        !names
            .iter()
            .flat_map(|name| spellings(name))
            .any(|name| !name.is_empty() && (own.contains(&name) || name.contains(&own)))
    }

    /// Each student's rows: a Moodle team has those of its members. A row that two could claim is nobody's.
    fn rows_of(&self, book: &Gradebook) -> Vec<Vec<usize>> {
        let from_moodle = self.is_moodle && book.layout == Some(Layout::Moodle);
        let team_column = self.sheet.column(&["group"]).filter(|_| from_moodle);
        let rows = |(Row { student, .. }, by_id): (&Row, Option<usize>)| -> Vec<_> {
            // A team's number is not a participant's, so in Moodle the name must fit too.
            let own = by_id.filter(|&row| !from_moodle || !self.names_another(row, student));
            let is_member = |&row: &usize| {
                team_column.is_some_and(|column| {
                    cell(&self.sheet.rows[row], column).replace('_', " ") == student.name
                })
            };
            own.map_or_else(
                || (1..self.sheet.rows.len()).filter(is_member).collect(),
                |row| vec![row],
            )
        };
        let mut found: Vec<_> = book
            .students
            .iter()
            .zip(self.rows_by_id(&book.students))
            .map(rows)
            .collect();
        let mut claims = vec![0; self.sheet.rows.len()];
        found.iter().flatten().for_each(|&row| claims[row] += 1);
        found.iter_mut().for_each(|rows| {
            rows.retain(|&row| claims[row] == 1 && self.grade_column < self.sheet.rows[row].len())
        });
        found
    }

    /// The filled sheet, and what the TA should know about it.
    pub fn fill(mut self, book: &Gradebook) -> (Sheet, Vec<String>) {
        let mut remarks = BTreeMap::<&str, Vec<&str>>::new();
        let rows = self.rows_of(book);
        let may_be_team = |student: &Student, rows: &[usize]| {
            book.layout == Some(Layout::Canvas)
                && rows.iter().any(|&row| self.names_another(row, student))
        };
        let present = || {
            book.students
                .iter()
                .map(|row| &row.student)
                .zip(&rows)
                .filter(|entry| !entry.0.absent)
        };
        for (student, _) in present().filter(|(student, rows)| may_be_team(student, rows)) {
            remarks
                .entry("filled in for one id under another name; if these are groups, see to the other members")
                .or_default()
                .push(&student.name);
        }
        // Work that found no row may be that of someone who seems to have handed in nothing.
        let all_placed = remarks.is_empty()
            && present().all(|entry| !entry.1.is_empty())
            && book.unmatched.iter().all(|file| file.student.is_some());
        let with_ungraded: HashSet<_> = book
            .unmatched
            .iter()
            .filter_map(|file| file.student.as_deref())
            .collect();
        let (mut scaled_to, mut filled) = (None, 0);
        for ((Row { student, score }, outcomes), rows) in book.rows().zip(&rows) {
            let mut remark = |why| remarks.entry(why).or_default().push(&student.name);
            if rows.is_empty() {
                remark("not found in the export");
            }
            for &row in rows {
                let old = cell(&self.sheet.rows[row], self.grade_column);
                if outcomes.iter().any(Outcome::is_open) {
                    remark("left as they were, with an undecided answer");
                } else if old.eq_ignore_ascii_case("EX") {
                    remark("left excused");
                } else if student.absent
                    && *score == Points::ZERO
                    && !(all_placed && old.is_empty())
                {
                    remark(
                        "not given 0, since they have a grade already or some work found no row",
                    );
                } else {
                    if with_ungraded.contains(&*student.name)
                        && outcomes
                            .iter()
                            .any(|outcome| outcome.verdict == Verdict::Missing)
                    {
                        remark(
                            "filled in, but with a missing answer and a file that was not graded",
                        );
                    }
                    let maximum = self
                        .maximum(&self.sheet.rows[row])
                        .map(Points::nearest)
                        .filter(|&maximum| maximum != book.max_score);
                    scaled_to = maximum.or(scaled_to);
                    self.sheet.rows[row][self.grade_column] = maximum
                        .map_or(*score, |maximum| {
                            maximum.times(score.share_of(book.max_score))
                        })
                        .to_string();
                    filled += 1;
                }
            }
        }
        let mut notes = vec![format!(
            "filled in {} under {}",
            counted(filled, "grade"),
            quoted(&self.sheet.rows[0][self.grade_column])
        )];
        notes.extend(scaled_to.map(|maximum| {
            format!(
                "scores out of {} were scaled to the column's maximum of {maximum}",
                book.max_score
            )
        }));
        notes.extend(
            remarks
                .into_iter()
                .map(|(why, names)| format!("{why}: {}", names.join("; "))),
        );
        let enrolled = self.sheet.rows[1..]
            .iter()
            .filter(|row| !cell(row, self.id_columns[0]).is_empty())
            .count();
        let without_work = enrolled.saturating_sub(rows.iter().flatten().count());
        notes.extend((without_work > 0).then(|| {
            format!(
                "{} without a submission left as found",
                counted(without_work, "row")
            )
        }));
        (self.sheet, notes)
    }
}
