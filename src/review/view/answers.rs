//! An item that is about answers: one of them in full, and the ways to the others.

use askama::Template;

use super::bar::Bar;
use super::button::json;
use super::examined::Examined;
use super::offers::Offers;
use super::old_marks::old_marks;
use crate::class::{GradedClass, Item, Subject, Topic};
use crate::grade::Alternative;
use crate::report::html::{Answer, Reference, Text};
use crate::report::story;
use crate::report::verdicts::Label;
use crate::review::focus::Focus;
use crate::review::listing::{heading, title};
use crate::review::position::{Choice, Position};
use crate::text::escape::visible;
use crate::text::file_name::last_component;
use crate::text::phrase::quoted;
use crate::text::{Message, message};

const MOST_MEMBERS: usize = 24;

#[derive(Template)]
#[template(config = "src/review/askama.toml", path = "answers.html")]
pub(super) struct Answers {
    title: String,
    topic: &'static str,
    is_done: bool,
    /// Why it is here, where the answer does not say.
    alerts: Vec<Text>,
    members: Vec<Link>,
    further_members: usize,
    choices: Vec<Link>,
    next_would_be_right: bool,
    is_preview: bool,
    answer: String,
}

/// A way to show another member, file or piece.
struct Link {
    label: String,
    position: String,
    is_current: bool,
    /// The key for "next" leads to it.
    is_next: bool,
}

impl Answers {
    /// It also fills the bar with what can be decided.
    pub fn new(
        item: &Item,
        focus: &Focus,
        graded: &GradedClass,
        at: &Position,
        bar: &mut Bar,
    ) -> askama::Result<Self> {
        let book = &graded.book;
        let (places, place) = (item.members(), focus.place);
        let examined = Examined::new(place, graded, at.preview.as_ref());
        let here = Position {
            member: Some(examined.outcome.student.to_string()),
            ..at.at(at.item.clone())
        };
        let offers = Offers {
            item: &focus.narrowed(item, graded),
            place,
            among_others: (places.len() > 1).then_some(&here),
            examined: &examined,
            graded,
        };
        offers.fill(bar);

        let (_, number) = book.student_and_problem(place);
        let column = &book.problems[number];
        let doubt = column
            .doubt
            .as_ref()
            .filter(|_| item.topic == Topic::Reference);
        let is_preview = examined.preview.is_some();
        let why_open = (is_preview && examined.outcome.is_open() && examined.traced.is_none())
            .then(|| story::gist(examined.outcome));
        let alerts = [
            doubt.map(|doubt| doubt.message.clone()),
            replaced(&examined),
            why_open,
        ];
        let doubts = examined.traced.iter().flat_map(|own| own.doubts.clone());
        let old = old_marks(item, graded).into_iter().map(|old| old.alert);
        let answer = Answer::for_staff(&examined.shown, column.prompt.as_deref(), &graded.drawings);
        let reference = Reference::of(&graded.course.assignment.problems[number]);
        let members = members(item, place, graded, &here);
        Ok(Self {
            title: title(item, book),
            topic: topic(item),
            is_done: item.is_done,
            alerts: alerts
                .into_iter()
                .flatten()
                .chain(doubts)
                .chain(old)
                .map(Text)
                .collect(),
            further_members: places.len().saturating_sub(members.len().max(1)),
            members,
            choices: choices(&examined, &here),
            next_would_be_right: examined
                .alternatives
                .get(examined.next())
                .is_some_and(|(own, _)| own.may_be_right),
            is_preview,
            answer: answer.beside(figures(&examined, &reference)?).render()?,
        })
    }

    fn has_current_choice(&self) -> bool {
        self.choices.iter().any(|link| link.is_current)
    }
}

/// What a preview would take the place of.
fn replaced(
    Examined {
        outcome, preview, ..
    }: &Examined,
) -> Option<Message> {
    let graded = outcome
        .whereabouts()
        .filter(|_| preview.is_some() && !outcome.is_open())?;
    Some(message!(
        "This would replace {}, which is {} and has {} of {}.",
        quoted(&graded),
        Label::of(outcome).name(),
        outcome.mark.score,
        outcome.mark.max_score
    ))
}

fn topic(item: &Item) -> &'static str {
    match (&item.subject, item.topic, item.members().len()) {
        (Subject::Language(_), Topic::Other, _) => "Another interpretation of the question",
        (Subject::Answers(_), Topic::Wrong, 2..) => "All make the same mistake",
        (_, Topic::Wrong, 2..) => "All accept the same words",
        (_, Topic::BrokenRules, 2..) => "All break the same rules",
        (_, topic, _) => heading(topic),
    }
}

/// Where the answer has no diagram, its source takes that place beside the reference.
fn figures(examined: &Examined, reference: &Reference) -> askama::Result<String> {
    let mut figures = Vec::new();
    for source in examined.sources() {
        figures.push(source.render()?);
    }
    let place = usize::from(examined.shown.answer.machine.is_none()).min(figures.len());
    figures.insert(place, reference.render()?);
    Ok(figures.concat())
}

/// Those round the one that is shown, and the next. A single answer needs none.
fn members(item: &Item, shown: usize, graded: &GradedClass, here: &Position) -> Vec<Link> {
    let places = item.members();
    let current = places.iter().position(|&place| place == shown).unwrap_or(0);
    let next = (current + 1) % places.len();
    let is_listed =
        |&member: &usize| member / MOST_MEMBERS == current / MOST_MEMBERS || member == next;
    let link = |member: usize| {
        let outcome = &graded.book.results[places[member]];
        let done = if outcome.mark.is_decided { " ✓" } else { "" };
        Link {
            label: format!(
                "{} · {}{done}",
                outcome.student,
                outcome.mark.checked_score()
            ),
            position: json(&Position {
                member: Some(outcome.student.to_string()),
                ..here.clone()
            }),
            is_current: member == current,
            is_next: member == next,
        }
    };
    (0..places.len())
        .filter(|_| next != current)
        .filter(is_listed)
        .map(link)
        .collect()
}

fn choices(examined: &Examined, here: &Position) -> Vec<Link> {
    let current = examined.current();
    let all = &examined.alternatives;
    let next = examined.next();
    let link = |(place, (alternative, user)): (usize, &(Alternative, Option<&str>))| {
        // To come back to what is graded is no new choice.
        let is_graded = examined.is_graded(alternative);
        let preview = (!is_graded).then(|| Choice::of(&alternative.pointer));
        Link {
            label: label(alternative, *user),
            position: json(&Position {
                preview,
                ..here.clone()
            }),
            is_current: current == Some(place),
            is_next: place == next,
        }
    };
    // To choose the one piece that there is ends the doubt about it.
    let is_in_doubt = examined.outcome.is_open() && examined.outcome.answer.piece.is_some();
    let has_other = all.len() > usize::from(current.is_some() && !is_in_doubt);
    all.iter()
        .enumerate()
        .filter(|_| has_other)
        .map(link)
        .collect()
}

fn label(alternative: &Alternative, user: Option<&str>) -> String {
    let mut label = last_component(&alternative.pointer.file).to_owned();
    label.extend(
        alternative
            .piece
            .map(|(noun, lines)| format!(": the {noun} at {lines}")),
    );
    label.extend(user.map(|problem| format!(", graded for {problem}")));
    if alternative.may_be_right {
        label += " (would be right)";
    }
    label
}
