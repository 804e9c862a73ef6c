//! Why an entry about answers fits none, and which results a person should see with it.

use foldhash::HashSet;

use super::course::Course;
use super::gradebook::Gradebook;
use super::stale::{Lapse, StaleEntry};
use crate::assignment::Override;
use crate::text::phrase::{listed, quoted};
use crate::text::{Message, message};

/// `places` are those of the results of the entry's student, or with its language, for its problem.
pub(super) fn lapsed(
    number: usize,
    entry: &Override,
    places: Vec<usize>,
    course: &Course,
    book: &Gradebook,
) -> StaleEntry {
    let has_same_answer = |&place: &usize| {
        let (student, _) = book.student_and_problem(place);
        course.fits_answer(entry, student, &book.results[place])
    };
    let lapse = if places.is_empty() {
        Lapse::Subject
    } else if !course.fits_problem(entry) && places.iter().any(has_same_answer) {
        Lapse::Problem
    } else {
        Lapse::Answer
    };
    let names = listed(places.iter().map(|&place| &*book.results[place].student));
    StaleEntry {
        number,
        warning: warning(entry, lapse, names),
        entry: entry.clone(),
        lapse,
        rival: None,
        places,
    }
}

fn warning(entry: &Override, lapse: Lapse, names: Message) -> Message {
    let (problem, gift) = (entry.problem.as_deref().unwrap_or_default(), entry.gift());
    let why = match (lapse, entry.student.as_deref().map(quoted)) {
        (Lapse::Problem, _) => {
            return message!(
                "{} has changed since {} got {} for it; `nerode review` shows the mark again",
                problem,
                names,
                gift
            );
        }
        (_, None) => message!("no faulty answer to {} has that fingerprint", problem),
        (Lapse::Answer, Some(who)) => {
            message!(
                "{} no longer has the answer to {} that it was for",
                who,
                problem
            )
        }
        (_, Some(who)) => message!("there is no result for {} on {}", who, problem),
    };
    message!("stale override: {}; it gave {}", why, gift)
}

/// A group's entry is not shown with those who have been marked apart. `marked_apart` has the
/// places of the results that a student's own entry settles.
pub(super) fn leave_out_marked_apart(stale: &mut [StaleEntry], marked_apart: &HashSet<usize>) {
    let own = stale
        .iter()
        .filter(|own| own.entry.student.is_some() && own.entry.is_ruling());
    let once_apart: HashSet<usize> = own.flat_map(|own| own.places.clone()).collect();
    for group in stale.iter_mut().filter(|own| own.entry.student.is_none()) {
        let is_apart = |place: &usize| marked_apart.contains(place) || once_apart.contains(place);
        group.places.retain(|place| !is_apart(place));
    }
}
