//! One word for each Myhill–Nerode class. The classes are the states of the canonical form.

use crate::assignment::{Feedback, Problem};
use crate::automata::{Dfa, Word, access_words};
use crate::formats::{Diagnostic, Limits, decode, phrase, words};
use crate::grade::score::{self, Share};
use crate::grade::{Finding, Outcome, Verdict};

pub(in crate::grade) fn grade(
    mut outcome: Outcome,
    bytes: Vec<u8>,
    problem: &Problem,
    limits: &Limits,
) -> Outcome {
    let Some(dfa) = problem
        .reference()
        .and_then(|reference| reference.language.canonical.as_ref())
    else {
        return outcome;
    };
    let read = decode::decode(bytes, limits).and_then(|decoded| {
        let text = decode::straighten_quotes(decoded.text);
        Ok((words::read_list(&text, &problem.alphabet, limits)?, text))
    });
    let (listed, text) = match read {
        Ok(read) => read,
        Err(error) => {
            return Outcome {
                verdict: Verdict::Invalid,
                ..outcome
            }
            .with(error);
        }
    };
    let mut chosen: Vec<Option<&Word>> = vec![None; dfa.state_count()];
    let mut twice = None;
    for (word, offset) in &listed {
        if let Some(earlier) =
            chosen[dfa.state_after(word).unwrap_or(Dfa::START).index()].replace(word)
        {
            twice.get_or_insert_with(|| {
                let message = format!(
                    "{} and {} are in one class: no suffix tells them apart",
                    phrase::word(earlier),
                    phrase::word(word)
                );
                finding(
                    "same-class",
                    "two of the words are in one class",
                    Diagnostic::error("same-class", message).at(&text, *offset),
                )
            });
        }
    }
    let missing = dfa
        .states()
        .find(|state| chosen[state.index()].is_none())
        .map(|state| {
            let message = format!(
                "a class is missing: that of {}",
                phrase::word(&access_words(dfa)(state))
            );
            finding(
                "missing-class",
                "a class is missing",
                Diagnostic::error("missing-class", message),
            )
        });
    outcome.diagnostics.extend(twice.into_iter().chain(missing));
    let found = chosen.iter().flatten().count();
    let reason = format!(
        "It hits {} with {}",
        phrase::counted(found, "class"),
        phrase::counted(listed.len(), "word")
    );
    let mistake = (!outcome.diagnostics.is_empty())
        .then(|| Share::new(found as f64 / listed.len().max(chosen.len()) as f64, reason));
    outcome.verdict = if mistake.is_some() {
        Verdict::Wrong
    } else {
        Verdict::Correct
    };
    (outcome.score, outcome.score_reason) = score::points(&problem.settings, mistake, 0);
    outcome
}

fn finding(code: &'static str, vague: &str, exact: Diagnostic) -> Finding {
    Finding::from(Diagnostic::error(code, vague)).sharpened(Feedback::Counterexample, exact)
}
