//! The TA's page: the grid, each problem's mistakes, and every answer.

use std::io::{self, Write};

use askama::Template;

use super::answer::Answer;
use super::assets;
use super::picture::Picture;
use super::sentence::{Sentence, Text};
use crate::assignment::{Assignment, Points, Problem};
use crate::class::{Gradebook, Group};
use crate::grade::Verdict;
use crate::parallel;
use crate::report::{story, summary, verdicts};
use crate::text::Choice;
use crate::text::Message;
use crate::text::escape::visible;
use crate::text::phrase::counted;

/// Further rows wait behind a button, since a browser lays out a large table slowly.
const FIRST_ROWS: usize = 200;
const GROUPS_OPEN: usize = 5;
/// How many rendered answers are in memory at once.
const BATCH: usize = 1024;

#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "class.html")]
struct ClassPage<'a> {
    title: &'a str,
    book: &'a Gradebook,
    problems: Vec<ProblemView<'a>>,
    warnings: Vec<Message>,
}

struct ProblemView<'a> {
    counts: Vec<(Verdict, usize)>,
    mean: Points,
    groups: Vec<GroupView<'a>>,
    reference: Picture,
    reference_title: &'static str,
}

struct GroupView<'a> {
    group: &'a Group,
    heading: Option<Text>,
    /// What holds for all its members.
    sentences: Vec<Sentence>,
}

/// Writes the page for the whole class, which shows the references too.
pub(crate) fn write_class(
    book: &Gradebook,
    assignment: &Assignment,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut problems = Vec::new();
    for (number, problem) in assignment.problems.iter().enumerate() {
        problems.push(problem_view(book, number, problem));
    }
    let page = ClassPage {
        title: summary::title(book),
        book,
        problems,
        warnings: summary::warnings(book),
    };
    page.write_into(out)?;
    write_answers(book, out)?;
    for script in [assets::WALK_SCRIPT, assets::CLASS_SCRIPT] {
        writeln!(out, "<script>{script}</script>")?;
    }
    writeln!(out, "</body>\n</html>")
}

fn problem_view<'a>(book: &'a Gradebook, number: usize, problem: &Problem) -> ProblemView<'a> {
    let outcomes = || book.column(number).map(|(_, outcome)| outcome);
    let groups = book.problems[number].groups.iter();
    let reference = match problem.reference() {
        Some(reference) => Picture::of(&reference.machine),
        None => Picture::Nothing,
    };
    let reference_title = if problem.reference_is_given() {
        "The given machine"
    } else {
        "The reference"
    };
    ProblemView {
        counts: verdicts::counts(outcomes()),
        mean: Points::mean(outcomes().map(|outcome| outcome.score)),
        groups: groups.map(|group| group_view(book, group)).collect(),
        reference,
        reference_title,
    }
}

fn group_view<'a>(book: &Gradebook, group: &'a Group) -> GroupView<'a> {
    let story::Shared { heading, lines } = story::shared(&book.results[group.members[0]]);
    GroupView {
        group,
        heading: heading.map(Text),
        sentences: lines.iter().map(Sentence::of).collect(),
    }
}

fn write_answers(book: &Gradebook, out: &mut dyn Write) -> io::Result<()> {
    for first in (0..book.results.len()).step_by(BATCH) {
        let numbers = (first..book.results.len()).take(BATCH).collect();
        for block in parallel::map(numbers, |number| answer_block(book, number)) {
            out.write_all(block.map_err(io::Error::other)?.as_bytes())?;
        }
    }
    Ok(())
}

/// An answer is inert text until it is opened, so the page loads as fast as it is read.
fn answer_block(book: &Gradebook, number: usize) -> askama::Result<String> {
    let problem = &book.problems[number % book.problems.len()];
    let answer = Answer::for_staff(&book.results[number], problem.prompt.as_deref());
    let html = answer.render()?;
    Ok(format!(
        "<script type=\"text/html\" id=\"a{number}\">{html}</script>\n"
    ))
}
