//! Partial credit. `docs/grading.md` has the formula and a worked example.

use crate::assignment::{Credit, Points, Settings};
use crate::automata::{Budget, Dfa, Product, canonical, error_rates, reachable};
use crate::exercises::{Automaton, Question, Share};
use crate::text::phrase::counted;

const DEFAULT_RULE_PENALTY: f64 = 0.25;
const LONGEST_WORDS: usize = 64;

pub(super) struct Score {
    pub points: Points,
    /// `None` where it is all or nothing.
    pub reason: Option<String>,
}

fn percent(share: f64) -> String {
    match 100.0 * share {
        tiny if tiny > 0.0 && tiny < 0.5 => "under 1%".to_owned(),
        percent => format!("{percent:.0}%"),
    }
}

/// The better of the two measures. `edits` is the length of a repair
/// among the reachable states.
pub(super) fn of_wrong_language(
    answer: &Automaton,
    question: &Question,
    product: Option<&Product>,
    edits: Option<usize>,
    budget: Budget,
) -> Share {
    let own = answer.language.canonical.as_ref();
    let target = question.minimal_dfa();
    let (Some(own), Some(target), Some(product)) = (own, target, product) else {
        return Share::new(
            0.0,
            "The answer is wrong, and too large to measure for partial credit",
        );
    };
    if own.live_state_count() == 0 {
        return Share::new(0.0, "It accepts nothing");
    }
    if accepts_everything(answer, question, budget) {
        return Share::new(0.0, "It accepts everything");
    }
    let by_words = by_words(product, target, budget);
    match edits.map(|edits| by_edits(edits, answer, target)) {
        Some(by_edits) if by_edits.value >= by_words.value => by_edits,
        _ => by_words,
    }
}

/// Every word over the problem's alphabet, whatever it does with other symbols.
fn accepts_everything(answer: &Automaton, question: &Question, budget: Budget) -> bool {
    let within = canonical(&answer.language.nfa.over(&question.alphabet), budget);
    within.is_ok_and(|dfa| dfa.states().all(|state| dfa.is_accepting(state)))
}

/// How many of the short words it gets right.
fn by_words(product: &Product, target: &Dfa, budget: Budget) -> Share {
    let size = target.state_count();
    let longest = (2 * size).min(LONGEST_WORDS.max(size));
    let Ok(rates) = error_rates(product, target.alphabet(), longest, budget) else {
        return Share::new(0.0, "The answer is wrong, and too large to count its words");
    };
    let how = if rates.missed + rates.extra == 0.0 {
        "it gets every word over the problem's alphabet right".to_owned()
    } else {
        format!(
            "it rejects {} of the right words and accepts {} of the others",
            percent(rates.missed),
            percent(rates.extra)
        )
    };
    let share = (1.0 - rates.missed - rates.extra).max(0.0);
    Share::new(share, format!("Up to length {longest}, {how}"))
}

/// How few edits it needs for its size. Padding the machine must
/// not make an edit cheaper.
fn by_edits(edits: usize, answer: &Automaton, target: &Dfa) -> Share {
    let reached = reachable(&answer.machine.nfa);
    let own_size = reached.into_iter().filter(|&is_reached| is_reached).count();
    let size = own_size.min(target.state_count());
    let measured = if size == own_size {
        "in a machine of"
    } else {
        "where a right DFA takes"
    };
    let reason = format!(
        "It needs {} {measured} {}",
        counted(edits, "edit"),
        counted(size, "state")
    );
    Share::new(1.0 - edits as f64 / (size + 1) as f64, reason)
}

/// The score of an answer. `mistake` is `None` where the language and the task are right.
pub(super) fn points(settings: &Settings, mistake: Option<Share>, broken_rules: usize) -> Score {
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
        None => Share::new(1.0, "The language is right"),
    };
    let penalty = settings.rule_penalty.unwrap_or(DEFAULT_RULE_PENALTY);
    let cost = (broken_rules as f64 * penalty).min(1.0);
    if broken_rules > 0 && value > 0.0 {
        let rules = counted(broken_rules, "rule");
        reason += &format!("; breaking {rules} costs {} of the score", percent(cost));
    }
    Score {
        points: settings.points.times(value * (1.0 - cost)),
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
