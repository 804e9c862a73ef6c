//! How each problem went, and what went wrong most often.

use std::cmp::Reverse;

use super::story;
use crate::assignment::Points;
use crate::class::Gradebook;
use crate::grade::{Outcome, Verdict};
use crate::text::Message;

const MOST_MISTAKES: usize = 3;

pub(super) struct Lesson<'a> {
    /// How many students have full marks, some points, none, and no final score yet.
    pub full: usize,
    pub some: usize,
    pub none: usize,
    pub waiting: usize,
    /// Each with how many made it, the commonest first.
    pub mistakes: Vec<(usize, Mistake<'a>)>,
}

#[derive(PartialEq)]
pub(super) enum Mistake<'a> {
    Found(Message),
    /// The comment of a rubric's item.
    Ticked(&'a str),
}

impl<'a> Lesson<'a> {
    /// For the problem with this number.
    pub fn of(book: &'a Gradebook, problem: usize) -> Self {
        let outcomes = || book.column(problem).map(|(_, outcome)| outcome);
        let (waiting, settled): (Vec<_>, Vec<_>) =
            outcomes().partition(|own| own.awaits_a_person());
        let with_score = |points| {
            settled
                .iter()
                .filter(|own| own.mark.score == points)
                .count()
        };
        let full = with_score(book.problems[problem].points);
        let none = with_score(Points::ZERO).min(settled.len() - full);

        let mut mistakes = Vec::new();
        for group in &book.problems[problem].groups {
            let first = &book.results[group.members[0]];
            let text = story::shared(first)
                .heading
                .unwrap_or_else(|| story::gist(first));
            mistakes.push((group.members.len(), Mistake::Found(text)));
        }
        mistakes.truncate(MOST_MISTAKES);
        let groups = mistakes.len();
        for mistake in outcomes().flat_map(outside_groups) {
            match mistakes[groups..]
                .iter_mut()
                .find(|(_, known)| *known == mistake)
            {
                Some((count, _)) => *count += 1,
                None => mistakes.push((1, mistake)),
            }
        }
        mistakes.sort_by_key(|&(count, _)| Reverse(count));
        mistakes.truncate(MOST_MISTAKES);
        Self {
            full,
            some: settled.len() - full - none,
            none,
            waiting: waiting.len(),
            mistakes,
        }
    }
}

fn outside_groups(outcome: &Outcome) -> impl Iterator<Item = Mistake<'_>> {
    let is_alone = match outcome.verdict {
        Verdict::Wrong => outcome.answer.fingerprint.is_none(),
        verdict => verdict == Verdict::BreaksRules,
    };
    let ticked = outcome.mark.hand.iter().flat_map(|hand| &hand.rubric);
    let ticked = ticked
        .filter(|item| item.points.is_loss())
        .map(|item| Mistake::Ticked(&item.comment));
    is_alone
        .then(|| Mistake::Found(story::gist(outcome)))
        .into_iter()
        .chain(ticked)
}
