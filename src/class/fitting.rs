//! Which entries of the overrides are about an answer, and which of them has the last word.

use super::course::Course;
use crate::assignment::{Override, Overrides};
use crate::grade::{Outcome, Verdict};

/// Of two entries for one answer, the higher wins: a student's over a group's, and one for
/// this very answer over one for any. A whole score wins over a mark for the part given by hand.
pub(super) fn rank(entry: &Override) -> [bool; 5] {
    [
        entry.rules_on_checked_part() || !entry.is_hand_mark(),
        entry.student.is_some(),
        entry.is_tied(),
        entry.verdict.is_some(),
        entry.against.is_some(),
    ]
}

impl Course {
    /// The digest of a student's files that bear on a problem, with the one that is `shown`.
    pub fn files_for(&self, student: usize, problem: usize, shown: Option<&str>) -> String {
        self.class
            .digest_for((student, problem), shown, &self.assignment)
    }

    /// Whether the student's files are still those that the entry was made for, if it says.
    pub(super) fn fits_files(&self, entry: &Override, student: usize, shown: Option<&str>) -> bool {
        let fits_all = |start: &str| self.class.hand_ins[student].digest().starts_with(start);
        let fits_own = |start: &str| {
            let shown = entry.file.as_deref().or(shown);
            let problem = self.problem_of(entry);
            problem.is_some_and(|own| self.files_for(student, own, shown).starts_with(start))
        };
        entry.hand_in.as_deref().is_none_or(fits_all) && entry.files.as_deref().is_none_or(fits_own)
    }

    /// Whether the entry's problem is there, and is as the entry records it.
    pub fn fits_problem(&self, entry: &Override) -> bool {
        let problem = self.problem_of(entry);
        problem.is_some_and(|own| entry.fits_problem(&self.assignment.problems[own]))
    }

    pub(super) fn problem_of(&self, entry: &Override) -> Option<usize> {
        self.assignment.find(entry.problem.as_deref()?).ok()
    }

    /// Whether a result has the answer that an entry was made for, whatever its verdict is now.
    pub(super) fn fits_answer(&self, entry: &Override, student: usize, outcome: &Outcome) -> bool {
        entry.fits_language(outcome.answer.fingerprint.as_deref())
            && self.fits_files(entry, student, outcome.answer.file.as_deref())
    }

    /// Whether an entry for a student or a language is about this result of this student's.
    pub(super) fn fits(&self, entry: &Override, student: usize, outcome: &Outcome) -> bool {
        let is_theirs = match (&entry.student, outcome.verdict) {
            (Some(who), _) => self.class.hand_ins[student].student.is_called(who),
            (None, _) if entry.fingerprint.is_none() => false,
            // A group is a language, and that of an undecided answer may not be its author's.
            (None, Verdict::Undecided) => false,
            // An entry for those who break a rule must take nothing from those who keep it.
            (None, Verdict::Correct) => entry.also,
            (None, _) => true,
        };
        // An older release could not read the PDF or the picture for which the mark was given.
        let was_unread = entry.verdict.as_deref() == Some(Verdict::Undecided.name())
            && (entry.hand_in.is_some() || entry.files.is_some())
            && (outcome.answer.traced
                || outcome
                    .answer
                    .piece
                    .as_ref()
                    .is_some_and(|piece| piece.sight.is_some()));
        let verdict = entry.verdict.as_deref().filter(|_| !was_unread);
        is_theirs
            && entry.is_for(&outcome.problem)
            && verdict.is_none_or(|verdict| verdict == outcome.verdict.name())
            && self.fits_answer(entry, student, outcome)
            && self.fits_problem(entry)
    }

    /// The numbers of the entries that are about a result. The last wins.
    pub(super) fn entries_about(
        &self,
        student: usize,
        outcome: &Outcome,
        overrides: &Overrides,
    ) -> Vec<usize> {
        let entries = &overrides.entries;
        let is_about = |&number: &usize| self.fits(&entries[number], student, outcome);
        let mut numbers: Vec<_> = (0..entries.len()).filter(is_about).collect();
        numbers.sort_by_key(|&number| rank(&entries[number]));
        numbers
    }
}
