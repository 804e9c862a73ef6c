//! Which entries of the overrides are about an answer, and which of them has the last word.

use crate::assignment::{Override, Overrides};
use crate::grade::{Outcome, Verdict};
use crate::intake::HandIn;

/// Of two entries for one answer, the higher wins: a student's over a group's, and one for
/// this very answer over one for any.
pub(super) fn rank(entry: &Override) -> [bool; 3] {
    [
        entry.student.is_some(),
        entry.is_tied(),
        entry.verdict.is_some(),
    ]
}

/// Whether the student's files are still those that the entry was made for, if it says.
pub(super) fn fits_hand_in(entry: &Override, hand_in: &HandIn) -> bool {
    let start = entry.hand_in.as_deref();
    start.is_none_or(|start| hand_in.digest().starts_with(start))
}

/// Whether an entry is about this result of this student's.
pub(super) fn fits(entry: &Override, outcome: &Outcome, hand_in: &HandIn) -> bool {
    let is_theirs = match (&entry.student, outcome.verdict) {
        (Some(who), _) => hand_in.student.is_called(who),
        // A group is a language, and that of an undecided answer may not be its author's.
        (None, Verdict::Undecided) => false,
        // An entry for those who break a rule must take nothing from those who keep it.
        (None, Verdict::Correct) => entry.also,
        (None, _) => true,
    };
    let verdict = entry.verdict.as_deref();
    is_theirs
        && entry.is_for(&outcome.problem)
        && entry.fits_language(outcome.answer.fingerprint.as_deref())
        && verdict.is_none_or(|verdict| verdict == outcome.verdict.name())
        && fits_hand_in(entry, hand_in)
}

/// The numbers of the entries that are about a result. The last wins.
pub(super) fn entries_about(
    outcome: &Outcome,
    hand_in: &HandIn,
    overrides: &Overrides,
) -> Vec<usize> {
    let entries = &overrides.entries;
    let is_about = |&number: &usize| fits(&entries[number], outcome, hand_in);
    let mut numbers: Vec<_> = (0..entries.len()).filter(is_about).collect();
    numbers.sort_by_key(|&number| rank(&entries[number]));
    numbers
}
