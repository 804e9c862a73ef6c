//! How each verdict is shown, and how often it occurs.

use crate::grade::{Outcome, Verdict};

/// A sign for each verdict that needs no colour.
pub(super) fn mark(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Correct => "✓",
        Verdict::Wrong => "✗",
        Verdict::BreaksRules => "!",
        Verdict::Missing => "·",
        Verdict::Invalid => "E",
        Verdict::Undecided => "?",
    }
}

/// The verdict as a sentence.
pub(super) fn meaning(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Correct => "the answer is right",
        Verdict::Wrong => "the answer is wrong",
        Verdict::BreaksRules => {
            "the language is right, \
            but the answer is not what was asked for"
        }
        Verdict::Missing => "no file answers this problem",
        Verdict::Invalid => "the file cannot be read",
        Verdict::Undecided => "a person must look at this",
    }
}

/// The verdicts that occur, and how often.
pub(super) fn counts<'a>(outcomes: impl Iterator<Item = &'a Outcome>) -> Vec<(Verdict, usize)> {
    let mut counts = [0; Verdict::ALL.len()];
    for outcome in outcomes {
        counts[outcome.verdict as usize] += 1;
    }
    let all = Verdict::ALL.into_iter().zip(counts);
    all.filter(|&(_, count)| count > 0).collect()
}

/// "4 correct, 1 wrong"
pub(super) fn tally(outcomes: &[Outcome]) -> String {
    let mut shown = Vec::new();
    for (verdict, count) in counts(outcomes.iter()) {
        shown.push(format!("{count} {}", verdict.name()));
    }
    shown.join(", ")
}
