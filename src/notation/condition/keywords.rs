//! The words that open a part, and what to say where another word stands.

use super::scan::COMPARING;
use crate::text::Message;
use crate::text::message;
use crate::text::phrase::{did_you_mean, quoted};

const OPENINGS: [&str; 11] = [
    "starts", "ends", "contains", "is", "length", "count", "value", "symbol", "every", "matches",
    "not",
];

/// Words of problem sheets, with how a condition says the same.
const OTHER_WORDS: [(&[&str], &str); 7] = [
    (&["begins", "begin", "prefix"], "starts with"),
    (&["suffix"], "ends with"),
    (&["has", "includes", "substring"], "contains"),
    (&["does", "doesn't", "no", "without"], "not contains"),
    (
        &["number", "even", "odd", "exactly", "at"],
        "count(0) is even",
    ),
    (&["size"], "length"),
    (&["each", "all"], "every"),
];

/// Whether a text that may also be an expression is meant as a condition, mistyped or not.
pub(crate) fn opens_like_a_condition(text: &str) -> bool {
    /// Shorter words are too near to the symbols of an expression.
    const LONG_ENOUGH_TO_MISTYPE: usize = 5;
    let text = text.trim_start_matches(|c: char| c == '(' || c.is_whitespace());
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let word = &text[..text.len() - rest.len()];
    let is_opening = OPENINGS
        .iter()
        .any(|known| known.eq_ignore_ascii_case(word));
    let is_mistyped =
        word.len() >= LONG_ENOUGH_TO_MISTYPE && did_you_mean(word, OPENINGS).is_some();
    let goes_on =
        rest.starts_with(|c: char| c.is_whitespace() || c == '(' || COMPARING.contains(c));
    (is_opening || is_mistyped) && goes_on
}

/// The help for a word that opens no part.
pub(super) fn instead_of_opening(typed: &str) -> Message {
    let lower_case = typed.to_lowercase();
    let mut others = OTHER_WORDS.iter();
    if let Some((_, usual)) = others.find(|(words, _)| words.contains(&lower_case.as_str())) {
        return message!("did you mean {}?", quoted(usual));
    }
    did_you_mean(typed, OPENINGS).unwrap_or_else(|| {
        let openings = Message::joined(OPENINGS.map(quoted), ", ");
        message!("each part opens with one of {}", openings)
    })
}
