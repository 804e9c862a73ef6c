//! From a share and the broken rules to points, with the reason.

use crate::assignment::{Credit, Points, Settings};
use crate::exercises::Share;
use crate::text::phrase::counted;

const DEFAULT_RULE_PENALTY: f64 = 0.25;

pub(crate) struct Score {
    pub points: Points,
    /// `None` where it is all or nothing.
    pub reason: Option<String>,
}

/// As a reason gives it.
pub(crate) fn percent(share: f64) -> String {
    match 100.0 * share {
        tiny if tiny > 0.0 && tiny < 0.5 => "under 1%".to_owned(),
        percent => format!("{percent:.0}%"),
    }
}

/// The score of an answer. `mistake` is `None` where the language and the task are right.
/// An answer in words does not have a language.
pub(crate) fn points(
    settings: &Settings,
    mistake: Option<Share>,
    broken_rules: usize,
    has_language: bool,
) -> Score {
    let only_breaks_rules = mistake.is_none() && broken_rules > 0;
    let has_own_penalty = only_breaks_rules && settings.rule_penalty.is_some();
    if settings.credit == Credit::AllOrNothing && !has_own_penalty {
        let is_flawless = mistake.is_none() && broken_rules == 0;
        let points = if is_flawless {
            settings.points
        } else {
            Points::ZERO
        };
        return Score {
            points,
            reason: None,
        };
    }
    let Share { value, mut reason } = match mistake {
        Some(share) => with_what_it_earns(share),
        None if has_language => Share::new(1.0, "The language is right"),
        None => Share::new(1.0, "The answer is right"),
    };
    let penalty = settings.rule_penalty.unwrap_or(DEFAULT_RULE_PENALTY);
    let cost = (broken_rules as f64 * penalty).min(1.0);
    if broken_rules > 0 && value > 0.0 {
        let rules = counted(broken_rules, "rule");
        reason += &format!("; breaking {rules} costs {} of the score", percent(cost));
    }
    let exact = settings.points.times(value * (1.0 - cost));
    let mut points = exact;
    if let Some(step) = settings.step.filter(|_| exact < settings.points) {
        points = exact.rounded_down(step);
        if points < exact {
            reason += &format!("; {exact} is rounded down to a multiple of {step}");
        }
    }
    Score {
        points,
        reason: Some(reason + "."),
    }
}

/// Caps a wrong answer's share, and adds it to the reason.
fn with_what_it_earns(Share { value, reason }: Share) -> Share {
    let capped = value.clamp(0.0, Share::BEST_IF_WRONG);
    let earned = if value > capped {
        format!("{}, the most for a wrong answer", percent(capped))
    } else if value > 0.0 {
        percent(value)
    } else {
        "nothing".to_owned()
    };
    Share::new(capped, format!("{reason}, which earns {earned}"))
}
