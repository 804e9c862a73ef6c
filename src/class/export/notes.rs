//! What the TA should check before a filled export is imported.

use std::collections::BTreeMap;

use super::column::assignments;
use super::filling::Filling;
use super::maximum::Maximum;
use super::read::Export;
use crate::class::gradebook::Gradebook;
use crate::text::phrase::{counted, quoted};
use crate::text::{Message, message};

/// Why a student is named in the notes, in the order in which they are listed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Remark {
    Replaced,
    MayBeTeam,
    UngradedFile,
    OwnFeedback,
    Undecided,
    BetweenSteps,
    Locked,
    Excused,
    NotFound,
    NoZero,
}

impl Remark {
    fn text(self) -> &'static str {
        match self {
            Self::Replaced => "marks that were replaced",
            Self::MayBeTeam => {
                "filled in for one id under another name; \
                 if these are groups, see to the other members"
            }
            Self::UngradedFile => {
                "filled in, but with a missing answer and a file that was not graded"
            }
            Self::OwnFeedback => "filled in, but with the feedback that was there",
            Self::Undecided => "left as they were, with an undecided answer or an outdated mark",
            Self::BetweenSteps => "left for you to place on the scale",
            Self::Locked => "left as they were, since their grades are locked",
            Self::Excused => "left excused",
            Self::NotFound => "not found in the export",
            Self::NoZero => {
                "not given 0, since they have a grade already or some work found no row"
            }
        }
    }
}

/// What was done to an export.
#[derive(Default)]
pub(super) struct Record {
    /// Under each remark, the students that it is about.
    pub remarks: BTreeMap<Remark, Vec<String>>,
    /// The rows that were given a grade.
    pub filled: Vec<usize>,
    /// How many rows are some student's.
    pub claimed: usize,
}

impl Record {
    /// The first says what was filled in.
    pub fn notes(&self, export: &Export, book: &Gradebook, filling: &Filling) -> Vec<Message> {
        let grades = counted(self.filled.len(), "grade");
        let title = quoted(export.cell(0, export.grade_column));
        let mut notes = vec![message!("filled in {} under {}", grades, title)];
        for &row in &self.filled {
            let note = about_maximum(export, row, book);
            notes.extend(note.filter(|note| !notes.contains(note)));
        }
        if book.students.iter().any(|row| row.score > book.max_score) {
            notes
                .push("some totals are above the maximum; check that the import takes them".into());
        }
        if filling.is_by_key {
            notes.push("these scores are from a key, which gives no partial credit".into());
        }
        for (remark, names) in &self.remarks {
            notes.push(message!("{}: {}", remark.text(), names.join("; ")));
        }
        if self.claimed == 0 {
            let advice = "no student found a row; give the export as `--roster` too, \
                          and they are matched by name";
            notes.push(advice.into());
        }
        let enrolled = export.body().filter(|&row| export.has_id(row)).count();
        if enrolled > self.claimed {
            let rows = counted(enrolled - self.claimed, "row");
            let fate = if filling.is_only_column {
                "left out"
            } else {
                "left as found"
            };
            notes.push(message!("{} without a submission {}", rows, fate));
        }
        if export.sheet.has_lines_above {
            notes.push(
                "the lines above the titles are left out, since an import would fail on them"
                    .into(),
            );
        }
        if !filling.is_only_column && assignments(&export.sheet.rows[0]).len() > 1 {
            let advice = "an import also puts the other columns back as they were exported; \
                          `--gradebook-only-column` leaves them out";
            notes.push(advice.into());
        }
        notes
    }
}

fn about_maximum(export: &Export, row: usize, book: &Gradebook) -> Option<Message> {
    let out_of = book.max_score;
    Some(match export.maximum(row) {
        Maximum::Points(most) if most == out_of => return None,
        Maximum::Points(most) => message!(
            "scores out of {} were scaled to the column's maximum of {}",
            out_of,
            most
        ),
        Maximum::Scale(_) => message!(
            "scores out of {} were given the nearest step of the scale",
            out_of
        ),
        Maximum::Unknown => {
            let title = if export.moodle.is_some() {
                "Maximum grade"
            } else {
                "Points Possible"
            };
            message!(
                "there is no `{}` to scale by, so the scores are out of {}",
                title,
                out_of
            )
        }
    })
}
