//! An item that is about a student for whom the platform's export has no row.

use askama::Template;

use super::bar::Bar;
use super::button::{ENTER, json};
use crate::assignment::GradebookRow;
use crate::class::{FreeRow, Gradebook, GradedClass, Item, Row};
use crate::review::decision::Action;
use crate::text::escape::visible;

#[derive(Template)]
#[template(config = "src/review/askama.toml", path = "row.html")]
pub(super) struct MissingRow<'a> {
    book: &'a Gradebook,
    row: &'a Row,
    is_done: bool,
    /// Each with the action that picks it, the likeliest first.
    free: Vec<(FreeRow, String)>,
}

impl<'a> MissingRow<'a> {
    /// For the student with this number. It also fills the bar. No row is suggested, since a
    /// like name may be someone else's.
    pub fn new(student: usize, item: &Item, graded: &'a GradedClass, bar: &mut Bar) -> Self {
        let book = &graded.book;
        let row = &book.students[student];
        let export = graded.course.export.iter();
        let free = export.flat_map(|export| export.free_rows(book, &row.student));
        let with_action = |row: FreeRow| {
            let id = Some(row.id.clone());
            (row, json(&Action::GiveRow { id }))
        };
        let free: Vec<_> = free.map(with_action).collect();
        if item.is_done {
            bar.suggest_going_on();
            bar.offer_taking_back();
        } else {
            let key = if free.is_empty() { ENTER } else { "x" };
            bar.offer(
                key,
                "Leave them out of the gradebook",
                &Action::GiveRow { id: None },
            );
        }
        Self {
            book,
            row,
            is_done: item.is_done,
            free,
        }
    }
}
