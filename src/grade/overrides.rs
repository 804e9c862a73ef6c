//! Applying the TA's overrides. They change points and add comments; verdicts stay.

use super::{Gradebook, Outcome};
use crate::assignment::overrides::{Override, Overrides};
use crate::formats::phrase::{listed, quoted};
use crate::intake::Student;

/// A name also fits where a namesake has made it `name (id)`, so that the entry is reported as unclear.
fn is_called(student: &Student, who: &str) -> bool {
    student.id.as_deref() == Some(who)
        || student.name.strip_prefix(who).is_some_and(|rest| {
            rest.is_empty()
                || student
                    .id
                    .as_ref()
                    .is_some_and(|id| rest == format!(" ({id})"))
        })
}

fn applies(entry: &Override, student: &Student, outcome: &Outcome) -> bool {
    entry.problem.eq_ignore_ascii_case(&outcome.problem)
        && entry
            .student
            .as_ref()
            .is_none_or(|who| is_called(student, who))
        && entry.fingerprint.as_ref().is_none_or(|start| {
            outcome
                .fingerprint
                .as_ref()
                .is_some_and(|whole| whole.starts_with(start))
        })
}

/// Returns a warning for each entry that was not applied.
pub(super) fn apply(overrides: &Overrides, book: &mut Gradebook) -> Vec<String> {
    let (mut warnings, mut decided) = (Vec::new(), foldhash::HashSet::default());
    let mut entries: Vec<_> = overrides.entries.iter().collect();
    // A student's own entry comes last, so that it wins over the group's.
    entries.sort_by_key(|entry| (entry.student.is_some(), entry.fingerprint.is_some()));
    for entry in entries {
        let students = book
            .students
            .iter()
            .flat_map(|row| std::iter::repeat_n(&row.student, book.problems.len()));
        let chosen: Vec<_> = students
            .zip(&mut book.results)
            .filter(|(student, outcome)| applies(entry, student, outcome))
            .map(|pair| pair.1)
            .collect();
        let place = format!(
            "{}:{}",
            overrides.path.file_name().unwrap_or_default().display(),
            entry.line
        );
        match (&entry.student, &chosen[..]) {
            (Some(who), []) if entry.fingerprint.is_some() => warnings.push(format!(
                "{place}: stale override: {} has no answer to {} with that fingerprint",
                quoted(who),
                entry.problem
            )),
            (Some(who), []) => warnings.push(format!(
                "{place}: stale override: there is no result for {} on {}",
                quoted(who),
                entry.problem
            )),
            (None, []) => warnings.push(format!(
                "{place}: stale override: no answer to {} has that fingerprint",
                entry.problem
            )),
            (Some(who), [_, _, ..]) => warnings.push(format!(
                "{place}: override not applied: {} fits {}",
                quoted(who),
                listed(chosen.iter().map(|outcome| &*outcome.student))
            )),
            (Some(_), [only])
                if entry.fingerprint.is_none()
                    && !decided.insert((only.student.clone(), only.problem.clone())) =>
            {
                warnings.push(format!(
                    "{place}: override not applied: an earlier entry is for {} on {} too",
                    only.student, only.problem
                ));
            }
            _ => chosen.into_iter().for_each(|outcome| set(entry, outcome)),
        }
    }
    warnings
}

fn set(entry: &Override, outcome: &mut Outcome) {
    if let Some(points) = entry.points {
        outcome.graded_score.get_or_insert(outcome.score);
        outcome.score = points;
        outcome.score_reason = Some("The course staff set this score.".to_owned());
    }
    outcome.comment = entry.comment.clone().or(outcome.comment.take());
}
