//! Sets as people write them, whether of states or of symbols.

use super::signs::is_empty_set;

/// Whether a text is one of the ways to write the empty set, or that there is no move.
pub(crate) fn is_nothing(text: &str) -> bool {
    const BLANKS: [&str; 8] = ["", "{}", "{ }", "[]", "-", "--", "–", "—"];
    let text = text.trim();
    BLANKS.contains(&text) || is_empty_set(text)
}

/// What stands between `open` at the start of a text and `close` at its end.
pub(crate) fn between(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

/// The members of `{q0, q1}`, `[q0 q1]` or `q0,q1`. Any other text
/// is its own only member.
pub(crate) fn members(text: &str) -> Vec<&str> {
    let text = text.trim();
    let inside = between(text, '{', '}')
        .or(between(text, '[', ']'))
        .or(between(text, '(', ')'))
        .unwrap_or(text);
    let separator = if inside.contains(',') { ',' } else { ' ' };
    let members = inside.split(separator).map(str::trim);
    members.filter(|member| !is_nothing(member)).collect()
}

/// The same in order, so that two spellings of a set are equal.
pub(crate) fn sorted_members(text: &str) -> Vec<&str> {
    let mut members = members(text);
    members.sort_unstable();
    members
}
