//! The frame of the page, and all that fills it at one position.

use askama::Template;
use serde::Serialize;

use super::answers::Answers;
use super::bar::Bar;
use super::file::UngradedFile;
use super::list::List;
use super::overview::Overview;
use super::row::MissingRow;
use crate::class::Subject;
use crate::report::html::assets;
use crate::report::summary;
use crate::review::listing::Listing;
use crate::review::position::Position;
use crate::review::sitting::Sitting;

/// The media type and the text of a part of the page that never changes.
pub(in crate::review) fn asset(path: &str) -> Option<(&'static str, String)> {
    let script = |text: &str| ("text/javascript; charset=utf-8", text.to_owned());
    let styles = [
        assets::STYLE,
        assets::DIAGRAM_STYLE,
        include_str!("review.css"),
    ];
    Some(match path {
        "" => (
            "text/html; charset=utf-8",
            include_str!("page.html").to_owned(),
        ),
        "review.css" => ("text/css; charset=utf-8", styles.concat()),
        "walk.js" => script(assets::WALK_SCRIPT),
        "keys.js" => script(include_str!("keys.js")),
        "screen.js" => script(include_str!("screen.js")),
        "steps.js" => script(include_str!("steps.js")),
        _ => return None,
    })
}

#[derive(Serialize)]
pub(in crate::review) struct View {
    revision: u64,
    at: Position,
    title: String,
    left: usize,
    total: usize,
    /// The decision that would be undone.
    undo: Option<String>,
    notice: Option<String>,
    list: String,
    item: String,
    bar: String,
}

impl View {
    /// The item at a position, or the summary if there is none.
    pub fn of(sitting: &Sitting, mut at: Position, notice: Option<String>) -> askama::Result<Self> {
        let graded = &sitting.graded;
        let listing = Listing::new(&graded.book, &at.search);
        let found = listing.find(&at.item, &graded.book);
        if found.is_none() {
            at = at.at(String::new());
        }
        let mut bar = Bar::new(&listing, &at);
        let item = match &found {
            None => Overview::new(sitting, &listing, &at, &mut bar).render(),
            Some(item) => match item.subject {
                Subject::File(place) => UngradedFile::new(place, graded, &at, &mut bar).render(),
                Subject::Row(student) => MissingRow::new(student, item, graded, &mut bar).render(),
                _ => Answers::new(item, graded, &at, &mut bar)?.render(),
            },
        };
        Ok(Self {
            revision: sitting.revision,
            title: summary::title(&graded.book).to_owned(),
            left: listing.left,
            total: listing.total,
            undo: sitting.last_step().map(|step| step.description.clone()),
            notice,
            list: List::new(&listing, &graded.book, &at).render()?,
            item: item?,
            bar: bar.render()?,
            at,
        })
    }
}
