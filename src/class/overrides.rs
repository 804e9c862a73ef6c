//! Applying the TA's overrides to results. They change points and add comments; verdicts stay.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::fitting::{entries_about, fits, fits_hand_in, rank};
use super::gradebook::Gradebook;
use crate::assignment::overrides::names_file;
use crate::assignment::{Assignment, Override, Overrides, Pointer};
use crate::grade::{Outcome, Verdict};
use crate::intake::Class;
use crate::text::phrase::{listed, quoted};
use crate::text::{Code, Message, message};

/// For each student, what the entries say is graded. Of two of one rank, the first counts.
pub(super) fn pointers(
    overrides: &Overrides,
    class: &Class,
    assignment: &Assignment,
) -> Vec<Vec<Pointer>> {
    let mut pointers = vec![Vec::<Pointer>::new(); class.hand_ins.len()];
    let mut entries: Vec<_> = overrides.entries.iter().collect();
    entries.sort_by_key(|entry| Reverse(rank(entry)));
    for entry in entries {
        if let (Some(id), Some(who), Some(file)) = (&entry.problem, &entry.student, &entry.file)
            && let Ok(problem) = assignment.find(id)
            && let [student] = class.called(who)[..]
            && fits_hand_in(entry, &class.hand_ins[student])
            && pointers[student].iter().all(|own| own.problem != problem)
        {
            pointers[student].push(Pointer {
                problem,
                file: file.clone(),
                line: entry.line,
            });
        }
    }
    pointers
}

/// Takes back all that earlier overrides did, and applies these. Returns a warning for each
/// entry that is not applied.
pub(super) fn apply(overrides: &Overrides, class: &Class, book: &mut Gradebook) -> Vec<Message> {
    take_back(book);
    let mut entries: Vec<_> = overrides.entries.iter().enumerate().collect();
    entries.sort_by_key(|(_, entry)| rank(entry));
    let languages = by_language(overrides, book);
    let mut decided = HashSet::default();
    let mut refused = Vec::new();
    for (number, entry) in entries {
        let applied = match (&entry.problem, &entry.file) {
            (Some(_), _) => places_for(entry, class, book, &languages)
                .and_then(|places| apply_to_answers(entry, places, book, &mut decided)),
            (None, Some(file)) => leave_ungraded(file, book),
            (None, None) => give_row(entry, class, book),
        };
        refused.extend(applied.err().map(|why| (number, why)));
    }
    refused.retain(|&(number, _)| !is_superseded(&overrides.entries[number], class, book));
    refused.extend(costs_of_right_answers(overrides, class, book));
    let warning = |(number, why)| overrides.about(number, why);
    refused.into_iter().map(warning).collect()
}

/// Whether an entry was for an earlier answer, and the present one has been decided too.
fn is_superseded(entry: &Override, class: &Class, book: &Gradebook) -> bool {
    let who = entry.student.as_deref().filter(|_| entry.is_tied());
    let student = who.and_then(|who| only_student(who, class).ok()?);
    let mut results = student
        .into_iter()
        .flat_map(|student| book.results_of(student));
    results.any(|outcome| entry.is_for(&outcome.problem) && outcome.mark.is_decided)
}

/// Points that are for any answer may have been meant for an earlier one. Each doubt comes with
/// its entry's number.
fn costs_of_right_answers(
    overrides: &Overrides,
    class: &Class,
    book: &Gradebook,
) -> Vec<(usize, Message)> {
    let mut doubts = Vec::new();
    for (place, outcome) in book.results.iter().enumerate() {
        if outcome.verdict != Verdict::Correct || outcome.passes() {
            continue;
        }
        let (student, _) = book.student_and_problem(place);
        let about = entries_about(outcome, &class.hand_ins[student], overrides);
        let last = about
            .into_iter()
            .rfind(|&number| overrides.entries[number].points.is_some());
        if let Some(number) = last.filter(|&number| overrides.entries[number].verdict.is_none()) {
            let Outcome {
                student, problem, ..
            } = outcome;
            let doubt = message!(
                "this takes points from {}'s correct answer to {}; \
                 add `verdict: correct` if that is meant",
                student,
                problem
            );
            doubts.push((number, doubt));
        }
    }
    doubts
}

fn take_back(book: &mut Gradebook) {
    for outcome in &mut book.results {
        outcome.mark.restore_score();
        (outcome.mark.comment, outcome.mark.is_other_reading) = (None, false);
    }
    for file in &mut book.unmatched {
        file.is_decided = false;
    }
    for row in &mut book.students {
        row.told_row = None;
    }
}

fn leave_ungraded(path: &str, book: &mut Gradebook) -> Result<(), Message> {
    let mut is_listed = false;
    for file in &mut book.unmatched {
        if names_file(path, &file.file) {
            file.is_decided = true;
            is_listed = true;
        }
    }
    // One that has come to be graded after all needs no word.
    let mut graded = book.results.iter().flat_map(|outcome| &outcome.answer.file);
    if is_listed || graded.any(|file| names_file(path, file)) {
        return Ok(());
    }
    Err(message!(
        "stale override: there is no file {}",
        quoted(path)
    ))
}

fn give_row(entry: &Override, class: &Class, book: &mut Gradebook) -> Result<(), Message> {
    let who = entry.student.as_deref().unwrap_or_default();
    let Some(student) = only_student(who, class)? else {
        return Err(message!("stale override: there is no {}", quoted(who)));
    };
    book.students[student].told_row = entry.row.clone();
    Ok(())
}

/// The number of the student with this name or id. The error is for several.
fn only_student(who: &str, class: &Class) -> Result<Option<usize>, Message> {
    let called = class.called(who);
    if called.len() > 1 {
        let names = listed(
            called
                .into_iter()
                .map(|at| &class.hand_ins[at].student.name),
        );
        return Err(message!(
            "override not applied: {} fits {}",
            quoted(who),
            names
        ));
    }
    Ok(called.first().copied())
}

/// `decided` has the places of the results that an entry for a student alone has had.
fn apply_to_answers(
    entry: &Override,
    places: Vec<usize>,
    book: &mut Gradebook,
    decided: &mut HashSet<usize>,
) -> Result<(), Message> {
    let Some(&first) = places.first() else {
        return Err(message!("stale override: {}", why_stale(entry)));
    };
    let outcome = &book.results[first];
    if !entry.is_tied() && !decided.insert(first) {
        return Err(message!(
            "override not applied: an earlier entry is for {} on {} too",
            outcome.student,
            outcome.problem
        ));
    }
    // Its points were for the file that is gone.
    if let Some(stale) = outcome.finding(Code::StaleChoice)
        && entry.file.is_some()
    {
        return Err(message!("stale override: {}", stale.message));
    }
    for place in places {
        set(entry, &mut book.results[place]);
    }
    Ok(())
}

/// The places of the results, under the first digits of each fingerprint that an entry has.
type Languages<'a> = HashMap<&'a str, Vec<usize>>;

fn by_language<'a>(overrides: &'a Overrides, book: &Gradebook) -> Languages<'a> {
    let fingerprints = overrides
        .entries
        .iter()
        .filter_map(|entry| entry.fingerprint.as_ref());
    let mut languages: Languages = fingerprints
        .map(|digits| (&digits[..Override::FEWEST_DIGITS], Vec::new()))
        .collect();
    for (place, outcome) in book.results.iter().enumerate() {
        if let Some(digits) = &outcome.answer.fingerprint
            && let Some(places) = languages.get_mut(&digits[..Override::FEWEST_DIGITS])
        {
            places.push(place);
        }
    }
    languages
}

/// The places of the results that an entry fits.
fn places_for(
    entry: &Override,
    class: &Class,
    book: &Gradebook,
    languages: &Languages,
) -> Result<Vec<usize>, Message> {
    let mut places = match (&entry.student, &entry.fingerprint) {
        (Some(who), _) => match only_student(who, class)? {
            Some(student) => book.places_of(student).collect(),
            None => Vec::new(),
        },
        (None, Some(digits)) => languages[&digits[..Override::FEWEST_DIGITS]].clone(),
        (None, None) => Vec::new(),
    };
    places.retain(|&place| {
        let (student, _) = book.student_and_problem(place);
        fits(entry, &book.results[place], &class.hand_ins[student])
    });
    Ok(places)
}

fn why_stale(entry: &Override) -> Message {
    let problem = entry.problem.as_deref().unwrap_or_default();
    let Some(who) = entry.student.as_deref().map(quoted) else {
        return message!("no faulty answer to {} has that fingerprint", problem);
    };
    if entry.is_tied() {
        message!(
            "{} no longer has the answer to {} that it was for",
            who,
            problem
        )
    } else {
        message!("there is no result for {} on {}", who, problem)
    }
}

/// Gives a result what an entry that is about it says.
pub(super) fn set(entry: &Override, outcome: &mut Outcome) {
    if let Some(points) = entry.points {
        outcome.mark.set_score(points);
    }
    // An undecided answer has no score that could stand.
    if entry.accept && outcome.verdict != Verdict::Undecided {
        outcome.mark.restore_score();
        outcome.mark.is_decided = true;
    }
    if entry.also && outcome.verdict != Verdict::Wrong {
        outcome.mark.is_other_reading = true;
    }
    if let Some(comment) = &entry.comment {
        outcome.mark.comment = Some(comment.clone()).filter(|comment| !comment.is_empty());
    }
}
