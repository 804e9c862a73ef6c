//! An item that is about an override whose student, answers or file are not there.

use askama::Template;

use super::bar::Bar;
use crate::assignment::Overrides;
use crate::class::StaleEntry;
use crate::report::html::Text;
use crate::review::decision::Action;
use crate::text::escape::visible;

#[derive(Template)]
#[template(config = "src/review/askama.toml", path = "stale.html")]
pub(super) struct StaleOverride<'a> {
    title: String,
    warning: Text,
    comment: Option<&'a str>,
}

impl<'a> StaleOverride<'a> {
    /// It also fills the bar. Enter clears nothing, since the work may yet come back.
    pub fn new(stale: &'a StaleEntry, overrides: &Overrides, bar: &mut Bar) -> Self {
        bar.offer("z", "Clear it", &Action::TakeBack);
        Self {
            title: stale.entry.title(),
            warning: Text(overrides.about(stale.number, stale.warning.clone())),
            comment: stale.entry.comment.as_deref(),
        }
    }
}
