//! A prompt on a page, with its mathematics typeset.

use askama::Template;

use crate::report::prompt::{Stretch, stretches};

/// It shows nothing where there is none.
#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "prompt.html")]
pub(crate) struct Prompt<'a>(pub Option<&'a str>);

/// The same within a line.
#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "typeset.html")]
pub(crate) struct Typeset<'a>(pub &'a str);
