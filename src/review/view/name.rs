//! An item that is about a name, which may not be that of a student of its own.

use askama::Template;

use super::bar::Bar;
use super::button::{ENTER, json};
use crate::class::{GradedClass, Item};
use crate::grade::Outcome;
use crate::intake::people::squashed;
use crate::report::verdicts::Label;
use crate::review::decision::Action;
use crate::review::media::Served;
use crate::text::escape::visible;

#[derive(Template)]
#[template(config = "src/review/askama.toml", path = "name.html")]
pub(super) struct DoubtedName<'a> {
    name: &'a str,
    is_done: bool,
    /// Where its files have been given to another.
    same_as: Option<&'a str>,
    files: Vec<String>,
    /// Each with what they have for the same problems, and the action that picks them.
    others: Vec<(String, String)>,
}

impl<'a> DoubtedName<'a> {
    /// It also fills the bar. Nobody is suggested, since a like name may be someone else's.
    pub fn new(name: &'a str, item: &Item, graded: &'a GradedClass, bar: &mut Bar) -> Self {
        let GradedClass {
            book,
            course,
            overrides,
            ..
        } = graded;
        match book.doubted_names.get(name) {
            Some(true) => {
                bar.suggest_going_on();
                bar.offer_taking_back();
            }
            _ => bar.offer(
                ENTER,
                "A student of their own",
                &Action::Identify { student: None },
            ),
        }
        let student = book.student_named(name);
        let files_of =
            |student| Served::of_student(student, &course.class, &course.assignment.limits);
        let files = student.into_iter().flat_map(files_of);
        let mut own = overrides
            .entries
            .iter()
            .filter(|own| own.student.as_deref() == Some(name));
        Self {
            name,
            is_done: item.is_done,
            same_as: own.find_map(|entry| entry.same_as.as_deref()),
            files: files.map(|served| served.file.path).collect(),
            others: student
                .map(|student| others(student, graded))
                .unwrap_or_default(),
        }
    }
}

/// The most similar names come first.
fn others(student: usize, GradedClass { book, .. }: &GradedClass) -> Vec<(String, String)> {
    let name_of = |number: usize| &book.students[number].student.name;
    let mut numbers: Vec<_> = (0..book.students.len())
        .filter(|&own| own != student)
        .collect();
    let own_name = squashed(name_of(student));
    numbers.sort_by_cached_key(|&other| strsim::levenshtein(&squashed(name_of(other)), &own_name));
    let offer = |other: usize| {
        let pairs = book.results_of(student).iter().zip(book.results_of(other));
        let rivals = pairs.filter(|(own, _)| own.answer.file.is_some());
        let standing = |(_, theirs): (_, &Outcome)| {
            format!(" · {} {}", theirs.problem, Label::of(theirs).name())
        };
        let student = Some(name_of(other).clone());
        let label = name_of(other).clone() + &rivals.map(standing).collect::<String>();
        (label, json(&Action::Identify { student }))
    };
    numbers.into_iter().map(offer).collect()
}
