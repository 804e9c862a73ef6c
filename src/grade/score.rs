//! Partial credit. `docs/grading.md` has the formula and a worked example.

use super::answer::Answer;
use crate::assignment::{Credit, Points, Settings};
use crate::automata::{Product, error_rates, reachable};
use crate::formats::phrase::counted;

/// No answer with a mistake in its language or its task gets more.
pub(super) const BEST_WRONG_SHARE: f64 = 0.9;
const DEFAULT_RULE_PENALTY: f64 = 0.25;
const LONGEST_WORDS: usize = 64;

/// A share of the points, and its reason as the start of a sentence.
#[derive(Clone, Debug)]
pub(super) struct Share {
    pub value: f64,
    pub reason: String,
}

impl Share {
    pub fn new(value: f64, reason: impl Into<String>) -> Self {
        Self {
            value,
            reason: reason.into(),
        }
    }

    pub fn lesser(self, other: Self) -> Self {
        if other.value < self.value {
            other
        } else {
            self
        }
    }
}

fn percent(share: f64) -> String {
    match 100.0 * share {
        tiny if tiny > 0.0 && tiny < 0.5 => "under 1%".to_owned(),
        percent => format!("{percent:.0}%"),
    }
}

/// The better of the two measures. `edits` is the length of a repair among the reachable states.
pub(super) fn of_wrong_language(
    answer: &Answer,
    product: Option<&Product>,
    edits: Option<usize>,
) -> Share {
    let target = answer
        .problem
        .reference()
        .and_then(|reference| reference.language.canonical.as_ref());
    let (Some(own), Some(target), Some(product)) = (&answer.language.canonical, target, product)
    else {
        return Share::new(
            0.0,
            "The answer is wrong, and too large to measure for partial credit",
        );
    };
    if own.live_state_count() == 0 {
        return Share::new(0.0, "It accepts nothing");
    }
    if accepts_everything(answer) {
        return Share::new(0.0, "It accepts everything");
    }
    let longest = (2 * target.state_count()).min(LONGEST_WORDS.max(target.state_count()));
    let by_words = match error_rates(product, &answer.problem.alphabet, longest, answer.budget()) {
        Ok(rates) if rates.missed + rates.extra == 0.0 => Share::new(
            1.0,
            format!("Up to length {longest}, it gets every word over the problem's alphabet right"),
        ),
        Ok(rates) => Share::new(
            (1.0 - rates.missed - rates.extra).max(0.0),
            format!(
                "Up to length {longest}, it rejects {} of the right words and accepts {} of the others",
                percent(rates.missed),
                percent(rates.extra)
            ),
        ),
        Err(_) => Share::new(0.0, "The answer is wrong, and too large to count its words"),
    };
    let own_size = reachable(&answer.machine.nfa)
        .into_iter()
        .filter(|&reached| reached)
        .count();
    let size = own_size.min(target.state_count());
    let measured = if size == own_size {
        "in a machine of"
    } else {
        "where a right DFA takes"
    };
    let by_edits = edits.map(|edits| {
        Share::new(
            1.0 - edits as f64 / (size + 1) as f64,
            format!(
                "It needs {} {measured} {}",
                counted(edits, "edit"),
                counted(size, "state")
            ),
        )
    });
    by_edits
        .filter(|by_edits| by_edits.value >= by_words.value)
        .unwrap_or(by_words)
}

/// Every word over the problem's alphabet, whatever it does with other symbols.
fn accepts_everything(answer: &Answer) -> bool {
    let within = crate::automata::canonical(
        &answer.language.nfa.over(&answer.problem.alphabet),
        answer.budget(),
    );
    within.is_ok_and(|dfa| dfa.states().all(|state| dfa.is_accepting(state)))
}

/// `mistake` is `None` where the language and the task are right.
pub(super) fn points(
    settings: &Settings,
    mistake: Option<Share>,
    broken_rules: usize,
) -> (Points, Option<String>) {
    let is_partial = settings.credit == Credit::Partial;
    if !is_partial && (mistake.is_some() || broken_rules == 0 || settings.rule_penalty.is_none()) {
        return (
            if mistake.is_none() && broken_rules == 0 {
                settings.points
            } else {
                Points::ZERO
            },
            None,
        );
    }
    let (share, mut reason) = match mistake {
        Some(Share { value, reason }) if value > BEST_WRONG_SHARE => (
            BEST_WRONG_SHARE,
            format!(
                "{reason}, which earns {}, the most for a wrong answer",
                percent(BEST_WRONG_SHARE)
            ),
        ),
        Some(Share { value, reason }) if value > 0.0 => {
            (value, format!("{reason}, which earns {}", percent(value)))
        }
        Some(Share { reason, .. }) => {
            return (
                Points::ZERO,
                Some(format!("{reason}, which earns nothing.")),
            );
        }
        None => (1.0, "The language is right".to_owned()),
    };
    let cost =
        (broken_rules as f64 * settings.rule_penalty.unwrap_or(DEFAULT_RULE_PENALTY)).min(1.0);
    if broken_rules > 0 {
        reason += &format!(
            "; breaking {} costs {} of the score",
            counted(broken_rules, "rule"),
            percent(cost)
        );
    }
    (
        settings.points.times(share * (1.0 - cost)),
        Some(reason + "."),
    )
}
