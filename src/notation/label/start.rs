//! The words that people put on the arrow to the start state.

const START_WORDS: [&str; 5] = ["start", "init", "initial", "begin", "entry"];

/// Whether this text, at the tail of an arrow or on it, only says that the
/// arrow marks the start.
pub(crate) fn means_start(text: &str) -> bool {
    let word = text
        .trim_matches(|c: char| !c.is_alphabetic())
        .to_lowercase();
    text.trim().is_empty() || START_WORDS.contains(&word.as_str())
}
