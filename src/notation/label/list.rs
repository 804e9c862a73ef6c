//! Labels that list several things, and ranges such as `0--3` among them.

use super::means_start;
use crate::automata::Symbol;
use crate::notation::Conventions;
use crate::notation::sets::between;
use crate::notation::signs::has_arrow;
use crate::notation::signs::{Meaning, always_means};
use crate::notation::symbols::range;

const OPENING: [char; 5] = ['(', '[', '{', '<', '⟨'];
const CLOSING: [char; 5] = [')', ']', '}', '>', '⟩'];

/// Whether a symbol stays itself when a label lists it with others.
pub(crate) fn fits_in_a_list(symbol: &str) -> bool {
    let has_bracket =
        symbol.contains(['[', ']', '{', '}']) || symbol.len() > 1 && symbol.contains(OPENING);
    !has_bracket && !symbol.contains(',') && !has_arrow(symbol) && !means_start(symbol)
}

/// What stands between the commas that are outside brackets, trimmed. A bracket that is
/// a part by itself, or is never closed, is only a character.
pub(super) fn split_at_commas(text: &str) -> Vec<&str> {
    let last_closing = CLOSING.map(|closing| text.rfind(closing));
    let mut parts = Vec::new();
    let mut open = Vec::new();
    let mut start = 0;
    for (at, c) in text.char_indices() {
        if let Some(kind) = OPENING.iter().position(|&opening| opening == c) {
            let stands_alone = text[at + c.len_utf8()..].trim_start().starts_with(',');
            if !stands_alone && Some(at) < last_closing[kind] {
                open.push(CLOSING[kind]);
            }
        } else if open.last() == Some(&c) {
            open.pop();
        } else if c == ',' && open.is_empty() {
            parts.push(text[start..at].trim());
            start = at + 1;
        }
    }
    parts.push(text[start..].trim());
    parts
}

/// The members of `a, b` or `{a, b}`. `None` if it is no list; a comma alone is a symbol.
pub(super) fn members(text: &str) -> Option<Vec<&str>> {
    let in_braces = || text.strip_prefix("\\{")?.strip_suffix("\\}");
    let inside = between(text, '{', '}')
        .or(between(text, '[', ']'))
        .or_else(in_braces);
    let is_plain =
        |inside: &&str| !inside.contains(['[', ']', '{', '}']) && !inside.starts_with('^');
    let mut members = split_at_commas(inside.filter(is_plain).unwrap_or(text));
    let is_list = members.len() > 1;
    members.retain(|member| !member.is_empty());
    (is_list && !members.is_empty()).then_some(members)
}

/// Whether a member of a list stands for those that are left out.
pub(super) fn is_ellipsis(text: &str) -> bool {
    let is_full_stops = text.len() > 1 && text.chars().all(|c| c == '.' || c == ' ');
    is_full_stops || always_means(text, Meaning::Ellipsis)
}

/// Whether a list has all its members written out, with no dots and no formula.
pub(crate) fn is_plain_list(members: &[&str]) -> bool {
    let is_formula =
        |member: &str| member.len() > 1 && member.contains(['|', ':', '×', '∈', '∪', '^']);
    !members
        .iter()
        .any(|member| is_ellipsis(member) || is_formula(member))
}

/// The symbols of `0--3` or `a…z`. With a hyphen it takes an alphabet that has both ends.
pub(super) fn dashed_range(text: &str, conventions: Conventions) -> Option<Vec<Symbol>> {
    let first_end = text.find(|c: char| !c.is_alphanumeric())?;
    let before_last = text.trim_end_matches(char::is_alphanumeric);
    let (first, last) = (&text[..first_end], &text[before_last.len()..]);
    let dash = before_last.get(first_end..)?.trim();
    let has_ends = conventions.has_symbol(first) && conventions.has_symbol(last);
    let is_dash = match dash {
        "-" | "−" => has_ends,
        "--" | "–" | "—" => {
            has_ends || conventions.sigma().is_none() && !conventions.is_jflap()
        }
        _ => is_ellipsis(dash) && (has_ends || !conventions.is_jflap()),
    };
    let dash_is_symbol = dash.contains(|c| conventions.has_character(c));
    range(first, last).filter(|_| is_dash && !dash_is_symbol)
}
