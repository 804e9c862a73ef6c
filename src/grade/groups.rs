//! The wrong answers of a problem by language, so that the TA judges each mistake once.

use std::sync::Arc;

use foldhash::HashMap;
use schemars::JsonSchema;
use serde::Serialize;

use super::{Outcome, Verdict};
use crate::assignment::Problem;
use crate::automata::{Fingerprint, Word};
use crate::formats::phrase::{self, counted};

/// Wrong answers with one language.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct Group {
    pub fingerprint: Fingerprint,
    pub students: Vec<Arc<str>>,
    /// Places in the gradebook's results.
    #[serde(skip)]
    pub members: Vec<usize>,
}

/// More students agree on another language than on the reference's.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct Doubt {
    pub message: String,
    pub fingerprint: Fingerprint,
    /// The least word on which the two differ.
    pub word: Word,
    pub reference_accepts: bool,
}

/// The largest first; groups of one size in the order of their first students.
pub(super) fn groups<'a>(outcomes: impl Iterator<Item = (usize, &'a Outcome)>) -> Vec<Group> {
    let (mut groups, mut places) = (Vec::<Group>::new(), HashMap::default());
    for (number, outcome) in outcomes.filter(|entry| entry.1.verdict == Verdict::Wrong) {
        let Some(fingerprint) = &outcome.fingerprint else {
            continue;
        };
        let place = *places.entry(fingerprint).or_insert_with(|| {
            groups.push(Group {
                fingerprint: fingerprint.clone(),
                students: Vec::new(),
                members: Vec::new(),
            });
            groups.len() - 1
        });
        groups[place].students.push(outcome.student.clone());
        groups[place].members.push(number);
    }
    groups.sort_by_key(|group| std::cmp::Reverse(group.members.len()));
    groups
}

/// `right` counts the answers with the reference's language.
pub(super) fn doubt(
    problem: &Problem,
    groups: &[Group],
    right: usize,
    results: &[Outcome],
) -> Option<Doubt> {
    let largest = groups
        .first()
        .filter(|group| group.members.len() > right.max(1) && problem.settings.task.is_none())?;
    let (word, accepted) = *results[largest.members[0]].mistakes().first()?;
    let (theirs, its) = if accepted {
        ("accept", "rejects")
    } else {
        ("reject", "accepts")
    };
    let message = format!(
        "check the reference: {} agree on another language, and {right} with the reference. They {theirs} {}, which it {its}",
        counted(largest.members.len(), "student"),
        phrase::word(word)
    );
    Some(Doubt {
        message,
        fingerprint: largest.fingerprint.clone(),
        word: word.clone(),
        reference_accepts: !accepted,
    })
}
