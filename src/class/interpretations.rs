//! The languages that the TA has accepted as other interpretations of their questions.

use std::sync::Arc;

use crate::assignment::{Assignment, Override, Overrides, Pointer};
use crate::automata::Language;
use crate::grade::{Grader, Outcome};
use crate::intake::Class;
use crate::parallel;
use crate::text::{Message, message};

/// So many students are graded at a time, until each language has been met.
const BATCH: usize = 16;

/// Adds the language of each entry with `also` to its problem, and warns of those that cannot be.
///
/// An entry has only a fingerprint, so the language is taken from an answer that has it.
pub(super) fn add_accepted(
    assignment: &mut Assignment,
    class: &Class,
    overrides: &Overrides,
    pointers: &[Vec<Pointer>],
) -> Vec<Message> {
    let entries = overrides.entries.iter().enumerate();
    let holds = |entry: &Override| {
        let mut problems = assignment.problems.iter();
        problems.any(|problem| entry.is_for(&problem.id) && entry.fits_problem(problem))
    };
    let mut wanted: Vec<_> = entries
        .filter(|(_, entry)| entry.also && holds(entry))
        .collect();
    let mut found = Vec::new();
    let mut grader = Grader::new(assignment);
    grader.keep_languages = true;
    let grade = |student: usize| class.grade(student, &pointers[student], &grader).outcomes;
    let students: Vec<_> = (0..class.hand_ins.len()).collect();
    for batch in students.chunks(BATCH) {
        if wanted.is_empty() {
            break;
        }
        for outcomes in parallel::map(batch.to_vec(), grade) {
            wanted.retain(|&(number, entry)| {
                let met = language_in(&outcomes, entry);
                found.extend(met.clone().map(|met| (number, met)));
                met.is_none()
            });
        }
    }

    // The order of the interpretations must not depend on that of the students.
    found.sort_by_key(|&(number, _)| number);
    let mut warnings = Vec::new();
    for (number, (problem, language)) in found {
        if let Err(why) =
            assignment.problems[problem].add_interpretation(&language, &assignment.limits)
        {
            warnings.push(overrides.about(number, message!("override not applied: {}", why)));
        }
    }
    warnings
}

/// The number of the entry's problem, and the language, if a student's wrong answer has it.
fn language_in(outcomes: &[Outcome], entry: &Override) -> Option<(usize, Arc<Language>)> {
    let mut ids = outcomes.iter().map(|outcome| &outcome.problem);
    let problem = ids.position(|id| entry.is_for(id))?;
    let outcome = &outcomes[problem];
    let language = outcome.answer.wrong_language.clone()?;
    let fits = entry.fits_language(outcome.answer.fingerprint.as_deref());
    fits.then_some((problem, language))
}
