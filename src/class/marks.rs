//! What an entry of the overrides does to a result that it is about.

use crate::assignment::{Override, Overrides, RubricItem};
use crate::feedback::Mark;
use crate::grade::{Outcome, Verdict};

/// Gives a result what the entry with this number says. `rubric` is that of its problem.
pub(super) fn set(
    number: usize,
    overrides: &Overrides,
    rubric: &[RubricItem],
    outcome: &mut Outcome,
) {
    let (entry, mark) = (&overrides.entries[number], &mut outcome.mark);
    match (entry.points, entry.checked) {
        (Some(points), _) if !entry.is_for_language() => mark.set_score(points),
        (Some(points), _) | (_, Some(points)) => mark.set_checked_score(points),
        _ => {}
    }
    // An undecided answer has no score that could stand.
    if entry.accept && outcome.verdict != Verdict::Undecided {
        mark.restore_checked_score();
        mark.is_decided = true;
    }
    if entry.also && outcome.verdict != Verdict::Wrong {
        mark.is_other_interpretation = true;
    }
    if entry.is_hand_mark() {
        set_hand_part(entry, rubric, mark);
    }
    let comment = entry.comment.clone().filter(|comment| !comment.is_empty());
    // Whoever `review` has marked apart does not get the group's comment.
    let is_apart = entry.student.is_some() && entry.against.is_some() && entry.is_ruling();
    let is_for_a_part = entry.is_hand_mark() && !mark.is_all_by_hand();
    match &mut mark.hand {
        Some(hand) if is_for_a_part => hand.comment = comment,
        _ if entry.comment.is_some() || is_apart => mark.comment = comment,
        _ => {}
    }
    let marker = overrides.marker_of(number).map(str::to_owned);
    mark.marked_by
        .extend(marker.filter(|name| !mark.marked_by.contains(name)));
}

fn set_hand_part(entry: &Override, rubric: &[RubricItem], mark: &mut Mark) {
    let Some(hand) = &mut mark.hand else {
        return;
    };
    let is_ticked = |item: &&RubricItem| entry.rubric.iter().flatten().any(|name| *name == item.id);
    hand.rubric = rubric.iter().filter(is_ticked).cloned().collect();
    let by_rubric = RubricItem::score(&hand.rubric, hand.most);
    mark.set_hand_score(entry.by_hand.unwrap_or(by_rubric));
}

/// The same for an entry for everyone. It lowers no mark that a person gave, and adds its
/// comment to theirs.
pub(super) fn set_for_everyone(
    number: usize,
    overrides: &Overrides,
    rubric: &[RubricItem],
    outcome: &mut Outcome,
) {
    let before = outcome.mark.clone();
    set(number, overrides, rubric, outcome);
    let mark = &mut outcome.mark;
    let mut comments: Vec<_> = before
        .comment
        .iter()
        .chain(&mark.comment)
        .cloned()
        .collect();
    comments.dedup();
    if mark.score < before.score && (before.is_decided || before.hand_score().is_some()) {
        *mark = before;
    }
    mark.comment = (!comments.is_empty()).then(|| comments.join("\n"));
    mark.is_outdated &= mark.score < mark.max_score;
}
