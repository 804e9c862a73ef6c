//! The part of the queue round the item that is shown.

use askama::Template;

use super::button::json;
use crate::class::Gradebook;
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
        let start = middle.saturating_sub(NEIGHBOURS);
        let end = items.len().min(start + 2 * NEIGHBOURS);
        let line = |place: usize| {
            let item = &items[place];
            let starts_topic = place == start || items[place - 1].topic != item.topic;
            let members = item.members().iter().map(|&member| &book.results[member]);
            let has_score = members.clone().any(|member| !member.is_open());
            Line {
                heading: starts_topic.then(|| heading(item.topic)),
                title: title(item, book),
                score: if has_score {
                    range_of_scores(members)
                } else {
                    String::new()
                },
                is_done: item.is_done,
                is_current: current == Some(place),
                position: json(&at.at(listing.keys[place].clone())),
            }
        };
        Self {
            lines: (start..end).map(line).collect(),
            before: start,
            after: items.len() - end,
        }
    }
}
