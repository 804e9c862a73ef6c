//! What the page needs to keep a mark that is being typed with the work that it is for.

use serde::Serialize;

use crate::class::{GradedClass, Item};
use crate::grade::Outcome;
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
        let language = outcome.answer.fingerprint.clone();
        let answer = language.filter(|_| !item.is_hand_part()).unwrap_or(files);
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

/// All of an item that a decision on it rests on. What others decide elsewhere does not change it.
pub(in crate::review) fn standing(item: &Item, graded: &GradedClass) -> String {
    let GradedClass { book, course, .. } = graded;
    let stale = item.stale_in(book).map(|own| (&own.entry, &own.warning));
    let mut facts = format!("{} {stale:?}", item.is_done);
    for &place in item.members() {
        let (
            Outcome {
                student,
                answer,
                verdict,
                mark,
                ..
            },
            (owner, number),
        ) = (&book.results[place], book.student_and_problem(place));
        let own_mark = match &mark.hand {
            Some(hand) if item.is_hand_part() => format!("{hand:?} {:?}", mark.hand_comment()),
            _ => format!(
                "{verdict:?} {} {} {:?}",
                mark.checked_score(),
                mark.is_decided,
                mark.comment
            ),
        };
        let work = match answer
            .fingerprint
            .as_ref()
            .filter(|_| item.members().len() > 1)
        {
            Some(language) => language.clone(),
            None => course.files_for(owner, number, answer.file.as_deref()),
        };
        let standard = &course.assignment.problems[number].standard;
        facts += &format!("{student} {work} {own_mark} {standard} {}", mark.max_score);
    }
    digest(facts)
}
