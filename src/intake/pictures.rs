//! Which problem each picture of a LaTeX file answers.

use super::matching::{Match, Strength};
use super::sorting::only;
use super::{File, Matcher};
use crate::formats::tikz::{self, Picture};
use crate::formats::{Limits, decode};

type Assigned = ((usize, usize), Result<usize, String>);

/// Each picture's number and line, and its problem. `None` if the file goes by its name alone.
pub(super) fn assign(
    file: &File,
    by_name: Option<usize>,
    matcher: &Matcher,
    limits: &Limits,
) -> Option<Vec<Assigned>> {
    let text = decode::decode(file.bytes(limits).ok()?, limits).ok()?.text;
    let pictures = tikz::pictures(&text);
    let is_plain = matches!(&pictures[..], [only] if only.marker.is_none() && by_name.is_some());
    if is_plain || pictures.is_empty() {
        return None;
    }
    let assigned = |(number, picture): (usize, &Picture)| {
        (
            (number, picture.line),
            problem_of(picture, by_name, matcher),
        )
    };
    Some(pictures.iter().enumerate().map(assigned).collect())
}

fn problem_of(
    picture: &Picture,
    by_name: Option<usize>,
    matcher: &Matcher,
) -> Result<usize, String> {
    if let Some(marker) = &picture.marker {
        return only(&matcher.in_text(marker), "its `% nerode:` comment", matcher);
    }
    // In prose a number names a problem only where it comes first: "2. Parity", but not "With 2 zeros".
    let in_prose = |text: &str| -> Vec<Match> {
        let leads = |found: &Match| !text[..found.span.start].contains(char::is_alphanumeric);
        matcher
            .in_text(text)
            .into_iter()
            .filter(|found| found.strength > Strength::Number || leads(found))
            .collect()
    };
    let by_labels = picture
        .labels
        .iter()
        .map(|label| in_prose(label))
        .find(|found| !found.is_empty());
    // "(a)" names a problem only together with the heading above it.
    let from_innermost = (0..picture.headings.len())
        .rev()
        .map(|first| picture.headings[first..].join(" "));
    let found: Vec<_> = from_innermost
        .map(|headings| in_prose(&headings))
        .filter(|found| !found.is_empty())
        .collect();
    // "Problem 2" above counts for more than "1." below it.
    let is_named = picture
        .headings
        .iter()
        .any(|heading| heading.starts_with("problem"));
    let by_headings = found
        .iter()
        .find(|found| found[0].strength > Strength::Number)
        .or(found.first().filter(|_| !is_named))
        .cloned();
    let advice = |reason: String| {
        format!(
            "{reason}; a comment such as `% nerode: {}` above it settles that",
            matcher.id(0)
        )
    };
    match (by_labels, by_headings) {
        (Some(a), Some(b)) if a[0].problem != b[0].problem => Err(advice(
            "its label and its heading name different problems".to_owned(),
        )),
        (Some(found), _) | (_, Some(found)) => {
            only(&found, "its heading or label", matcher).map_err(advice)
        }
        (None, None) => by_name
            .ok_or_else(|| advice("no heading or label says which problem it answers".to_owned())),
    }
}
