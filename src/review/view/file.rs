//! An item that is about a file which was not graded.

use askama::Template;

use super::bar::Bar;
use super::button::{Button, ENTER, json};
use super::source::Source;
use crate::class::{Gradebook, GradedClass};
use crate::grade::Verdict;
use crate::report::html::Text;
use crate::report::verdicts::Label;
use crate::review::decision::Action;
use crate::review::listing::answer_key;
use crate::review::media::Served;
use crate::review::position::{Choice, Position};
use crate::text::escape::visible;

#[derive(Template)]
#[template(config = "src/review/askama.toml", path = "file.html")]
pub(super) struct UngradedFile<'a> {
    book: &'a Gradebook,
    path: &'a str,
    is_done: bool,
    reasons: Vec<Text>,
    student: Option<usize>,
    /// With the file as its preview. The script adds the answer that is picked.
    position: String,
    source: Option<Source>,
}

impl<'a> UngradedFile<'a> {
    /// For the file at this place among the unmatched. It also fills the bar.
    pub fn new(place: usize, graded: &'a GradedClass, at: &Position, bar: &mut Bar) -> Self {
        let GradedClass { course, book, .. } = graded;
        let limits = &course.assignment.limits;
        let entry = &book.unmatched[place];
        let mut names = book.students.iter().map(|row| &row.student.name);
        let student = names.position(|name| entry.student.as_ref() == Some(name));
        let served = match student {
            Some(student) => {
                let mut files = Served::of_student(student, &course.class, limits).into_iter();
                files.find(|served| served.file.path == entry.file)
            }
            None => Served::stray(&entry.file, &course.class),
        };
        let choice = Choice {
            file: entry.file.clone(),
            line: None,
            answer: None,
        };
        let as_answer = |item| Position {
            preview: Some(choice.clone()),
            ..at.at(item)
        };

        if entry.is_decided {
            bar.suggest_going_on();
            bar.offer_taking_back();
        } else if let Some(place) = student.and_then(|student| right_for(&choice, student, graded))
        {
            let label = format!(
                "See it as {}, for which it is right",
                book.results[place].problem
            );
            bar.buttons.push(Button::go(
                ENTER,
                label,
                &as_answer(answer_key(&book.results[place])),
            ));
            bar.offer("x", "Leave it ungraded", &Action::LeaveFile);
        } else {
            // A file of nobody's may be all that a student handed in, so Enter must not drop it.
            let key = if student.is_some() { ENTER } else { "x" };
            bar.offer(key, "Leave it ungraded", &Action::LeaveFile);
        }
        let reasons = book.unmatched[place..]
            .iter()
            .filter(|other| other.file == entry.file);
        Self {
            book,
            path: &entry.file,
            is_done: entry.is_decided,
            reasons: reasons.map(|entry| Text(entry.reason.clone())).collect(),
            student,
            position: json(&as_answer(String::new())),
            source: served.map(|served| Source::of(&served, None, limits)),
        }
    }

    /// The name of the student whose it is.
    fn owner(&self) -> Option<&str> {
        Some(&self.book.students[self.student?].student.name)
    }

    /// What its student has for a problem so far.
    fn standing(&self, problem: usize) -> String {
        let of_student = |student| Label::of(&self.book.results_of(student)[problem]).name();
        self.student
            .map(|student| format!(" ({})", of_student(student)))
            .unwrap_or_default()
    }
}

/// The place of the first of a student's results that the file would make correct.
fn right_for(choice: &Choice, student: usize, graded: &GradedClass) -> Option<usize> {
    let GradedClass { course, book, .. } = graded;
    let results = book.results_of(student);
    let lacking =
        (0..results.len()).filter(|&problem| results[problem].verdict != Verdict::Correct);
    let pointers: Vec<_> = lacking
        .clone()
        .map(|problem| choice.for_problem(problem))
        .collect();
    let tried = course
        .class
        .grade(student, &pointers, &course.grader())
        .outcomes;
    let problem = lacking
        .into_iter()
        .find(|&problem| tried[problem].verdict == Verdict::Correct)?;
    book.places_of(student).nth(problem)
}
