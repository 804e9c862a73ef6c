//! All the parts of one student's work that are marked together, with the points so far.

use std::ops::Range;

use askama::Template;

use super::button::json;
use super::list::score_of;
use crate::class::Gradebook;
use crate::review::listing::Listing;
use crate::review::position::Position;
use crate::text::escape::visible;

#[derive(Template)]
#[template(config = "src/review/askama.toml", path = "form.html")]
pub(super) struct Form<'a> {
    student: &'a str,
    parts: Vec<Part<'a>>,
}

struct Part<'a> {
    problem: &'a str,
    /// Whether it is the second of its problem.
    is_further: bool,
    score: String,
    most: String,
    is_current: bool,
    position: String,
}

impl<'a> Form<'a> {
    /// `places` are among the listing's items.
    pub fn new(
        places: Range<usize>,
        listing: &Listing,
        book: &'a Gradebook,
        at: &Position,
    ) -> Self {
        let outcome = |place: usize| &book.results[listing.items[place].members()[0]];
        let part = |place: usize| {
            let (item, key, mark) = (
                &listing.items[place],
                &listing.keys[place],
                &outcome(place).mark,
            );
            let most = mark
                .hand
                .as_ref()
                .filter(|_| item.is_hand_part())
                .map(|hand| hand.most);
            Part {
                problem: &outcome(place).problem,
                is_further: item.is_hand_part() && !mark.is_all_by_hand(),
                score: score_of(item, book),
                most: most.unwrap_or(mark.most_checked()).to_string(),
                is_current: *key == at.item,
                position: json(&at.at(key.clone())),
            }
        };
        Self {
            student: &outcome(places.start).student,
            parts: places.map(part).collect(),
        }
    }
}
