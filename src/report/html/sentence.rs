//! One line of a story as an item of a list.

use askama::Template;

use crate::report::story::{self, Line};
use crate::text::Message;
use crate::text::escape::visible;

#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "sentence.html")]
pub(super) struct Sentence {
    kind: &'static str,
    text: Message,
    /// The line of the file that an error is about.
    excerpt: Option<[String; 3]>,
}

impl Sentence {
    /// The line in full, with its words and code set apart.
    pub fn of(line: &Line) -> Self {
        Self {
            kind: line.kind.name(),
            text: line.in_full(),
            excerpt: line.finding_with_source().and_then(story::excerpt),
        }
    }
}
