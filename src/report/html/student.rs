//! A student's page: their own work alone, at each problem's feedback level.

use std::io::{self, Write};

use askama::Template;

use super::answer::Answer;
use super::assets;
use crate::assignment::{Assignment, Points};
use crate::class::{Gradebook, Row};
use crate::grade::Outcome;
use crate::report::summary;
use crate::text::escape::visible;

#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "student.html")]
struct StudentPage<'a> {
    title: &'a str,
    row: &'a Row,
    max_score: Points,
    answers: Vec<Answer<'a>>,
}

/// Writes the page of the student with this number in the class.
pub(crate) fn write_student(
    book: &Gradebook,
    student: usize,
    assignment: &Assignment,
    out: &mut dyn Write,
) -> io::Result<()> {
    let first = student * book.problems.len();
    let mut shown = Vec::new();
    for (outcome, problem) in book.results[first..].iter().zip(&assignment.problems) {
        shown.push(outcome.for_student(problem.settings.feedback));
    }
    write_page(book, &book.students[student], &shown, out)
}

/// Writes the page for the results of `check`, which hold only what the student may see.
pub(crate) fn write_own(book: &Gradebook, out: &mut dyn Write) -> io::Result<()> {
    for (row, shown) in book.rows() {
        write_page(book, row, shown, out)?;
    }
    Ok(())
}

fn write_page(
    book: &Gradebook,
    row: &Row,
    shown: &[Outcome],
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut answers = Vec::new();
    for (outcome, problem) in shown.iter().zip(&book.problems) {
        answers.push(Answer::for_student(outcome, problem.prompt.as_deref()));
    }
    let page = StudentPage {
        title: summary::title(book),
        row,
        max_score: book.max_score,
        answers,
    };
    page.write_into(out)
}
