//! What a wrong language earns: the best of four measures. `docs/reference/grading.md` has the
//! formulas and a worked example.
//!
//! Padding must gain nothing. So two or more edits are counted without ε-loops and without whatever
//! no accepted word passes through. Duplicate states are merged too, except in a DFA with no more
//! useful states than it needs, where a mistake has likely made them alike. An edit that only chooses
//! among several machines in one file does not count.

use super::repair::Repairs;
use super::score::percent;
use crate::automata::{
    Budget, Dfa, Product, Spent, canonical_over, complement, difference, useful, word_count,
};
use crate::exercises::{Automaton, Fraction, Judgement, Misjudged, Question, Reference, Share};
use crate::notation::condition::Change;
use crate::text::phrase::counted;

/// The most for infinitely many wrong words that no single edit mends. Leaving out one of two
/// conditions is such a mistake, however rare the words that show it.
const BEST_IF_MISUNDERSTOOD: f64 = 0.6;
/// The most for one edit, two, three and four.
const BEST_BY_EDITS: [f64; 4] = [1.0, BEST_IF_MISUNDERSTOOD, 0.5, 0.4];
/// The same for an expression, in which one edit can add a whole condition.
const BEST_BY_MENDING: [f64; 2] = [BEST_IF_MISUNDERSTOOD, 0.3];
const SHARE_OF_NEAR_MISS: f64 = 0.5;
/// What each wrong word costs after the first.
const COST_OF_A_WORD: f64 = 0.02;
/// Larger counts are given as a percentage.
const MOST_WORDS_SHOWN: f64 = 1e5;
const ASIDE: &str = "without its unreachable, dead and duplicate states";

/// The repairs must have been searched for. `near_miss` is the one change of the question's
/// condition that gives the answer's language.
pub(super) fn of_wrong_language(
    answer: &Automaton,
    question: &Question,
    judgement: &Judgement,
    repairs: &Repairs,
    near_miss: Option<Change>,
    budget: Budget,
) -> Share {
    let (Some(product), Some(minimal)) = (judgement.product(), question.minimal_dfa()) else {
        return too_large();
    };
    let size = minimal.state_count();
    let reference = &question.interpretations()[judgement.interpretation];
    if let Some(words) = everything_or_nothing(answer, question, budget) {
        return match repairs.counted {
            Some(1) => by_edits(1, repairs, size),
            _ if question.ignored.is_some() => {
                Share::new(0.0, format!("Of the words that count, it accepts {words}"))
            }
            _ => Share::new(0.0, format!("It accepts {words}")),
        };
    }
    let by_short_words = by_short_words(product, reference, budget).unwrap_or_else(|_| too_large());
    let others = [
        near_miss.map(by_near_miss),
        by_wrong_words(product, reference),
        repairs.counted.map(|edits| by_edits(edits, repairs, size)),
        by_mending(answer, repairs, size),
    ];
    let others = others
        .into_iter()
        .flatten()
        .filter(|share| share.value > 0.0);
    let mut best = others.fold(by_short_words, Share::greater);
    best.reason
        .insert_str(0, &why_repair_does_not_count(repairs, best.value, size));
    best
}

/// Empty unless the repair that is shown would seem to earn more than the answer does.
fn why_repair_does_not_count(repairs: &Repairs, earned: f64, size: usize) -> String {
    let is_by_edits = repairs
        .counted
        .is_some_and(|edits| share_of(edits, size) >= earned && earned > 0.0);
    match repairs.shown_length() {
        Some(1) if repairs.counted != Some(1) => {
            "One edit would mend it, but only by choosing among several machines in the file. "
                .to_owned()
        }
        Some(shown) if !is_by_edits && share_of(shown, size) > earned => {
            format!("A repair of {shown} edits does not count, as edits are counted {ASIDE}. ")
        }
        _ => String::new(),
    }
}

fn too_large() -> Share {
    Share::new(
        0.0,
        "The answer is wrong, and too large to measure for partial credit",
    )
}

/// Of the words that count. Everything is every word over the problem's alphabet.
fn everything_or_nothing(
    answer: &Automaton,
    question: &Question,
    budget: Budget,
) -> Option<&'static str> {
    let has_no_word = |words: &Dfa| match &question.ignored {
        Some(ignored) => {
            difference(words, ignored, budget).is_ok_and(|rest| rest.accepts_nothing())
        }
        None => words.accepts_nothing(),
    };
    let own = answer.language.canonical.as_ref()?;
    if has_no_word(own) {
        return Some("nothing");
    }
    let within = canonical_over(own, &question.alphabet, budget).ok()?;
    has_no_word(&complement(within.into_owned())).then_some("everything")
}

/// For a transducer, which earns something only if one edit mends it. `size` is the number of
/// states of the reference's minimal form.
pub(super) fn of_wrong_output(is_one_edit_away: bool, size: usize) -> Share {
    match is_one_edit_away {
        true => Share::new(share_of(1, size), "It needs 1 edit"),
        false => Share::new(0.0, "No single edit gives it the right outputs"),
    }
}

/// An edit costs less in a larger problem. `size` is that of its minimal DFA.
fn share_of(edits: usize, size: usize) -> f64 {
    let share = 1.0 - edits as f64 / (size + 1) as f64;
    share.min(BEST_BY_EDITS[edits - 1])
}

fn by_edits(edits: usize, repairs: &Repairs, size: usize) -> Share {
    let number = counted(edits, "edit");
    let reason = match repairs.shown_length() {
        Some(shown) if shown == edits => format!("It needs {number}"),
        Some(shown @ 2..) => format!(
            "Its repair has {}, but {edits} are counted {ASIDE}",
            counted(shown, "edit")
        ),
        _ => format!("It needs up to {number} {ASIDE}"),
    };
    with_cost_of_edits(reason, edits, size, BEST_BY_EDITS[edits - 1])
}

/// What an edit costs is said only where that, and not the `best`, sets the share.
fn with_cost_of_edits(mut reason: String, edits: usize, size: usize, best: f64) -> Share {
    let share = share_of(edits, size).min(best);
    if share < best.min(Share::BEST_IF_WRONG) {
        let states = counted(size, "state");
        reason += &format!(
            ". The minimal DFA has {states}, so an edit costs 1/{}",
            size + 1
        );
    }
    Share::new(share, reason)
}

/// Parts that match nothing could hide guesses, and rule this measure out.
fn by_mending(answer: &Automaton, repairs: &Repairs, size: usize) -> Option<Share> {
    let edits = repairs.mended.as_ref()?.changes.len();
    if useful(&answer.machine.nfa).contains(&false) {
        return None;
    }
    let reason = format!("It needs {}", counted(edits, "edit"));
    Some(with_cost_of_edits(
        reason,
        edits,
        size,
        BEST_BY_MENDING[edits - 1],
    ))
}

fn by_near_miss(change: Change) -> Share {
    let reason = format!(
        "It is right for the question with one {} changed",
        change.name()
    );
    Share::new(SHARE_OF_NEAR_MISS, reason)
}

/// For an answer that is wrong on finitely many words.
fn by_wrong_words(product: &Product, reference: &Reference) -> Option<Share> {
    let wrong = word_count(&product.dfa);
    let share = Share::BEST_IF_WRONG - COST_OF_A_WORD * (wrong - 1.0);
    if share <= 0.0 {
        return None;
    }
    let reason = format!("It is wrong on {}", counted(wrong as usize, "word"));
    let right = word_count(reference.counted().canonical.as_ref()?);
    let of_the_language = 1.0 - wrong / right;
    Some(if of_the_language < share {
        Share::new(
            of_the_language,
            format!("{reason}, and the language has only {right}"),
        )
    } else if wrong > 1.0 {
        let (first, other) = (percent(1.0 - Share::BEST_IF_WRONG), percent(COST_OF_A_WORD));
        Share::new(
            share,
            format!("{reason} only. The first costs {first} and each other {other}"),
        )
    } else {
        Share::new(share, format!("{reason} only"))
    })
}

/// For any answer. Each verdict weighs the same, however rare it is.
fn by_short_words(
    product: &Product,
    reference: &Reference,
    budget: Budget,
) -> Result<Share, Spent> {
    let Misjudged {
        longest,
        rejected,
        accepted,
    } = reference.misjudged(product, budget)?;
    let share = BEST_IF_MISUNDERSTOOD * (1.0 - rejected.value() - accepted.value()).max(0.0);
    let mut faults = Vec::new();
    let mut sum = format!("{} × (1", percent(BEST_IF_MISUNDERSTOOD));
    for (verb, Fraction { some, all }, due) in [
        ("rejects", rejected, "accept"),
        ("accepts", accepted, "reject"),
    ] {
        if some > 0.0 && all <= MOST_WORDS_SHOWN {
            faults.push(format!(
                "{verb} {some} of the {all} words that it should {due}"
            ));
            sum += &format!(" − {some}/{all}");
        } else if some > 0.0 {
            let part = percent(some / all);
            faults.push(format!("{verb} {part} of the words that it should {due}"));
            sum += &format!(" − {}", part.replace("under 1%", "0"));
        }
    }
    let reason = if faults.is_empty() {
        format!("It is wrong on many words, but on none over the alphabet up to length {longest}")
    } else {
        format!(
            "Up to length {longest}, it {}: {sum})",
            faults.join(", and ")
        )
    };
    Ok(Share::new(share, reason))
}
