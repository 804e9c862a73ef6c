//! The parts of one student's work that are marked together, as those on a scan are.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::class::{Gradebook, Item, Topic};
use crate::grade::{Outcome, Verdict};
use crate::text::file_name::is_scan;

/// Brings each student's such items together, and returns where they stand. With `by_student`,
/// all that is marked by hand is among them.
pub(super) fn gather(
    items: &mut Vec<Item>,
    book: &Gradebook,
    by_student: bool,
) -> Vec<Range<usize>> {
    let student_of = |item: &Item| {
        let [place] = *item.members() else {
            return None;
        };
        let is_joined = match item.topic {
            Topic::ByHand if by_student => true,
            Topic::ByHand | Topic::Undecided => is_somewhere_on_a_scan(&book.results[place]),
            _ => false,
        };
        is_joined.then(|| book.student_and_problem(place).0)
    };
    let mut counts = vec![0; book.students.len()];
    items
        .iter()
        .filter_map(student_of)
        .for_each(|student| counts[student] += 1);
    let in_form =
        |item: &Item| student_of(item).filter(|&student| counts[student] > 1 || by_student);

    let mut forms = BTreeMap::<_, Vec<Item>>::new();
    for item in items.extract_if(.., |item| in_form(item).is_some()) {
        forms.entry(in_form(&item)).or_default().push(item);
    }
    let start = items
        .iter()
        .take_while(|item| item.topic < Topic::ByHand)
        .count();
    let later = items.split_off(start);
    let mut ranges = Vec::new();
    for mut form in forms.into_values() {
        form.sort_by_key(|item| (item.members()[0], item.is_hand_part()));
        ranges.push(items.len()..items.len() + form.len());
        items.extend(form);
    }
    items.extend(later);
    ranges
}

/// Whether a person must leaf through a file to find the answer.
pub(super) fn is_somewhere_on_a_scan(
    Outcome {
        answer, verdict, ..
    }: &Outcome,
) -> bool {
    *verdict == Verdict::Undecided
        && answer.file.as_deref().is_some_and(is_scan)
        && (answer.is_unplaced || answer.piece.is_none())
}
