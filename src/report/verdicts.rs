//! How each verdict is shown, and how often it occurs.

use crate::grade::{Outcome, Verdict};

/// A result's verdict as people are shown it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Label {
    Of(Verdict),
    /// It was undecided, and a person has given it points.
    Marked,
    /// A person gives all its points, and has not yet.
    ByHand,
}

impl Label {
    pub const ALL: [Self; 8] = [
        Self::Of(Verdict::Correct),
        Self::Of(Verdict::Wrong),
        Self::Of(Verdict::BreaksRules),
        Self::Of(Verdict::Missing),
        Self::Of(Verdict::Invalid),
        Self::Of(Verdict::Undecided),
        Self::ByHand,
        Self::Marked,
    ];

    /// By its verdict, unless a person has settled what that left open.
    pub fn of(outcome: &Outcome) -> Self {
        match outcome.verdict {
            Verdict::Undecided if outcome.mark.is_decided => Self::Marked,
            Verdict::Undecided if outcome.mark.is_all_by_hand() => Self::ByHand,
            verdict => Self::Of(verdict),
        }
    }

    /// One word, which is also its class in the style sheet.
    pub fn name(self) -> &'static str {
        match self {
            Self::Of(verdict) => verdict.name(),
            Self::Marked => "marked",
            Self::ByHand => "by-hand",
        }
    }

    /// A sign that needs no colour.
    pub fn mark(self) -> &'static str {
        match self {
            Self::Of(Verdict::Correct) => "✓",
            Self::Of(Verdict::Wrong) => "✗",
            Self::Of(Verdict::BreaksRules) => "!",
            Self::Of(Verdict::Missing) => "·",
            Self::Of(Verdict::Invalid) => "E",
            Self::Of(Verdict::Undecided) => "?",
            Self::Marked => "M",
            Self::ByHand => "H",
        }
    }

    /// As a sentence.
    pub fn meaning(self) -> &'static str {
        match self {
            Self::Of(Verdict::Correct) => "the answer is right",
            Self::Of(Verdict::Wrong) => "the answer is wrong",
            Self::Of(Verdict::BreaksRules) => {
                "it accepts the right words, but is not what was asked for"
            }
            Self::Of(Verdict::Missing) => "no answer to this problem was found",
            Self::Of(Verdict::Invalid) => "the file cannot be read",
            Self::Of(Verdict::Undecided) => "a person must look at this",
            Self::Marked => "the course staff marked this by hand",
            Self::ByHand => "the course staff will mark this by hand",
        }
    }
}

/// The labels that occur, and how often.
pub(super) fn counts<'a>(outcomes: impl Iterator<Item = &'a Outcome>) -> Vec<(Label, usize)> {
    let mut counts = Label::ALL.map(|label| (label, 0));
    for own in outcomes.map(Label::of) {
        if let Some((_, count)) = counts.iter_mut().find(|(label, _)| *label == own) {
            *count += 1;
        }
    }
    counts.into_iter().filter(|&(_, count)| count > 0).collect()
}

/// "4 correct, 1 wrong"
pub(crate) fn tally<'a>(outcomes: impl IntoIterator<Item = &'a Outcome>) -> String {
    let mut shown = Vec::new();
    for (label, count) in counts(outcomes.into_iter()) {
        shown.push(format!("{count} {}", label.name()));
    }
    shown.join(", ")
}

/// "7", or "4–7" where the scores differ. What is given by hand is left out.
pub(crate) fn range_of_scores<'a>(outcomes: impl Iterator<Item = &'a Outcome> + Clone) -> String {
    let scores = outcomes.map(|outcome| outcome.mark.checked_score());
    match (scores.clone().min(), scores.max()) {
        (Some(least), Some(most)) if least < most => format!("{least}–{most}"),
        (least, _) => least.unwrap_or_default().to_string(),
    }
}

/// "7.5 / 10", or "? / 10" or "6 + ? / 10" until a person has looked.
pub(crate) fn points(outcome: &Outcome) -> String {
    if outcome.is_open() {
        format!("? / {}", outcome.mark.max_score)
    } else if outcome.mark.awaits_hand_mark() {
        format!("{} + ? / {}", outcome.mark.score, outcome.mark.max_score)
    } else {
        format!("{} / {}", outcome.mark.score, outcome.mark.max_score)
    }
}
