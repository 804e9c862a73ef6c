//! Writing the grades into an export.

use foldhash::HashSet;

use super::column::title_for_canvas;
use super::filling::Filling;
use super::maximum::{are_the_same, is_mark};
use super::notes::{Record, Remark};
use super::read::Export;
use super::rows::{names_another, rows_of_students};
use crate::assignment::Points;
use crate::class::gradebook::{Gradebook, Row};
use crate::grade::{Outcome, Verdict};
use crate::intake::spreadsheet::Sheet;
use crate::intake::{Layout, Student};
use crate::text::phrase::quoted;
use crate::text::{Message, message};

/// Opens the feedback, so that a later run can tell its own from the TA's.
const SIGNATURE: &str = "Checked with nerode.";

pub(crate) struct Filled {
    pub sheet: Sheet,
    /// What the TA should know about it.
    pub notes: Vec<Message>,
}

impl Export {
    /// The sheet with each grade that is final, and whose row is sure.
    pub fn fill(self, book: &Gradebook, filling: &Filling) -> Filled {
        let rows = rows_of_students(&self, book);
        let mut filler = Filler::new(self, book);
        for (total, rows) in book.students.iter().zip(&rows) {
            filler.check_rows(total, rows);
        }
        for ((total, outcomes), rows) in book.rows().zip(&rows) {
            for &row in rows {
                match filler.grade_for(row, total, outcomes) {
                    Ok(grade) => {
                        filler.write_grade(row, grade, &total.student, outcomes);
                        filler.write_feedback(row, &total.student, || (filling.feedback)(outcomes));
                    }
                    Err(Remark::BetweenSteps) => {
                        let with_score = format!("{} ({})", total.student.name, total.score);
                        filler.remark(Remark::BetweenSteps, with_score);
                    }
                    Err(why_not) => filler.remark(why_not, &total.student.name),
                }
            }
        }
        let Filler {
            mut export, record, ..
        } = filler;
        let mut notes = record.notes(&export, book, filling);
        if export.moodle.is_none() {
            notes.extend(export.suit_canvas());
        }
        let sheet = if filling.is_only_column {
            export.with_only(&record.filled)
        } else {
            export.sheet
        };
        Filled { sheet, notes }
    }

    /// Changes what Canvas's importer would not take. Returns a note if the title is such.
    fn suit_canvas(&mut self) -> Option<Message> {
        self.sheet.avoid_tabs();
        let title = self.cell(0, self.grade_column).to_owned();
        let why = message!("Canvas drops a column called {}", quoted(&title));
        match title_for_canvas(&title) {
            Some(same) if same == title => None,
            Some(other) => {
                let note = message!("{}, so the copy has {}", why, quoted(&other));
                self.set(0, self.grade_column, other);
                Some(note)
            }
            None => Some(message!("{}, so rename the assignment there", why)),
        }
    }

    /// With no grade but those in these rows. Even an empty cell would undo a newer one.
    fn with_only(&self, filled: &[usize]) -> Sheet {
        let filled: HashSet<_> = filled.iter().collect();
        let columns: Vec<_> = (0..self.sheet.rows[0].len())
            .filter(|&column| self.is_needed(column))
            .collect();
        let mut sheet = self.sheet.clone();
        sheet.rows.clear();
        for (number, row) in self.sheet.rows.iter().enumerate() {
            if number == 0 || !self.has_id(number) || filled.contains(&number) {
                let cells = columns
                    .iter()
                    .map(|&column| row.get(column).cloned().unwrap_or_default());
                sheet.rows.push(cells.collect());
            }
        }
        sheet
    }
}

struct Filler<'a> {
    export: Export,
    book: &'a Gradebook,
    with_ungraded_file: HashSet<&'a str>,
    /// Work that found no row may be that of someone who seems to have handed in nothing.
    is_all_work_placed: bool,
    record: Record,
}

impl<'a> Filler<'a> {
    fn new(export: Export, book: &'a Gradebook) -> Self {
        let open = || book.unmatched.iter().filter(|file| !file.is_decided);
        let owners = || open().map(|file| file.student.as_deref());
        Self {
            export,
            book,
            with_ungraded_file: owners().flatten().collect(),
            is_all_work_placed: owners().all(|owner| owner.is_some()),
            record: Record::default(),
        }
    }

    fn remark(&mut self, remark: Remark, about: impl Into<String>) {
        self.record
            .remarks
            .entry(remark)
            .or_default()
            .push(about.into());
    }

    /// Remarks on a student who has no row, or one under another name.
    fn check_rows(&mut self, total: &Row, rows: &[usize]) {
        let student = &total.student;
        self.record.claimed += rows.len();
        if rows.is_empty() {
            self.remark(Remark::NotFound, &student.name);
        }
        if student.absent {
            return;
        }
        let is_anothers = |&row: &usize| names_another(&self.export, row, student);
        let from_canvas = self.book.layout == Some(Layout::Canvas);
        let may_be_team = from_canvas && total.told_row.is_none() && rows.iter().any(is_anothers);
        if may_be_team {
            self.remark(Remark::MayBeTeam, &student.name);
        }
        if may_be_team || rows.is_empty() {
            self.is_all_work_placed = false;
        }
    }

    /// Or why the row stays as it is.
    fn grade_for(&self, row: usize, total: &Row, outcomes: &[Outcome]) -> Result<String, Remark> {
        let earlier = self.export.cell(row, self.export.grade_column);
        let has_nothing = total.student.absent && total.score == Points::ZERO;
        let zero_is_safe = self.is_all_work_placed && earlier.is_empty();
        if self.book.may_rise(total, outcomes) {
            Err(Remark::Undecided)
        } else if self.export.is_locked(row) {
            Err(Remark::Locked)
        } else if earlier.eq_ignore_ascii_case("EX") {
            Err(Remark::Excused)
        } else if has_nothing && !zero_is_safe {
            Err(Remark::NoZero)
        } else {
            let grade = self
                .export
                .maximum(row)
                .grade(total.score, self.book.max_score);
            grade.ok_or(Remark::BetweenSteps)
        }
    }

    fn write_grade(&mut self, row: usize, grade: String, student: &Student, outcomes: &[Outcome]) {
        let is_missing = |outcome: &Outcome| outcome.verdict == Verdict::Missing;
        let has_ungraded_file = self.with_ungraded_file.contains(student.name.as_str());
        if has_ungraded_file && outcomes.iter().any(is_missing) {
            self.remark(Remark::UngradedFile, &student.name);
        }
        let earlier = self.export.cell(row, self.export.grade_column);
        if is_mark(earlier) && !are_the_same(earlier, &grade) {
            self.remark(
                Remark::Replaced,
                format!("{} {earlier} → {grade}", student.name),
            );
        }
        self.export.set(row, self.export.grade_column, grade);
        self.record.filled.push(row);
    }

    fn write_feedback(&mut self, row: usize, student: &Student, feedback: impl Fn() -> String) {
        let Some(column) = self
            .export
            .moodle
            .as_ref()
            .and_then(|moodle| moodle.feedback)
        else {
            return;
        };
        let earlier = self.export.cell(row, column);
        if earlier.is_empty() || earlier.starts_with(SIGNATURE) {
            self.export
                .set(row, column, format!("{SIGNATURE}<br>{}", feedback()));
        } else {
            self.remark(Remark::OwnFeedback, &student.name);
        }
    }
}
