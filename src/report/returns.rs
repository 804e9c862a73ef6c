//! What goes back to the platform: the grades in its export, and a page for each student.

use std::io::{self, Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::html;
use super::page_names::{page_names, safe_name};
use crate::assignment::Assignment;
use crate::class::{Export, Filled, Filling, Gradebook, GradedClass, Row};
use crate::intake::Layout;
use crate::parallel;
use crate::text::numbering::is_number;
use crate::text::phrase::listed;
use crate::text::{Message, message};

/// How many pages are in memory at once, before they are compressed.
const BATCH: usize = 64;

/// The export with the grades filled in. With `is_only_column`, it has no other grades.
pub(crate) fn filled(
    export: &Export,
    book: &Gradebook,
    assignment: &Assignment,
    is_only_column: bool,
) -> Filled {
    let filling = Filling {
        is_only_column,
        is_by_key: assignment.is_from_key(),
        feedback: &|outcomes| html::comment(outcomes, assignment),
    };
    export.clone().fill(book, &filling)
}

/// Only a download's own number will do: one from a roster may be another participant's.
/// So may that of a student whose row the TA had to name.
fn moodle_number<'a>(
    Row {
        student, told_row, ..
    }: &'a Row,
    book: &Gradebook,
) -> Option<&'a str> {
    let is_from_download =
        book.layout == Some(Layout::Moodle) && student.is_id_from_download && told_row.is_none();
    student
        .id
        .as_deref()
        .filter(|id| is_from_download && is_number(id))
}

/// Writes every page into one zip. For a download from Moodle, it is laid out to be taken back.
pub(crate) fn write_zip(graded: &GradedClass, out: &mut dyn Write) -> io::Result<()> {
    let book = &graded.book;
    let mut names = page_names(book);
    for (name, row) in names.iter_mut().zip(&book.students) {
        if let Some(number) = moodle_number(row, book) {
            let who = safe_name(&row.student.name, ' ');
            *name = format!(
                "{}_{number}_assignsubmission_file_/feedback.html",
                who.trim()
            );
        }
    }
    let page = |student| html::student_page(graded, student).map(|page| (student, page));
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for first in (0..names.len()).step_by(BATCH) {
        for page in parallel::map((first..names.len()).take(BATCH).collect(), page) {
            let (student, page) = page?;
            zip.start_file(&names[student], SimpleFileOptions::default())?;
            zip.write_all(page.as_bytes())?;
        }
    }
    out.write_all(&zip.finish()?.into_inner())
}

/// What the TA should know before they hand out that zip.
pub(crate) fn zip_notes(book: &Gradebook) -> Vec<Message> {
    let mut notes = Vec::new();
    if book.layout == Some(Layout::Moodle) {
        let order = "upload it in Moodle as \"multiple feedback files in a zip\", \
                     after the grading worksheet";
        notes.push(order.into());
        let is_passed_over = |row: &&Row| !row.student.absent && moodle_number(row, book).is_none();
        let others = book.students.iter().filter(is_passed_over);
        let others = listed(others.map(|row| &row.student.name));
        if !others.is_empty() {
            notes.push(message!("Moodle will pass over the pages of {}", others));
        }
    } else {
        notes.push(
            "the pages are named after the students, and are not laid out for any platform".into(),
        );
    }
    let open = book
        .rows()
        .filter(|(row, outcomes)| book.may_rise(row, outcomes));
    let open = listed(open.map(|(row, _)| &row.student.name));
    if !open.is_empty() {
        notes.push(message!("not marked in full yet: {}", open));
    }
    notes
}
