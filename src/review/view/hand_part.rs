//! An item that is about points given by hand: the prompt and the rubric, beside the student's work.

use askama::Template;

use super::bar::{Bar, MarkForm};
use super::button::{Button, json};
use super::old_marks::{OldMark, old_marks};
use super::source::Source;
use super::work::sources;
use crate::assignment::{Override, Points, RubricItem};
use crate::class::{GradedClass, Item};
use crate::feedback::HandPart as Given;
use crate::grade::Outcome;
use crate::report::html::{Prompt, Reference, Text};
use crate::report::story;
use crate::report::verdicts::Label;
use crate::review::decision::Action;
use crate::review::hand_mark::HandMark;
use crate::review::listing::{heading, title};
use crate::review::position::Position;
use crate::text::escape::visible;
use crate::text::{Code, message};

/// For the rubric's first items. No other key of this screen is among them.
const KEYS: [&str; 12] = ["q", "w", "e", "r", "t", "a", "s", "g", "h", "i", "o", "p"];

#[derive(Template)]
#[template(config = "src/review/askama.toml", path = "hand_part.html")]
pub(super) struct HandPart<'a> {
    title: String,
    item: &'a Item,
    outcome: &'a Outcome,
    most: Points,
    prompt: Option<&'a str>,
    solution: Option<&'a str>,
    alerts: Vec<Text>,
    rubric: &'a [RubricItem],
    reference: Reference,
    sources: Vec<Source>,
}

impl<'a> HandPart<'a> {
    /// It also fills the bar with what can be decided. `None` if the result has no such part.
    pub fn new(
        item: &'a Item,
        graded: &'a GradedClass,
        at: &Position,
        bar: &mut Bar,
    ) -> Option<Self> {
        let (book, place) = (&graded.book, item.members()[0]);
        let (student, number) = book.student_and_problem(place);
        let (outcome, problem) = (
            &book.results[place],
            &graded.course.assignment.problems[number],
        );
        let (given, rubric) = (outcome.mark.hand.as_deref()?, &book.problems[number].rubric);

        let mut alerts = Vec::from_iter(
            outcome
                .finding(Code::ByHand)
                .map(|note| note.message.clone()),
        );
        if !outcome.mark.is_all_by_hand() {
            let mut sentence = message!("The rest of the answer is {}", Label::of(outcome).name());
            if outcome.has_faulty_answer() {
                sentence.push(message!(": {}", story::gist(outcome)));
            }
            alerts.push(sentence);
        }
        if item.is_done {
            bar.suggest_going_on();
        }
        for OldMark {
            key,
            entry,
            label,
            alert,
        } in old_marks(item, graded)
        {
            alerts.push(alert);
            bar.offer(
                key,
                format!("{label}: {}", entry.gift()),
                &Action::ByHand(again(entry, rubric)),
            );
        }
        let with_points = |points: Points| {
            Action::ByHand(HandMark {
                points: Some(points.to_string()),
                ..HandMark::default()
            })
        };
        bar.offer("f", "Full marks", &Action::ByHand(HandMark::default()));
        bar.offer("x", "No points", &with_points(Points::ZERO));
        if item.stale.is_some() || given.score.is_some() {
            bar.offer_taking_back();
        }
        let order = if at.by_student {
            "Problem by problem"
        } else {
            "Student by student"
        };
        let reordered = Position {
            by_student: !at.by_student,
            ..at.at(at.item.clone())
        };
        bar.buttons.push(Button::go("b", order, &reordered));
        bar.form = Some(form(given, outcome, graded));
        Some(Self {
            title: title(item, book),
            item,
            outcome,
            most: given.most,
            prompt: problem.settings.prompt.as_deref(),
            solution: problem.settings.solution.as_deref(),
            alerts: alerts.into_iter().map(Text).collect(),
            rubric,
            reference: Reference::of(problem),
            sources: sources(&graded.course, student, outcome, true),
        })
    }
}

/// An old mark, less the items that the rubric no longer has.
fn again(entry: &Override, rubric: &[RubricItem]) -> HandMark {
    let is_there = |name: &&String| rubric.iter().any(|item| item.id == **name);
    HandMark {
        rubric: entry
            .rubric
            .iter()
            .flatten()
            .filter(is_there)
            .cloned()
            .collect(),
        points: entry
            .by_hand
            .or(entry.points)
            .map(|points| points.to_string()),
        comment: entry.comment.clone(),
    }
}

fn form(given: &Given, outcome: &Outcome, graded: &GradedClass) -> MarkForm {
    let by_rubric = RubricItem::score(&given.rubric, given.most);
    let ticked: Vec<_> = given.rubric.iter().map(|item| &item.id).collect();
    MarkForm {
        action: json(&Action::ByHand(HandMark::default())),
        typed: given.score.filter(|&score| score != by_rubric),
        suggested: given
            .score
            .map(|_| by_rubric.to_string())
            .unwrap_or_default(),
        max_score: given.most,
        comment: outcome
            .mark
            .hand_comment()
            .unwrap_or_default()
            .replace('\n', " "),
        comments: MarkForm::comments_in(&graded.overrides),
        only: None,
        ticked: Some(json(&ticked)),
    }
}
