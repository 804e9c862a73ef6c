//! Which member of an item is shown, and whom a decision is for.

use super::position::Position;
use crate::class::{GradedClass, Item, Subject};

pub(super) struct Focus {
    /// Of the result that is shown.
    pub place: usize,
    /// Whether the item has others, and a decision leaves them out.
    pub is_only: bool,
}

impl Focus {
    /// `None` for an item that is not about answers, or that lacks the member asked for.
    pub fn of(item: &Item, graded: &GradedClass, at: &Position) -> Option<Self> {
        let results = &graded.book.results;
        let is_language = matches!(item.subject, Subject::Language(_));
        let is_apart = |place: usize| is_language && has_own_entry(place, graded);
        let mut members = item.members().iter().copied();
        let place = match &at.member {
            Some(name) => members.find(|&place| *results[place].student == **name)?,
            None => {
                let first_left = members
                    .clone()
                    .find(|&place| !results[place].mark.is_decided);
                let first_of_group = || members.clone().find(|&place| !is_apart(place));
                first_left
                    .or_else(first_of_group)
                    .or(members.clone().next())?
            }
        };
        let is_only = at.preview.is_some() || at.is_only.unwrap_or_else(|| is_apart(place));
        Some(Self {
            place,
            is_only: is_only && item.members().len() > 1,
        })
    }

    /// What a decision is about.
    pub fn narrowed(&self, item: &Item, graded: &GradedClass) -> Item {
        if self.is_only {
            Item::of_answer(self.place, &graded.book.results[self.place])
                .with_old_mark(&graded.book)
        } else {
            item.clone()
        }
    }
}

/// Whether the overrides say something about the checked part of this student's result in particular.
pub(super) fn has_own_entry(place: usize, graded: &GradedClass) -> bool {
    let (student, outcome) = graded.answer(place);
    let mut numbers = graded.entries_about(student, outcome).into_iter();
    let entries = &graded.overrides.entries;
    numbers.any(|number| entries[number].student.is_some() && !entries[number].is_hand_mark())
}
