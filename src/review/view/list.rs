//! The part of the queue round the item that is shown.

use std::ops::Range;

use askama::Template;

use super::button::json;
use crate::class::{Gradebook, Item};
use crate::report::verdicts::range_of_scores;
use crate::review::listing::{Listing, heading, title};
use crate::review::position::Position;
use crate::text::escape::visible;

/// On each side. More would only slow each step.
const NEIGHBOURS: usize = 25;

#[derive(Template)]
#[template(config = "src/review/askama.toml", path = "list.html")]
pub(super) struct List {
    lines: Vec<Line>,
    /// How many items are left out at each end.
    before: usize,
    after: usize,
}

struct Line {
    /// Where its topic starts.
    heading: Option<&'static str>,
    title: String,
    score: String,
    is_done: bool,
    is_current: bool,
    position: String,
}

impl List {
    /// From the summary, it starts with the first item that is left.
    pub fn new(listing: &Listing, book: &Gradebook, at: &Position) -> Self {
        let items = &listing.items;
        let current = listing.place_of(&at.item);
        let middle = current
            .or(items.iter().position(|item| !item.is_done))
            .unwrap_or(0);
        let rows = rows(listing);
        let middle = rows.partition_point(|row| row.end <= middle);
        let start = middle.saturating_sub(NEIGHBOURS);
        let end = rows.len().min(start + 2 * NEIGHBOURS);
        let heading_of = |row: &Range<usize>| match listing.form_with(row.start) {
            Some(_) => "Student by student",
            None => heading(items[row.start].topic),
        };
        let line = |number: usize| {
            let row = &rows[number];
            let (first, left) = (
                &items[row.start],
                row.clone().filter(|&own| !items[own].is_done),
            );
            let (title, score) = match listing.form_with(row.start) {
                Some(_) => (
                    book.results[first.members()[0]].student.to_string(),
                    format!(
                        "{} of {} parts",
                        row.len() - left.clone().count(),
                        row.len()
                    ),
                ),
                None => (title(first, book), score_of(first, book)),
            };
            let starts_topic = number == start || heading_of(&rows[number - 1]) != heading_of(row);
            let next = left.clone().next();
            Line {
                heading: starts_topic.then(|| heading_of(row)),
                title,
                score,
                is_done: next.is_none(),
                is_current: current.is_some_and(|place| row.contains(&place)),
                position: json(&at.at(listing.keys[next.unwrap_or(row.start)].clone())),
            }
        };
        Self {
            lines: (start..end).map(line).collect(),
            before: start,
            after: rows.len() - end,
        }
    }
}

/// The places of the items that each line stands for: one, or all on a form.
fn rows(listing: &Listing) -> Vec<Range<usize>> {
    let row = |start: usize| {
        (start < listing.items.len()).then(|| listing.form_with(start).unwrap_or(start..start + 1))
    };
    std::iter::successors(row(0), |before| row(before.end)).collect()
}

/// It is empty until there is one.
pub(super) fn score_of(item: &Item, book: &Gradebook) -> String {
    let mut members = item.members().iter().map(|&member| &book.results[member]);
    if item.is_hand_part() {
        let score = members.find_map(|only| only.mark.hand_score());
        score.map(|points| points.to_string()).unwrap_or_default()
    } else if members.clone().any(|member| !member.is_open()) {
        range_of_scores(members)
    } else {
        String::new()
    }
}
