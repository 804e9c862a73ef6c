//! One line of a story as an item of a list.

use askama::Template;

use crate::report::story::{self, Line};
use crate::text::Message;
use crate::text::escape::visible;

#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "sentence.html")]
pub(super) struct Sentence {
    kind: &'static str,
    text: Text,
    /// The line of the file that an error is about.
    excerpt: Option<[String; 3]>,
}

impl Sentence {
    /// The line in full, with its words and code set apart.
    pub fn of(line: &Line) -> Self {
        Self {
            kind: line.kind.name(),
            text: Text(line.in_full()),
            excerpt: line.finding_with_source().and_then(story::excerpt),
        }
    }

    /// One that is from no result.
    pub fn labelled(kind: &'static str, text: &Message) -> Self {
        Self {
            kind,
            text: Text(text.clone()),
            excerpt: None,
        }
    }
}

/// A message with its words and code set apart.
#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "text.html")]
pub(crate) struct Text(pub Message);
