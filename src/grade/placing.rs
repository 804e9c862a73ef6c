//! Which problem a piece of a document answers.

use crate::assignment::matcher::{Match, Matcher, Strength};
use crate::documents::wording::MARKER;
use crate::text::phrase::listed;
use crate::text::{Headings, Message, message};

/// The one problem that `what` names, or why there is none.
pub(super) fn only_problem(
    matches: &[Match],
    what: impl Into<Message>,
    matcher: &Matcher,
) -> Result<usize, Message> {
    let what = what.into();
    match matches {
        [only] => Ok(only.problem),
        [] => Err(message!("{} matches no problem", what)),
        several => {
            let ids = several.iter().map(|found| matcher.id(found.problem));
            Err(message!("{} matches {}", what, listed(ids)))
        }
    }
}

/// By its marker, else by its label and headings, else by the name of its file.
pub(super) fn problem_of(
    headings: &Headings,
    by_name: Option<usize>,
    matcher: &Matcher,
) -> Result<usize, Message> {
    if let Some(marker) = &headings.marker {
        let comment = message!("its `{}` comment", MARKER);
        return only_problem(&matcher.in_text(marker), comment, matcher);
    }
    let by_label = headings
        .labels
        .iter()
        .find_map(|label| in_prose(label, matcher));
    let placed = match (by_label, by_titles(headings, matcher)) {
        (Some(a), Some(b)) if a[0].problem != b[0].problem => {
            Err("its label and its heading name different problems".into())
        }
        (Some(found), _) | (_, Some(found)) => {
            only_problem(&found, "its heading or label", matcher)
        }
        (None, None) => by_name.ok_or("no heading or label says which problem it answers".into()),
    };
    placed.map_err(|why| {
        message!(
            "{}; a comment such as `{} {}` above it settles that",
            why,
            MARKER,
            matcher.id(0)
        )
    })
}

/// In prose a number names a problem only where it comes first: "2. Parity", but not
/// "With 2 zeros". `None` rather than an empty list.
fn in_prose(text: &str, matcher: &Matcher) -> Option<Vec<Match>> {
    let comes_first = |found: &Match| !text[..found.span.start].contains(char::is_alphanumeric);
    let mut matches = matcher.in_text(text);
    matches.retain(|found| found.strength > Strength::Number || comes_first(found));
    (!matches.is_empty()).then_some(matches)
}

fn by_titles(headings: &Headings, matcher: &Matcher) -> Option<Vec<Match>> {
    let titles = &headings.titles;
    let mut by_number = None;
    // "(a)" names a problem only together with the heading above it.
    for outermost in (0..titles.len()).rev() {
        match in_prose(&titles[outermost..].join(" "), matcher) {
            Some(found) if found[0].strength > Strength::Number => return Some(found),
            found => by_number = by_number.or(found),
        }
    }
    // "Problem 2" above counts for more than "1." below it.
    if headings.is_under_problem {
        None
    } else {
        by_number
    }
}
