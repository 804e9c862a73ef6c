//! Which of a problem's candidates counts: the likeliest answer, and of those the latest.
//!
//! The reference only shows when a person must choose, because that one loses points and
//! another may not.

use std::cmp::Reverse;

use super::candidate::Candidate;
use super::homework::Homework;
use super::likeness::Likeness;
use super::sorting::SetAside;
use super::trying::{Tried, Trier};
use super::{Cause, Outcome, Verdict};
use crate::text::file_name::is_scan;
use crate::text::{Code, Finding, Message, message};

/// So that a heap of files cannot hold up the class, or be a heap of guesses.
const MOST_TRIED: usize = 24;
const MOST_ANSWERS: usize = 8;
/// With more lesser files that read, to say that one is right would be to sift guesses.
const MOST_DRAFTS: usize = 2;
const ADVICE: &str = "keep one file for each problem";

/// The candidate that counts, and the others with their reasons. `None` if there is none.
pub(super) fn choose<'a>(
    mut candidates: Vec<Candidate<'a>>,
    trier: &Trier,
    documents: &mut [Homework<'a>],
    set_aside: &mut Vec<SetAside<'a>>,
) -> Option<Tried<'a>> {
    let id = trier.grader.matcher.id(trier.number);
    candidates.sort_by_key(|Candidate { file, .. }| (Reverse(file.attempt), is_scan(file.name())));
    let mut tried: Vec<Tried> = Vec::new();
    let mut is_any_untried = false;
    for candidate in candidates {
        let replaces_it = |later: &Tried| {
            later.likeness >= Likeness::Broken
                && later.candidate.file.attempt > candidate.file.attempt
        };
        let (cause, reason) = if tried.iter().any(replaces_it) {
            (
                Cause::EarlierAttempt,
                message!("a later attempt answers {}", id),
            )
        } else if tried.len() == MOST_TRIED {
            is_any_untried |= !is_scan(candidate.file.name());
            (
                Cause::OtherFile,
                message!("too many files are named for {}", id),
            )
        } else {
            tried.push(trier.try_out(candidate, documents));
            continue;
        };
        set_aside.push(SetAside::new(candidate, cause, reason));
    }

    let rank = |tried: &Tried| (tried.likeness, tried.candidate.file.attempt);
    let best = tried.iter().map(rank).max()?;
    let (likeliest, rivals): (Vec<_>, Vec<_>) =
        tried.into_iter().partition(|tried| rank(tried) == best);
    let mut chosen = settle(likeliest, trier, set_aside)?;
    let drafts = rivals
        .iter()
        .filter(|rival| rival.likeness.may_read() && rival.outcome.fingerprint.is_some());
    let is_a_heap = is_any_untried || drafts.count() > MOST_DRAFTS;
    if let Some(rival) = rivals.iter().find(|rival| casts_doubt(rival, &chosen)) {
        let why = several_files(
            "another file may be the answer",
            [&chosen.outcome, &rival.outcome],
        );
        chosen.outcome.leave_open(why);
    } else if is_a_heap && chosen.outcome.loses_points() {
        let message = "too many files are named for this problem";
        let why = Finding::error(Code::SeveralFiles, message).help(ADVICE);
        chosen.outcome.leave_open(why.secret());
    }
    set_aside.extend(rivals.iter().map(|rival| passed_over(rival, &chosen)));
    Some(chosen)
}

/// Several that are equally likely count as one if they agree.
fn settle<'a>(
    mut likeliest: Vec<Tried<'a>>,
    trier: &Trier,
    set_aside: &mut Vec<SetAside<'a>>,
) -> Option<Tried<'a>> {
    let outcomes = likeliest.iter().map(|tried| &tried.outcome);
    let doubt = why_unsettled(&likeliest).map(|why| several_files(why, outcomes));
    if doubt.is_none() {
        let is_settled = |outcome: &Outcome| outcome.verdict != Verdict::Undecided;
        likeliest
            .sort_by_key(|Tried { outcome, .. }| (is_settled(outcome), Reverse(outcome.score)));
    }
    let mut likeliest = likeliest.into_iter();
    let mut best = likeliest.next()?;
    if let Some(doubt) = doubt {
        best.outcome = trier.blank(best.candidate.file).with(doubt);
    }
    for twin in likeliest {
        set_aside.push(passed_over(&twin, &best));
        best.outcome.remarks_on_text = None;
    }
    Some(best)
}

fn why_unsettled(likeliest: &[Tried]) -> Option<&'static str> {
    let (first, others) = likeliest.split_first()?;
    let Outcome {
        verdict,
        fingerprint,
        ..
    } = &first.outcome;
    let agrees = |Tried { outcome: other, .. }: &Tried| {
        let has_same_language = fingerprint.is_some() && *fingerprint == other.fingerprint;
        *verdict == other.verdict && (*verdict != Verdict::Wrong || has_same_language)
    };
    if others.is_empty() || !first.likeness.may_read() {
        None
    } else if others.len() >= MOST_ANSWERS {
        Some("too many files answer this problem")
    } else if !others.iter().all(agrees) {
        Some("several files answer this problem, and they disagree")
    } else if *verdict == Verdict::Undecided {
        Some("several files may answer this problem")
    } else {
        None
    }
}

/// Whether a less likely file might earn the points that the chosen one loses.
fn casts_doubt(rival: &Tried, chosen: &Tried) -> bool {
    let is_later = rival.candidate.file.attempt > chosen.candidate.file.attempt;
    let may_be_right = match (rival.outcome.verdict, rival.likeness) {
        (Verdict::Correct, _) => true,
        // Beside a machine, a picture is most likely a picture of it.
        (Verdict::Undecided, Likeness::ForAPerson) => {
            is_later || chosen.likeness < Likeness::Answer
        }
        (Verdict::Undecided, likeness) => likeness > Likeness::ForAPerson,
        _ => rival.outcome.score > chosen.outcome.score && rival.likeness >= Likeness::Mention,
    };
    chosen.outcome.loses_points() && may_be_right
}

/// The reason says nothing of whether the file is right, since students see it.
fn passed_over<'a>(rival: &Tried<'a>, chosen: &Tried) -> SetAside<'a> {
    let (file, problem) = (&chosen.candidate.file.path, &chosen.outcome.problem);
    let in_its_place = |what: &str| message!("{}, and {} stands for {}", what, file, problem);
    let reason = match rival.likeness {
        Likeness::Other => in_its_place("it is no answer"),
        Likeness::Note => in_its_place("it is taken for a note"),
        Likeness::ForAPerson => in_its_place("only a person can read it"),
        Likeness::Mention => in_its_place("it may be only a note or a draft"),
        Likeness::Broken | Likeness::Unclear => in_its_place("it cannot be read"),
        Likeness::Answer => message!("{} answers {} too", file, problem),
    };
    SetAside::new(rival.candidate, Cause::OtherFile, reason)
}

fn several_files<'o>(why: &str, outcomes: impl IntoIterator<Item = &'o Outcome>) -> Finding {
    let with_verdict = |outcome: &Outcome| {
        let whereabouts = outcome.whereabouts().unwrap_or_default();
        message!("{} ({})", whereabouts, outcome.verdict.name())
    };
    let files = Message::joined(outcomes.into_iter().map(with_verdict), ", ");
    Finding::error(Code::SeveralFiles, message!("{}: {}", why, files))
        .help(ADVICE)
        .secret()
}
