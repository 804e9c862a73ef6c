//! The queue as a tab sees it, narrowed by a search.
//!
//! Each item has a key that says what it is about, and so outlasts decisions and late hand-ins.

use std::ops::Range;

use super::forms;
use super::position::Position;
use super::sitting::Sitting;
use crate::class::{Gradebook, Item, Subject, Topic, queue};
use crate::grade::Outcome;
use crate::text::phrase::counted;

/// A search for fewer students than this lists all of their answers.
const FEW_STUDENTS: usize = 4;
/// Before a result's key, for the points that a person gives.
const HAND_PART: &str = "hand/";

pub(super) struct Listing {
    pub items: Vec<Item>,
    pub keys: Vec<String>,
    /// Each is of items of one student's that are marked together.
    forms: Vec<Range<usize>>,
    /// Of the whole queue, whatever is searched for.
    pub left: usize,
    pub total: usize,
}

impl Listing {
    /// The items that have each word of the search in a problem, a student or a file.
    pub fn new(sitting: &Sitting, at: &Position) -> Self {
        let book = &sitting.graded.book;
        let mut items = queue(book);
        if !sitting.problems.is_empty() {
            items.retain(|item| sitting.problems.iter().any(|id| is_about(id, item, book)));
        }
        let left = items.iter().filter(|item| !item.is_done).count();
        let total = items.len();
        let search = at.search.to_lowercase();
        let words: Vec<_> = search.split_whitespace().collect();
        if !words.is_empty() {
            items = answers_of_few(book, &words).unwrap_or_else(|| {
                items.retain(|item| fits(&searched_text(item, book), &words));
                items
            });
        }
        Self {
            forms: forms::gather(&mut items, book, at.by_student),
            keys: items.iter().map(|item| key(item, book)).collect(),
            items,
            left,
            total,
        }
    }

    /// The place of the item with this key.
    pub fn place_of(&self, key: &str) -> Option<usize> {
        self.keys.iter().position(|own| own == key)
    }

    /// The places of the items on one form with the item at this place, if it is on one.
    pub fn form_with(&self, place: usize) -> Option<Range<usize>> {
        let form = self
            .forms
            .get(self.forms.partition_point(|form| form.end <= place))?;
        form.contains(&place).then(|| form.clone())
    }

    /// Any answer and any student has a key, whether or not it is listed.
    pub fn find(&self, key: &str, book: &Gradebook) -> Option<Item> {
        if let Some(place) = self.place_of(key) {
            return Some(self.items[place].clone().with_old_mark(book));
        }
        if let Some(name) = key.strip_prefix("name/") {
            let is_known =
                book.doubted_names.contains_key(name) || book.student_named(name).is_some();
            return is_known.then(|| Item::of_name(name, book));
        }
        let mut results = book.results.iter().enumerate();
        let of_answer = key.strip_prefix(HAND_PART).unwrap_or(key);
        let (place, outcome) = results.find(|(_, outcome)| answer_key(outcome) == of_answer)?;
        let item = match &outcome.mark.hand {
            Some(_) if of_answer != key => Item::of_hand_part(place, outcome),
            _ => Item::of_answer(place, outcome),
        };
        Some(item.with_old_mark(book))
    }

    /// Those of the items that have one of these results, whose places are in order.
    pub fn keys_with(&self, places: &[usize]) -> Vec<String> {
        let is_among = |member: &usize| places.binary_search(member).is_ok();
        let pairs = self.items.iter().zip(&self.keys);
        let with_one = pairs.filter(|(item, _)| item.members().iter().any(is_among));
        with_one.map(|(_, key)| key.clone()).collect()
    }

    /// The key of the first item that is not done, among the `likeliest` or else among all.
    pub fn first_left(&self, likeliest: &[String]) -> Option<String> {
        let pairs = self.items.iter().zip(&self.keys);
        let left = pairs.filter(|(item, _)| !item.is_done).map(|(_, key)| key);
        let is_left: foldhash::HashSet<_> = left.clone().collect();
        let mut keys = likeliest.iter().chain(left);
        keys.find(|key| is_left.contains(key)).cloned()
    }
}

fn is_about(problem: &str, item: &Item, book: &Gradebook) -> bool {
    match item.members().first() {
        Some(&place) => book.results[place].problem == problem,
        None => item
            .stale_in(book)
            .is_some_and(|own| own.entry.is_for(problem)),
    }
}

pub(super) fn is_of_hand_part(key: &str) -> bool {
    key.starts_with(HAND_PART)
}

/// That of one result.
pub(super) fn answer_key(outcome: &Outcome) -> String {
    format!("answer/{}/{}", outcome.problem, outcome.student)
}

fn key(item: &Item, book: &Gradebook) -> String {
    if let Some(stale) = item.stale_in(book) {
        return format!("entry/{}", stale.entry.subject());
    }
    match &item.subject {
        Subject::Language(members) => {
            let first = &book.results[members[0]];
            let fingerprint = first.answer.fingerprint.as_deref().unwrap_or_default();
            format!("language/{}/{fingerprint}", first.problem)
        }
        Subject::Answers(members) if members.len() > 1 => {
            format!("alike/{}", answer_key(&book.results[members[0]]))
        }
        Subject::Answers(members) => answer_key(&book.results[members[0]]),
        Subject::HandPart([place]) => format!("{HAND_PART}{}", answer_key(&book.results[*place])),
        Subject::File(place) => format!("file/{}", book.unmatched[*place].file),
        Subject::Row(student) => format!("row/{}", book.students[*student].student.name),
        Subject::Name(name) => format!("name/{name}"),
        Subject::Entry => String::new(),
    }
}

/// "q1 · 3 students"
pub(super) fn title(item: &Item, book: &Gradebook) -> String {
    match (&item.subject, item.members()) {
        (Subject::File(place), _) => book.unmatched[*place].file.clone(),
        (Subject::Row(student), _) => book.students[*student].student.name.clone(),
        (Subject::Name(name), _) => name.clone(),
        (Subject::Entry, _) => item
            .stale_in(book)
            .map(|own| own.entry.title())
            .unwrap_or_default(),
        (_, members) => {
            let first = &book.results[members[0]];
            match members.len() {
                1 => format!("{} · {}", first.problem, first.student),
                count => format!("{} · {}", first.problem, counted(count, "student")),
            }
        }
    }
}

/// What stands above the items of a topic.
pub(super) fn heading(topic: Topic) -> &'static str {
    match topic {
        Topic::Reference => "Reference in doubt",
        Topic::Name => "Who is this?",
        Topic::Changed => "Changed since it was marked",
        Topic::Disputed => "Two marks disagree",
        Topic::ByHand => "By hand",
        Topic::Stale => "Stale overrides",
        Topic::Undecided => "Undecided",
        Topic::File => "Not graded",
        Topic::Row => "No row in the gradebook",
        Topic::Wrong => "Wrong",
        Topic::BrokenRules => "Broken rules",
        Topic::Invalid => "Unreadable",
        Topic::Other => "Settled",
    }
}

fn searched_text(item: &Item, book: &Gradebook) -> String {
    let mut text = title(item, book);
    for &member in item.members() {
        text.extend([" ", &book.results[member].student]);
    }
    text
}

fn fits(text: &str, words: &[&str]) -> bool {
    let text = text.to_lowercase();
    words.iter().all(|word| text.contains(word))
}

/// Each answer and each name that fits the words, if one of them names only a few students.
fn answers_of_few(book: &Gradebook, words: &[&str]) -> Option<Vec<Item>> {
    let names = book.students.iter().map(|row| {
        let id = row.student.id.as_deref().unwrap_or_default();
        format!("{} {id}", row.student.name)
    });
    let names: Vec<_> = names.collect();
    let is_problem = |word: &&str| {
        book.problems
            .iter()
            .any(|problem| fits(&problem.id, &[word]))
    };
    let is_named = |student: &usize| {
        let mut of_name = words
            .iter()
            .copied()
            .filter(|word| !is_problem(word))
            .peekable();
        of_name.peek().is_some() && of_name.all(|word| fits(&names[*student], &[word]))
    };
    let students: Vec<_> = (0..names.len()).filter(is_named).collect();
    if !(1..FEW_STUDENTS).contains(&students.len()) {
        return None;
    }
    let mut items = Vec::new();
    for student in students {
        for (place, outcome) in book.places_of(student).zip(book.results_of(student)) {
            if fits(&format!("{} {}", names[student], outcome.problem), words) {
                items.extend(Item::of_parts(place, outcome));
            }
        }
        if fits(&names[student], words) {
            items.push(Item::of_name(&book.students[student].student.name, book));
        }
    }
    Some(items)
}
