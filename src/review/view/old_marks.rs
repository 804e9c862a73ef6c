//! The marks that an item comes back with: one that no longer holds, or two that disagree.

use crate::assignment::Override;
use crate::class::{GradedClass, Item, Lapse};
use crate::text::{Message, message};

pub(super) struct OldMark<'a> {
    /// That which keeps it.
    pub key: &'static str,
    pub label: String,
    pub entry: &'a Override,
    pub alert: Message,
}

pub(super) fn old_marks<'a>(
    item: &Item,
    GradedClass {
        book, overrides, ..
    }: &'a GradedClass,
) -> Vec<OldMark<'a>> {
    let Some(stale) = item.stale_in(book) else {
        return Vec::new();
    };
    let old_mark = |(key, number): (&'static str, usize)| {
        let entry = &overrides.entries[number];
        let who = overrides
            .marker_of(number)
            .map_or_else(|| overrides.place_of(number), str::to_owned);
        let mut alert = match stale.lapse {
            Lapse::Dispute => message!("{} gave {}", who, entry.gift()),
            Lapse::Problem => message!(
                "The problem's reference, rules or points have changed since this got {}",
                entry.gift()
            ),
            _ => message!("The answer has changed since this got {}", entry.gift()),
        };
        match entry
            .comment
            .as_deref()
            .filter(|comment| !comment.is_empty())
        {
            Some(comment) => alert.push(message!(", with the comment “{}”", comment)),
            None => alert.push("."),
        }
        let label = match stale.lapse {
            Lapse::Dispute => format!("Keep the mark of {who}"),
            _ => "Keep the old mark".to_owned(),
        };
        OldMark {
            key,
            label,
            entry,
            alert,
        }
    };
    ["y", "Y"]
        .into_iter()
        .zip([stale.number].into_iter().chain(stale.rival))
        .map(old_mark)
        .collect()
}
