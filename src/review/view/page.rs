//! The frame of the page, and all that fills it at one position.

use askama::Template;
use serde::Serialize;

use super::answers::Answers;
use super::bar::Bar;
use super::draft::{Draft, standing};
use super::file::UngradedFile;
use super::form::Form;
use super::hand_part::HandPart;
use super::list::List;
use super::name::DoubtedName;
use super::overview::Overview;
use super::row::MissingRow;
use super::stale::StaleOverride;
use crate::class::{GradedClass, Item, Subject};
use crate::page::editor_script;
use crate::report::html::assets;
use crate::report::summary;
use crate::review::focus::Focus;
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
        "drafts.js" => script(include_str!("drafts.js")),
        "correcting.js" => script(include_str!("correcting.js")),
        "editor.js" => script(&editor_script()),
        "keys.js" => script(include_str!("keys.js")),
        "rubric.js" => script(include_str!("rubric.js")),
        "screen.js" => script(include_str!("screen.js")),
        "steps.js" => script(include_str!("steps.js")),
        _ => return None,
    })
}

#[derive(Serialize)]
pub(in crate::review) struct View {
    revision: u64,
    /// Of the item.
    standing: Option<String>,
    at: Position,
    title: String,
    left: usize,
    total: usize,
    /// The decision that would be undone.
    undo: Option<String>,
    notice: Option<String>,
    /// Where a mark can be typed.
    draft: Option<Draft>,
    /// How often the submissions have been read. A file's address holds until the next time.
    loads: u64,
    list: String,
    item: String,
    bar: String,
}

impl View {
    /// The item at a position, or the summary if there is none.
    pub fn of(sitting: &Sitting, mut at: Position, notice: Option<String>) -> askama::Result<Self> {
        let graded = &sitting.graded;
        let listing = Listing::new(sitting, &at);
        let mut found = listing.find(&at.item, &graded.book);
        let focus = found.as_ref().and_then(|item| Focus::of(item, graded, &at));
        // The member may have left the group.
        found.take_if(|item| focus.is_none() && !item.members().is_empty());
        if found.is_none() {
            at = at.at(String::new());
        }
        let mut bar = Bar::new(&listing, &at);
        let item = match &found {
            None => Overview::new(sitting, &listing, &at, &mut bar).render()?,
            Some(item) => card(item, focus.as_ref(), graded, &at, &mut bar)?,
        };
        let form = listing
            .place_of(&at.item)
            .and_then(|place| listing.form_with(place));
        let form = form.map(|places| Form::new(places, &listing, &graded.book, &at).render());
        let standing = found.as_ref().map(|item| standing(item, graded));
        let draft = found
            .zip(focus)
            .map(|(item, focus)| Draft::of(&item, &focus, graded, &at));
        Ok(Self {
            revision: sitting.revision,
            title: summary::title(&graded.book).to_owned(),
            left: listing.left,
            total: listing.total,
            undo: sitting.last_step().map(|step| step.description.clone()),
            notice,
            list: List::new(&listing, &graded.book, &at).render()?,
            item: form.transpose()?.unwrap_or_default() + &item,
            standing,
            draft,
            loads: sitting.loads,
            bar: bar.render()?,
            at,
        })
    }
}

/// It also fills the bar with what can be decided.
fn card(
    item: &Item,
    focus: Option<&Focus>,
    graded: &GradedClass,
    at: &Position,
    bar: &mut Bar,
) -> askama::Result<String> {
    match (&item.subject, focus, item.stale_in(&graded.book)) {
        (Subject::HandPart(_), ..) => {
            HandPart::new(item, graded, at, bar).map_or(Ok(String::new()), |card| card.render())
        }
        (_, Some(focus), _) => Answers::new(item, focus, graded, at, bar)?.render(),
        (_, _, Some(stale)) => StaleOverride::new(stale, &graded.overrides, bar).render(),
        (&Subject::File(place), ..) => UngradedFile::new(place, graded, at, bar).render(),
        (&Subject::Row(student), ..) => MissingRow::new(student, item, graded, bar).render(),
        (Subject::Name(name), ..) => DoubtedName::new(name, item, graded, bar).render(),
        _ => Ok(String::new()),
    }
}
