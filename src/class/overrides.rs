//! Applying the TA's overrides to results. They change points and add comments; verdicts stay.

use foldhash::{HashMap, HashSet};

use super::gradebook::Gradebook;
use crate::assignment::{Assignment, Override, Overrides};
use crate::grade::{Outcome, Pointer, Verdict};
use crate::intake::Class;
use crate::text::phrase::{listed, quoted};
use crate::text::{Code, Message, message};

/// For each student, what the entries say is graded. Of two for one answer, the first counts.
pub(super) fn pointers(
    overrides: &Overrides,
    class: &Class,
    assignment: &Assignment,
) -> Vec<Vec<Pointer>> {
    let mut pointers = vec![Vec::<Pointer>::new(); class.hand_ins.len()];
    for entry in &overrides.entries {
        if let (Some(id), Some(who), Some(file)) = (&entry.problem, &entry.student, &entry.file)
            && let Ok(problem) = assignment.find(id)
            && let [student] = class.called(who)[..]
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
pub(super) fn apply(overrides: &Overrides, book: &mut Gradebook) -> Vec<Message> {
    take_back(book);
    let mut entries: Vec<_> = overrides.entries.iter().enumerate().collect();
    // A student's own entry comes last, so that it wins over the group's.
    entries.sort_by_key(|(_, entry)| (entry.student.is_some(), entry.fingerprint.is_some()));
    let languages = by_language(overrides, book);
    let mut decided = HashSet::default();
    let mut warnings = Vec::new();
    for (number, entry) in entries {
        let applied = match (&entry.problem, &entry.file) {
            (Some(_), _) => places_for(entry, book, &languages)
                .and_then(|places| apply_to_answers(entry, places, book, &mut decided)),
            (None, Some(file)) => leave_ungraded(file, book),
            (None, None) => give_row(entry, book),
        };
        if let Err(why) = applied {
            warnings.push(overrides.about(number, why));
        }
    }
    warnings
}

fn take_back(book: &mut Gradebook) {
    for outcome in &mut book.results {
        outcome.restore_score();
        (outcome.comment, outcome.is_other_reading) = (None, false);
    }
    for file in &mut book.unmatched {
        file.is_decided = false;
    }
    for row in &mut book.students {
        row.told_row = None;
    }
}

fn leave_ungraded(path: &str, book: &mut Gradebook) -> Result<(), Message> {
    for file in book.unmatched.iter_mut().filter(|file| file.file == path) {
        file.is_decided = true;
    }
    // One that has come to be graded after all needs no word.
    let is_graded = |outcome: &Outcome| outcome.file.as_deref() == Some(path);
    if book.unmatched.iter().any(|file| file.file == path) || book.results.iter().any(is_graded) {
        return Ok(());
    }
    Err(message!(
        "stale override: there is no file {}",
        quoted(path)
    ))
}

fn give_row(entry: &Override, book: &mut Gradebook) -> Result<(), Message> {
    let who = entry.student.as_deref().unwrap_or_default();
    let Some(student) = only_student(who, book)? else {
        return Err(message!("stale override: there is no {}", quoted(who)));
    };
    book.students[student].told_row = entry.row.clone();
    Ok(())
}

/// The number of the student with this name or id. The error is for several.
fn only_student(who: &str, book: &Gradebook) -> Result<Option<usize>, Message> {
    let student = |number: usize| &book.students[number].student;
    let numbers = 0..book.students.len();
    let called: Vec<_> = numbers.filter(|&at| student(at).is_called(who)).collect();
    if called.len() > 1 {
        let names = listed(called.into_iter().map(|number| &student(number).name));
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
    if entry.fingerprint.is_none() && !decided.insert(first) {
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
        if let Some(digits) = &outcome.fingerprint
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
    book: &Gradebook,
    languages: &Languages,
) -> Result<Vec<usize>, Message> {
    let problems = book.problems.len();
    let mut places = match (&entry.student, &entry.fingerprint) {
        (Some(who), _) => match only_student(who, book)? {
            Some(student) => (student * problems..).take(problems).collect(),
            None => Vec::new(),
        },
        (None, Some(digits)) => languages[&digits[..Override::FEWEST_DIGITS]].clone(),
        (None, None) => Vec::new(),
    };
    places.retain(|&place| fits_answer(entry, &book.results[place]));
    Ok(places)
}

fn fits_answer(entry: &Override, outcome: &Outcome) -> bool {
    let is_spared = match outcome.verdict {
        // A group is a language, and that of an undecided answer may not be its author's.
        Verdict::Undecided => true,
        // An entry for those who break a rule must take nothing from those who keep it.
        Verdict::Correct => !entry.also,
        _ => false,
    };
    entry.is_for(&outcome.problem)
        && (entry.student.is_some() || !is_spared)
        && entry.fits_language(outcome.fingerprint.as_deref())
}

fn why_stale(entry: &Override) -> Message {
    let problem = entry.problem.as_deref().unwrap_or_default();
    let Some(who) = entry.student.as_deref().map(quoted) else {
        return message!("no faulty answer to {} has that fingerprint", problem);
    };
    match entry.fingerprint {
        Some(_) => message!("{} has no answer to {} with that fingerprint", who, problem),
        None => message!("there is no result for {} on {}", who, problem),
    }
}

fn set(entry: &Override, outcome: &mut Outcome) {
    if let Some(points) = entry.points {
        outcome.set_score(points);
    }
    // An undecided answer has no score that could stand.
    if entry.accept && outcome.verdict != Verdict::Undecided {
        outcome.restore_score();
        outcome.is_decided = true;
    }
    if entry.also && outcome.verdict != Verdict::Wrong {
        outcome.is_other_reading = true;
    }
    if let Some(comment) = &entry.comment {
        outcome.comment = Some(comment.clone()).filter(|comment| !comment.is_empty());
    }
}
