//! The queue as a tab sees it: each item with a key that outlasts decisions, narrowed by a search.

use crate::class::{Gradebook, Item, Subject, Topic, queue};
use crate::text::phrase::counted;

/// A search for fewer students than this lists all of their answers.
const FEW_STUDENTS: usize = 4;

pub(super) struct Listing {
    pub items: Vec<Item>,
    pub keys: Vec<String>,
    /// Of the whole queue, whatever is searched for.
    pub left: usize,
    pub total: usize,
}

impl Listing {
    /// The items that have each word of the search in a problem, a student or a file.
    pub fn new(book: &Gradebook, search: &str) -> Self {
        let mut items = queue(book);
        let left = items.iter().filter(|item| !item.is_done).count();
        let total = items.len();
        let search = search.to_lowercase();
        let words: Vec<_> = search.split_whitespace().collect();
        if !words.is_empty() {
            items = answers_of_few(book, &words).unwrap_or_else(|| {
                items.retain(|item| fits(&searched_text(item, book), &words));
                items
            });
        }
        Self {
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

    /// Any answer has a key, whether or not it is listed.
    pub fn find(&self, key: &str, book: &Gradebook) -> Option<Item> {
        if let Some(place) = self.place_of(key) {
            return Some(self.items[place].clone());
        }
        let place = key.strip_prefix("answer/")?.parse().ok()?;
        Some(Item::of_answer(place, book.results.get(place)?))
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

/// That of one result, by its place.
pub(super) fn answer_key(place: usize) -> String {
    format!("answer/{place}")
}

fn key(item: &Item, book: &Gradebook) -> String {
    match &item.subject {
        Subject::Language(members) => {
            let first = &book.results[members[0]];
            let fingerprint = first.answer.fingerprint.as_deref().unwrap_or_default();
            format!("language/{}/{fingerprint}", first.problem)
        }
        Subject::Answers(members) if members.len() > 1 => format!("alike/{}", members[0]),
        Subject::Answers(members) => answer_key(members[0]),
        Subject::File(place) => format!("file/{}", book.unmatched[*place].file),
        Subject::Row(student) => format!("row/{student}"),
    }
}

/// "q1 · 3 students"
pub(super) fn title(item: &Item, book: &Gradebook) -> String {
    match (&item.subject, item.members()) {
        (Subject::File(place), _) => book.unmatched[*place].file.clone(),
        (Subject::Row(student), _) => book.students[*student].student.name.clone(),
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

/// Each answer that fits the words, if one of them names only a few students.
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
                items.push(Item::of_answer(place, outcome));
            }
        }
    }
    Some(items)
}
