//! What the page needs to keep a mark that is being typed with the work that it is for.

use serde::Serialize;

use crate::class::{GradedClass, Item};
use crate::review::focus::Focus;
use crate::review::listing::title;
use crate::review::position::Position;
use crate::text::digest::digest;

#[derive(Serialize)]
pub(super) struct Draft {
    /// It names those whom the mark would go to.
    key: String,
    title: String,
    /// Where its form is.
    at: Position,
    /// It changes with their answer, and with the problem.
    seen: String,
}

impl Draft {
    pub fn of(item: &Item, focus: &Focus, graded: &GradedClass, at: &Position) -> Self {
        let GradedClass { book, course, .. } = graded;
        let outcome = &book.results[focus.place];
        let (student, number) = book.student_and_problem(focus.place);
        let problem = &course.assignment.problems[number];
        // The files are read here, so that a mark is tied to them as they were when they were shown.
        let files = course.files_for(student, number, outcome.answer.file.as_deref());
        let answer = outcome.answer.fingerprint.clone().unwrap_or(files);
        let member = if focus.is_only { &*outcome.student } else { "" };
        let (standard, points) = (&problem.standard, problem.settings.points);
        Self {
            key: format!("{} {member}", at.item),
            title: title(&focus.narrowed(item, graded), book),
            at: Position {
                member: focus.is_only.then(|| member.to_owned()),
                is_only: Some(focus.is_only),
                ..at.clone()
            },
            seen: digest(format!("{answer} {standard} {points}")),
        }
    }
}
