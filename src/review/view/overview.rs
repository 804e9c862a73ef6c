//! The first and the last screen: the summary, and the downloads.

use askama::Template;

use super::bar::Bar;
use super::button::{Button, ENTER};
use crate::report::html::{SummaryCard, Text};
use crate::review::download::Download;
use crate::review::listing::Listing;
use crate::review::position::Position;
use crate::review::sitting::Sitting;
use crate::text::escape::visible;

#[derive(Template)]
#[template(config = "src/review/askama.toml", path = "overview.html")]
pub(super) struct Overview<'a> {
    summary: SummaryCard<'a>,
    offers: Vec<Offer>,
    overrides: String,
}

struct Offer {
    download: Download,
    file_name: Option<String>,
    notes: Vec<Text>,
}

impl<'a> Overview<'a> {
    /// Enter leads to what is left.
    pub fn new(sitting: &'a Sitting, listing: &Listing, at: &Position, bar: &mut Bar) -> Self {
        if let Some(first) = listing.first_left(&[]) {
            let label = if listing.left == listing.total {
                "Start marking"
            } else {
                "Go on marking"
            };
            bar.buttons.push(Button::go(ENTER, label, &at.at(first)));
        }
        let offer = |download: Download| Offer {
            download,
            file_name: download.file_name(sitting),
            notes: download.notes(sitting).into_iter().map(Text).collect(),
        };
        Self {
            summary: SummaryCard::new(&sitting.graded.book, false),
            offers: Download::ALL.map(offer).into(),
            overrides: sitting.store.overrides_path().display().to_string(),
        }
    }
}
