//! Applying the TA's overrides. They change points and add comments; verdicts stay.

use foldhash::HashSet;

use super::gradebook::Gradebook;
use crate::assignment::{Override, Overrides};
use crate::grade::{Outcome, Verdict};
use crate::intake::Student;
use crate::text::phrase::{listed, quoted};
use crate::text::{Message, message};

/// Applies each entry, or adds a warning to the gradebook that says why not.
pub(super) fn apply(overrides: &Overrides, book: &mut Gradebook) {
    let file = overrides.path.file_name().unwrap_or_default().display();
    let mut entries: Vec<_> = overrides.entries.iter().collect();
    // A student's own entry comes last, so that it wins over the group's.
    entries.sort_by_key(|entry| (entry.student.is_some(), entry.fingerprint.is_some()));
    let mut decided = HashSet::default();
    for entry in entries {
        let places = places_for(entry, book);
        if let Err(why) = check(entry, &places, &book.results, &mut decided) {
            let warning = message!("{}:{}: {}", file, entry.line, why);
            book.warnings.push(warning);
            continue;
        }
        for place in places {
            set(entry, &mut book.results[place]);
        }
    }
}

/// The places of the results that an entry fits.
fn places_for(entry: &Override, book: &Gradebook) -> Vec<usize> {
    let mut places = Vec::new();
    for (number, (row, outcomes)) in book.rows().enumerate() {
        if let Some(who) = &entry.student
            && !is_called(&row.student, who)
        {
            continue;
        }
        for (problem, outcome) in outcomes.iter().enumerate() {
            if fits_answer(entry, outcome) {
                places.push(number * outcomes.len() + problem);
            }
        }
    }
    places
}

/// A name also fits `name (id)`, so that an entry for one of two namesakes is reported.
fn is_called(student: &Student, who: &str) -> bool {
    match (student.name.strip_prefix(who), &student.id) {
        (Some(""), _) => true,
        (_, Some(id)) if id == who => true,
        (Some(mark), Some(id)) => mark == format!(" ({id})"),
        _ => false,
    }
}

fn fits_answer(entry: &Override, outcome: &Outcome) -> bool {
    if !entry.problem.eq_ignore_ascii_case(&outcome.problem) {
        return false;
    }
    // A group is a language, and that of an undecided answer may not be its author's.
    // An entry for those who break a rule must take nothing from those who keep it.
    let is_spared = matches!(outcome.verdict, Verdict::Correct | Verdict::Undecided);
    if entry.student.is_none() && is_spared {
        return false;
    }
    match (&entry.fingerprint, &outcome.fingerprint) {
        (None, _) => true,
        (Some(start), Some(whole)) => whole.starts_with(start),
        (Some(_), None) => false,
    }
}

/// Refuses an entry that fits no result, or several students, or one that is `decided`.
fn check(
    entry: &Override,
    places: &[usize],
    results: &[Outcome],
    decided: &mut HashSet<usize>,
) -> Result<(), Message> {
    if places.is_empty() {
        return Err(message!("stale override: {}", why_stale(entry)));
    }
    let Some(who) = &entry.student else {
        return Ok(());
    };
    let &[place] = places else {
        let students = listed(places.iter().map(|&place| &results[place].student));
        return Err(message!(
            "override not applied: {} fits {}",
            quoted(who),
            students
        ));
    };
    if entry.fingerprint.is_none() && !decided.insert(place) {
        let Outcome {
            student, problem, ..
        } = &results[place];
        return Err(message!(
            "override not applied: an earlier entry is for {} on {} too",
            student,
            problem
        ));
    }
    Ok(())
}

fn why_stale(entry: &Override) -> Message {
    let problem = &entry.problem;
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
        outcome.graded_score.get_or_insert(outcome.score);
        outcome.score = points;
        outcome.score_reason = Some("The course staff set this score.".into());
    }
    if let Some(comment) = &entry.comment {
        outcome.comment = Some(comment.clone());
    }
}
