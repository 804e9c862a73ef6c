//! Writing the grades into an export, and noting what the TA should check.

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::read::Export;
use super::rows::{names_another, rows_of_students};
use crate::assignment::Points;
use crate::class::gradebook::{Gradebook, Row};
use crate::grade::{Outcome, Verdict};
use crate::intake::spreadsheet::Sheet;
use crate::intake::{Layout, Student};
use crate::text::phrase::{counted, quoted};
use crate::text::{Message, message};

pub(crate) struct Filled {
    pub sheet: Sheet,
    /// What the TA should know about it.
    pub notes: Vec<Message>,
}

/// Why a student is named in the notes, in the order in which they are listed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Remark {
    MayBeTeam,
    UngradedFile,
    Undecided,
    Excused,
    NotFound,
    NoZero,
}

impl Remark {
    fn text(self) -> &'static str {
        match self {
            Self::MayBeTeam => {
                "filled in for one id under another name; \
                 if these are groups, see to the other members"
            }
            Self::UngradedFile => {
                "filled in, but with a missing answer and a file that was not graded"
            }
            Self::Undecided => "left as they were, with an undecided answer",
            Self::Excused => "left excused",
            Self::NotFound => "not found in the export",
            Self::NoZero => {
                "not given 0, since they have a grade already or some work found no row"
            }
        }
    }
}

impl Export {
    /// The sheet with each grade that is final, and whose row is sure.
    pub fn fill(self, book: &Gradebook) -> Filled {
        let rows = rows_of_students(&self, book);
        let mut filler = Filler::new(self, book);
        for (Row { student, .. }, rows) in book.students.iter().zip(&rows) {
            filler.check_rows(student, rows);
        }
        for ((total, outcomes), rows) in book.rows().zip(&rows) {
            for &row in rows {
                filler.fill_row(row, total, outcomes);
            }
        }
        let claimed = rows.iter().flatten().count();
        Filled {
            notes: filler.notes(claimed),
            sheet: filler.export.sheet,
        }
    }
}

struct Filler<'a> {
    export: Export,
    book: &'a Gradebook,
    with_ungraded_file: HashSet<&'a str>,
    /// Work that found no row may be that of someone who seems to have handed in nothing.
    is_all_work_placed: bool,
    remarks: BTreeMap<Remark, Vec<&'a str>>,
    filled: usize,
    scaled_to: Option<Points>,
}

impl<'a> Filler<'a> {
    fn new(export: Export, book: &'a Gradebook) -> Self {
        let owners = || book.unmatched.iter().map(|file| file.student.as_deref());
        Self {
            export,
            book,
            with_ungraded_file: owners().flatten().collect(),
            is_all_work_placed: owners().all(|owner| owner.is_some()),
            remarks: BTreeMap::new(),
            filled: 0,
            scaled_to: None,
        }
    }

    fn remark(&mut self, remark: Remark, student: &'a Student) {
        self.remarks.entry(remark).or_default().push(&student.name);
    }

    /// Remarks on a student who has no row, or one under another name.
    fn check_rows(&mut self, student: &'a Student, rows: &[usize]) {
        if rows.is_empty() {
            self.remark(Remark::NotFound, student);
        }
        if student.absent {
            return;
        }
        let is_anothers = |&row: &usize| names_another(&self.export, row, student);
        let from_canvas = self.book.layout == Some(Layout::Canvas);
        let may_be_team = from_canvas && rows.iter().any(is_anothers);
        if may_be_team {
            self.remark(Remark::MayBeTeam, student);
        }
        if may_be_team || rows.is_empty() {
            self.is_all_work_placed = false;
        }
    }

    fn fill_row(&mut self, row: usize, total: &'a Row, outcomes: &[Outcome]) {
        let student = &total.student;
        if let Some(reason) = self.reason_to_leave(row, total, outcomes) {
            self.remark(reason, student);
            return;
        }
        let is_missing = |outcome: &Outcome| outcome.verdict == Verdict::Missing;
        let has_ungraded_file = self.with_ungraded_file.contains(student.name.as_str());
        if has_ungraded_file && outcomes.iter().any(is_missing) {
            self.remark(Remark::UngradedFile, student);
        }
        let mut grade = total.score;
        if let Some(maximum) = self.export.maximum(row)
            && maximum != self.book.max_score
        {
            grade = maximum.times(grade.share_of(self.book.max_score));
            self.scaled_to = Some(maximum);
        }
        self.export.sheet.rows[row][self.export.grade_column] = grade.to_string();
        self.filled += 1;
    }

    fn reason_to_leave(&self, row: usize, total: &Row, outcomes: &[Outcome]) -> Option<Remark> {
        let grade = self.export.cell(row, self.export.grade_column);
        let has_nothing = total.student.absent && total.score == Points::ZERO;
        let zero_is_safe = self.is_all_work_placed && grade.is_empty();
        if outcomes.iter().any(Outcome::is_open) {
            Some(Remark::Undecided)
        } else if grade.eq_ignore_ascii_case("EX") {
            Some(Remark::Excused)
        } else if has_nothing && !zero_is_safe {
            Some(Remark::NoZero)
        } else {
            None
        }
    }

    /// `claimed` counts the rows that are some student's.
    fn notes(&self, claimed: usize) -> Vec<Message> {
        let export = &self.export;
        let grades = counted(self.filled, "grade");
        let title = quoted(&export.sheet.rows[0][export.grade_column]);
        let mut notes = vec![message!("filled in {} under {}", grades, title)];
        if let Some(maximum) = self.scaled_to {
            notes.push(message!(
                "scores out of {} were scaled to the column's maximum of {}",
                self.book.max_score,
                maximum
            ));
        }
        for (remark, names) in &self.remarks {
            notes.push(message!("{}: {}", remark.text(), names.join("; ")));
        }
        let has_id = |&row: &usize| !export.cell(row, export.id_columns[0]).is_empty();
        let enrolled = export.body().filter(has_id).count();
        if enrolled > claimed {
            let rows = counted(enrolled - claimed, "row");
            notes.push(message!("{} without a submission left as found", rows));
        }
        notes
    }
}
