//! A student's page: their own work alone, at each problem's feedback level.

use std::io::{self, Write};

use askama::Template;

use super::answer::{Answer, USUAL_ANSWER_BYTES};
use super::assets;
use super::prompt::Typeset;
use super::sentence::Text;
#[cfg(feature = "cli")]
use crate::class::GradedClass;
use crate::class::{Gradebook, Row};
use crate::grade::{Outcome, Verdict};
use crate::machine::diagram::Drawings;
use crate::report::verdicts::{Label, points};
use crate::report::{story, summary};
use crate::text::escape::visible;
use crate::text::phrase::counted;
use crate::text::{Finding, Message, Severity};

const LONGEST_IN_TABLE: usize = 140;

#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "student.html")]
struct StudentPage<'a> {
    title: &'a str,
    row: &'a Row,
    max_score: String,
    may_rise: bool,
    answers: Vec<Answer<'a>>,
    /// How many are folded.
    right: usize,
}

/// How much room an answer gets below the table.
#[derive(PartialEq)]
enum Fold {
    Open,
    Folded,
    NothingToShow,
}

fn fold(outcome: &Outcome) -> Fold {
    let has_staffs_word = outcome.mark.comment.is_some()
        || outcome.mark.graded_score.is_some()
        || outcome.mark.hand_score().is_some();
    match outcome.verdict {
        _ if has_staffs_word => Fold::Open,
        Verdict::Correct => Fold::Folded,
        Verdict::Missing if outcome.findings.is_empty() => Fold::NothingToShow,
        _ => Fold::Open,
    }
}

/// As HTML: the staff's comment or item, or else the least mistake. Of a right answer, only a warning is news.
fn in_short(outcome: &Outcome) -> String {
    let mut ticked = outcome.mark.hand.iter().flat_map(|hand| &hand.rubric);
    let comment = outcome.mark.comments().flat_map(str::lines).next();
    if let Some(item) = ticked.next().filter(|_| comment.is_none()) {
        return Typeset(&visible(&item.comment)).to_string();
    }
    let is_warning = |finding: &&Finding| finding.severity == Severity::Warning;
    let sentence = match (comment, outcome.findings.iter().find(is_warning)) {
        (Some(comment), _) => Message::with_backticks(comment),
        _ if outcome.verdict != Verdict::Correct => story::gist(outcome),
        (None, Some(warning)) => warning.message.clone(),
        (None, None) => Message::default(),
    };
    Text(sentence.clipped(LONGEST_IN_TABLE)).to_string()
}

/// The page of the student with this number in the class.
#[cfg(feature = "cli")]
pub(crate) fn student_page(graded: &GradedClass, student: usize) -> io::Result<String> {
    let (book, assignment) = (&graded.book, &graded.course.assignment);
    let mut shown = Vec::new();
    for (outcome, problem) in book.results_of(student).iter().zip(&assignment.problems) {
        shown.push(outcome.for_student(problem.settings.feedback));
    }
    page(book, &book.students[student], &shown, &graded.drawings)
}

/// Writes the page for the results of `check`, which hold only what the student may see.
pub(crate) fn write_own(book: &Gradebook, out: &mut dyn Write) -> io::Result<()> {
    for (row, shown) in book.rows() {
        out.write_all(page(book, row, shown, &Drawings::default())?.as_bytes())?;
    }
    Ok(())
}

fn page(book: &Gradebook, row: &Row, shown: &[Outcome], drawings: &Drawings) -> io::Result<String> {
    let mut answers = Vec::new();
    for (outcome, problem) in shown.iter().zip(&book.problems) {
        let prompt = problem.prompt.as_deref();
        answers.push(Answer::for_student(outcome, prompt, drawings));
    }
    let page = StudentPage {
        title: summary::title(book),
        row,
        max_score: summary::max_score(book),
        may_rise: book.may_rise(row, shown),
        right: shown
            .iter()
            .filter(|outcome| fold(outcome) == Fold::Folded)
            .count(),
        answers,
    };
    let mut html = String::with_capacity(USUAL_ANSWER_BYTES * (1 + shown.len()));
    page.render_into(&mut html).map_err(io::Error::other)?;
    Ok(html)
}
