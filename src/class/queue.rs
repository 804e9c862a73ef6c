//! What a person should look at before the grades go out, the most pressing first.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::gradebook::Gradebook;
use super::stale::{Lapse, StaleEntry};
use crate::assignment::GradebookRow;
use crate::grade::{Cause, Outcome, Unmatched, Verdict};
use crate::text::{Code, Severity};

/// In the order of the queue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Topic {
    /// A group that outnumbers those who agree with the reference.
    Reference,
    /// A name that may not be that of a student of its own.
    Name,
    /// Answers that were marked when they, or their problem, were otherwise.
    Changed,
    /// Answers that two markers have marked in different ways.
    Disputed,
    Undecided,
    /// The points that a person gives.
    ByHand,
    /// A file that was not graded, and may hold an answer.
    File,
    /// A student without a row in the platform's export.
    Row,
    /// An override about something that is not there.
    Stale,
    Wrong,
    BrokenRules,
    Invalid,
    /// What the TA has decided unasked, or has turned into something else by deciding.
    Other,
}

/// What one decision is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    /// The places of all results with one language for one problem.
    Language(Vec<usize>),
    /// The places of one result, or of several with the same fault.
    Answers(Vec<usize>),
    /// The place of one result, for the points that a person gives.
    HandPart([usize; 1]),
    /// The first place of a file among the unmatched.
    File(usize),
    /// A student's number.
    Row(usize),
    /// A student's name, or one that was merged into a student's.
    Name(String),
    /// No more than the item's stale entry.
    Entry,
}

#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub topic: Topic,
    pub subject: Subject,
    pub is_done: bool,
    /// The place among the stale entries of the one that a decision on this item replaces.
    pub stale: Option<usize>,
}

impl Item {
    fn new(topic: Topic, subject: Subject, is_done: bool) -> Self {
        let stale = None;
        Self {
            topic,
            subject,
            is_done,
            stale,
        }
    }

    /// For any name, in the queue or not.
    pub fn of_name(name: &str, book: &Gradebook) -> Self {
        let is_done = book.doubted_names.get(name) != Some(&false);
        Self::new(Topic::Name, Subject::Name(name.to_owned()), is_done)
    }

    /// For any one result, in the queue or not.
    pub fn of_answer(place: usize, outcome: &Outcome) -> Self {
        if outcome.mark.is_all_by_hand() {
            return Self::of_hand_part(place, outcome);
        }
        let topic = match outcome.verdict {
            Verdict::Undecided => Topic::Undecided,
            Verdict::Wrong => Topic::Wrong,
            Verdict::BreaksRules => Topic::BrokenRules,
            Verdict::Invalid => Topic::Invalid,
            Verdict::Correct | Verdict::Missing => Topic::Other,
        };
        let is_done = outcome.mark.is_decided || topic == Topic::Other;
        Self::new(topic, Subject::Answers(vec![place]), is_done)
    }

    /// For the points that a person gives to any one result.
    pub fn of_hand_part(place: usize, outcome: &Outcome) -> Self {
        Self::new(
            Topic::ByHand,
            Subject::HandPart([place]),
            !outcome.mark.awaits_hand_mark(),
        )
    }

    /// One for each part of a result that can be marked.
    pub fn of_parts(place: usize, outcome: &Outcome) -> impl Iterator<Item = Self> {
        let has_two = outcome.mark.hand.is_some() && !outcome.mark.is_all_by_hand();
        let second = has_two.then(|| Self::of_hand_part(place, outcome));
        [Self::of_answer(place, outcome)].into_iter().chain(second)
    }

    pub fn is_hand_part(&self) -> bool {
        matches!(self.subject, Subject::HandPart(_))
    }

    /// However an item is reached, a new mark replaces the old one for the same student or group.
    pub fn with_old_mark(mut self, book: &Gradebook) -> Self {
        let is_its = |stale @ StaleEntry { entry, places, .. }: &StaleEntry| match &self.subject {
            _ if entry.student.is_some() => {
                !places.is_empty()
                    && places == self.members()
                    && is_on_hand_part(stale, book) == self.is_hand_part()
            }
            Subject::Language(members) => {
                let first = &book.results[members[0]];
                entry.is_for(&first.problem)
                    && entry.fits_language(first.answer.fingerprint.as_deref())
            }
            _ => false,
        };
        self.stale = self.stale.or_else(|| book.stale.iter().position(is_its));
        self
    }

    /// The entry that a decision on it replaces.
    pub fn stale_in<'a>(&self, book: &'a Gradebook) -> Option<&'a StaleEntry> {
        book.stale.get(self.stale?)
    }

    /// The places of the results that it is about.
    pub fn members(&self) -> &[usize] {
        match &self.subject {
            Subject::Language(members) | Subject::Answers(members) => members,
            Subject::HandPart(only) => only,
            _ => &[],
        }
    }
}

/// What is done is listed too, so that it can be changed.
pub(crate) fn queue(book: &Gradebook) -> Vec<Item> {
    let mut items = Vec::new();
    for problem in 0..book.problems.len() {
        items.extend(wrong_languages(book, problem));
        items.extend(alike(book, problem));
        items.extend(other_interpretations(book, problem));
        let has_hand_part = |(_, own): &(_, &Outcome)| {
            own.mark.awaits_hand_mark() || own.mark.hand_score().is_some()
        };
        let by_hand = book.column(problem).filter(has_hand_part);
        items.extend(by_hand.map(|(place, outcome)| Item::of_hand_part(place, outcome)));
    }
    // One student's answers follow each other, since one scan often holds them all.
    let answers = book.results.iter().enumerate();
    let alone = answers.filter(|(_, outcome)| stands_alone(outcome));
    items.extend(alone.map(|(place, outcome)| Item::of_answer(place, outcome)));
    // What comes back with its old mark is not listed a second time.
    let mut changed = HashSet::default();
    for stale in &book.stale {
        changed.extend(
            stale
                .places
                .iter()
                .map(|&place| (place, is_on_hand_part(stale, book))),
        );
    }
    let has_other = |item: &Item| {
        item.members()
            .iter()
            .any(|&own| !changed.contains(&(own, item.is_hand_part())))
    };
    items.retain(|item| item.topic == Topic::Reference || has_other(item));
    items.extend((0..book.stale.len()).map(|place| of_stale_entry(place, book)));
    items.extend(
        book.doubted_names
            .keys()
            .map(|name| Item::of_name(name, book)),
    );
    items.extend(files(book));
    items.extend(rows(book));
    // To place a misnamed file that is right settles the other problems that it kept open.
    let has_right_file = |item: &Item| {
        let first = || &book.results[item.members()[0]];
        item.topic == Topic::Undecided && first().finding(Code::OtherProblem).is_some()
    };
    items.sort_by_cached_key(|item| {
        (
            item.topic,
            !has_right_file(item),
            Reverse(item.members().len()),
        )
    });
    items
}

fn is_on_hand_part(StaleEntry { entry, places, .. }: &StaleEntry, book: &Gradebook) -> bool {
    let [place] = places[..] else {
        return false;
    };
    let mark = &book.results[place].mark;
    mark.is_all_by_hand() || mark.hand.is_some() && entry.is_hand_mark()
}

fn of_stale_entry(place: usize, book: &Gradebook) -> Item {
    let stale @ StaleEntry {
        entry,
        places,
        lapse,
        ..
    } = &book.stale[place];
    let topic = if *lapse == Lapse::Dispute {
        Topic::Disputed
    } else {
        Topic::Changed
    };
    let is_wrong = |&place: &usize| book.results[place].verdict == Verdict::Wrong;
    let (topic, subject) = if places.is_empty() {
        (Topic::Stale, Subject::Entry)
    } else if is_on_hand_part(stale, book) {
        (topic, Subject::HandPart([places[0]]))
    } else if entry.student.is_none() && places.iter().all(is_wrong) {
        (topic, Subject::Language(places.clone()))
    } else {
        (topic, Subject::Answers(places.clone()))
    };
    Item {
        stale: Some(place),
        ..Item::new(topic, subject, false)
    }
}

fn are_decided(members: &[usize], book: &Gradebook) -> bool {
    members
        .iter()
        .all(|&place| book.results[place].mark.is_decided)
}

fn wrong_languages(book: &Gradebook, problem: usize) -> impl Iterator<Item = Item> {
    let column = &book.problems[problem];
    let suspect = column.doubt.as_ref().map(|doubt| &doubt.fingerprint);
    column.groups.iter().map(move |group| {
        let topic = if suspect == Some(&group.fingerprint) {
            Topic::Reference
        } else {
            Topic::Wrong
        };
        let is_done = are_decided(&group.members, book);
        Item::new(topic, Subject::Language(group.members.clone()), is_done)
    })
}

/// Answers are alike if they have the same mark, and break the same rules or, where they are no
/// machines, have the same mistakes. Each has an entry of its own, so one that is marked otherwise
/// must leave the group to keep that.
fn alike(book: &Gradebook, problem: usize) -> Vec<Item> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    let mut numbers = HashMap::default();
    for (
        place,
        Outcome {
            verdict,
            findings,
            mark,
            answer,
            ..
        },
    ) in book.column(problem)
    {
        let is_wrong = *verdict == Verdict::Wrong && answer.fingerprint.is_none();
        if !is_wrong && *verdict != Verdict::BreaksRules {
            continue;
        }
        let errors = findings.iter().filter(|own| {
            own.severity != Severity::Warning && (is_wrong || own.severity == Severity::Error)
        });
        let mut faults: Vec<_> = errors
            .map(|own| (own.code, is_wrong.then(|| own.message.as_str())))
            .collect();
        faults.dedup();
        // A wrong machine that is too large for a fingerprint may have no finding.
        let alone = (is_wrong && faults.is_empty()).then_some(place);
        let fault = (
            faults,
            alone,
            mark.checked_score(),
            mark.is_decided,
            &mark.comment,
        );
        let number = *numbers.entry(fault).or_insert(groups.len());
        groups.resize_with(groups.len().max(number + 1), Vec::new);
        groups[number].push(place);
    }
    let item = |members: Vec<usize>| Item {
        is_done: are_decided(&members, book),
        topic: Item::of_answer(members[0], &book.results[members[0]]).topic,
        subject: Subject::Answers(members),
        stale: None,
    };
    groups.into_iter().map(item).collect()
}

fn other_interpretations(book: &Gradebook, problem: usize) -> impl Iterator<Item = Item> {
    let mut groups = BTreeMap::<_, Vec<usize>>::new();
    for (place, outcome) in book.column(problem) {
        if outcome.mark.is_other_interpretation {
            groups
                .entry(&outcome.answer.fingerprint)
                .or_default()
                .push(place);
        }
    }
    let item = |members| Item::new(Topic::Other, Subject::Language(members), true);
    groups.into_values().map(item)
}

fn stands_alone(outcome: &Outcome) -> bool {
    match outcome.verdict {
        _ if outcome.mark.is_all_by_hand() => false,
        Verdict::Undecided | Verdict::Invalid => true,
        Verdict::Wrong | Verdict::BreaksRules => false,
        Verdict::Correct | Verdict::Missing => {
            outcome.mark.is_decided || outcome.finding(Code::ChosenFile).is_some()
        }
    }
}

/// A student's file matters only while they could gain by it, and no result has shown it.
fn files(book: &Gradebook) -> Vec<Item> {
    let with_name = book.rows().map(|both| (both.0.student.name.as_str(), both));
    let by_name: HashMap<_, _> = with_name.collect();
    let may_hold_answer = |file: &Unmatched| {
        let Some(&(row, outcomes)) = file.student.as_deref().and_then(|name| by_name.get(name))
        else {
            return true;
        };
        let is_shown = |outcome: &Outcome| {
            outcome.answer.piece.is_none() && outcome.answer.file.as_ref() == Some(&file.file)
        };
        let is_unplaced = matches!(file.code, Cause::NoProblem | Cause::NotOpened);
        let could_gain = row.score < book.max_score
            || outcomes
                .iter()
                .any(|own| own.mark.is_bonus && !own.passes());
        file.is_decided || is_unplaced && could_gain && !outcomes.iter().any(is_shown)
    };
    let mut listed = HashSet::default();
    let mut items = Vec::new();
    for (place, file) in book.unmatched.iter().enumerate() {
        if may_hold_answer(file) && listed.insert(&file.file) {
            items.push(Item::new(
                Topic::File,
                Subject::File(place),
                file.is_decided,
            ));
        }
    }
    items
}

fn rows(book: &Gradebook) -> impl Iterator<Item = Item> {
    book.students
        .iter()
        .enumerate()
        .filter_map(|(number, row)| {
            let lacks_row = book.without_row.binary_search(&number).is_ok();
            let is_done = match row.told_row {
                None if !lacks_row => return None,
                None => false,
                Some(GradebookRow::WithId(_)) => !lacks_row,
                Some(GradebookRow::Nowhere) => true,
            };
            Some(Item::new(Topic::Row, Subject::Row(number), is_done))
        })
}
