//! Something that the TA can do, with the key that does it.

use askama::Template;
use serde::Serialize;

use crate::review::decision::Action;
use crate::review::position::Position;
use crate::text::escape::visible;

/// The key of what nerode suggests.
pub(super) const ENTER: &str = "Enter";

#[derive(Template)]
#[template(config = "src/review/askama.toml", path = "button.html")]
pub(super) struct Button {
    key: &'static str,
    label: String,
    /// `go`, `edit` or `decide`, which the script tells apart.
    verb: &'static str,
    json: String,
}

/// For an attribute, from which the script sends it back as it is.
pub(super) fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

impl Button {
    /// One that only shows something else.
    pub fn go(key: &'static str, label: impl Into<String>, to: &Position) -> Self {
        Self {
            key,
            label: label.into(),
            verb: "go",
            json: json(to),
        }
    }

    /// One that opens the editor.
    pub fn edit(key: &'static str, label: &str, opening: &impl Serialize) -> Self {
        Self {
            key,
            label: label.to_owned(),
            verb: "edit",
            json: json(opening),
        }
    }

    /// One that saves a decision.
    pub fn decide(key: &'static str, label: impl Into<String>, action: &Action) -> Self {
        Self {
            key,
            label: label.into(),
            verb: "decide",
            json: json(action),
        }
    }
}
