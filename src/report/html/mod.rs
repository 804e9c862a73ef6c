//! Pages that work offline: one for the class, and one for each student.

mod answer;

use std::io::{self, Write};

use askama::Template;
use rayon::prelude::*;

use super::story;
use crate::assignment::{Assignment, Points};
use crate::formats::diagram;
use crate::formats::phrase::visible;
use crate::grade::{Gradebook, Group, Outcome, Row, Verdict};
use answer::{Answer, Picture, Sentence};

const STYLE: &str = include_str!("page.css");
const WALK_SCRIPT: &str = include_str!("walk.js");
const CLASS_SCRIPT: &str = include_str!("class.js");
/// Further rows wait behind a button, since a browser lays out a large table slowly.
const FIRST_ROWS: usize = 200;
const GROUPS_OPEN: usize = 5;

struct ProblemView<'a> {
    counts: Vec<(Verdict, usize)>,
    mean: Points,
    groups: Vec<(&'a Group, Vec<Sentence>)>,
    reference: Picture,
    reference_title: &'static str,
}

#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "class.html")]
struct ClassPage<'a> {
    title: &'a str,
    book: &'a Gradebook,
    problems: Vec<ProblemView<'a>>,
    warnings: Vec<String>,
}

#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "student.html")]
struct StudentPage<'a> {
    title: &'a str,
    row: &'a Row,
    max_score: Points,
    answers: Vec<Answer<'a>>,
}

fn title(book: &Gradebook) -> &str {
    book.title.as_deref().unwrap_or("Results")
}

pub(crate) fn write_class(
    book: &Gradebook,
    assignment: &Assignment,
    out: &mut dyn Write,
) -> io::Result<()> {
    let view = |(number, problem): (usize, &crate::assignment::Problem)| {
        let outcomes = || book.column(number).map(|entry| entry.1);
        let shared_lines = |group: &Group| {
            story::lines(&book.results[group.members[0]])
                .iter()
                .filter(|line| line.of_language)
                .map(Sentence::of)
                .collect()
        };
        ProblemView {
            counts: story::counts(outcomes()).collect(),
            mean: Points::mean(outcomes().map(|outcome| outcome.score)),
            groups: book.problems[number]
                .groups
                .iter()
                .map(|group| (group, shared_lines(group)))
                .collect(),
            reference: problem.reference().map_or(Picture::Nothing, |reference| {
                Picture::of(&reference.machine)
            }),
            reference_title: if problem.settings.task.is_some() {
                "The given machine"
            } else {
                "The reference"
            },
        }
    };
    let problems = assignment.problems.iter().enumerate().map(view).collect();
    ClassPage {
        title: title(book),
        book,
        problems,
        warnings: story::warnings(book),
    }
    .write_into(out)?;
    // Each answer is inert text until it is opened, so the page loads at the speed of reading it.
    let block = |(number, outcome): (usize, &Outcome)| {
        let answer = Answer::new(
            outcome,
            book.problems[number % book.problems.len()]
                .prompt
                .as_deref(),
            true,
        );
        answer
            .render()
            .map(|html| format!("<script type=\"text/html\" id=\"a{number}\">{html}</script>\n"))
    };
    const BATCH: usize = 1024;
    for (batch, outcomes) in book.results.chunks(BATCH).enumerate() {
        let blocks: Result<Vec<_>, _> = outcomes
            .par_iter()
            .enumerate()
            .map(|(at, outcome)| block((batch * BATCH + at, outcome)))
            .collect();
        blocks
            .map_err(io::Error::other)?
            .iter()
            .try_for_each(|block| out.write_all(block.as_bytes()))?;
    }
    writeln!(
        out,
        "<script>{WALK_SCRIPT}</script>\n<script>{CLASS_SCRIPT}</script>\n</body>\n</html>"
    )
}

/// The page of the student with this number: their own work alone, at each problem's feedback level.
pub(crate) fn write_student(
    book: &Gradebook,
    student: usize,
    assignment: &Assignment,
    out: &mut dyn Write,
) -> io::Result<()> {
    let own = book.results[student * book.problems.len()..]
        .iter()
        .zip(&assignment.problems);
    let shown: Vec<_> = own
        .map(|(outcome, problem)| outcome.for_student(problem.settings.feedback))
        .collect();
    student_page(book, &book.students[student], &shown, out)
}

/// The page for the results of `check`, which hold only what the student may see.
pub(crate) fn write_own(book: &Gradebook, out: &mut dyn Write) -> io::Result<()> {
    book.rows()
        .try_for_each(|(row, shown)| student_page(book, row, shown, out))
}

fn student_page(
    book: &Gradebook,
    row: &Row,
    shown: &[Outcome],
    out: &mut dyn Write,
) -> io::Result<()> {
    let answers = shown
        .iter()
        .zip(&book.problems)
        .map(|(outcome, problem)| Answer::new(outcome, problem.prompt.as_deref(), false))
        .collect();
    StudentPage {
        title: title(book),
        row,
        max_score: book.max_score,
        answers,
    }
    .write_into(out)
}
