//! The lines of a document that were graded, or the part of its page.

use askama::Template;

use crate::documents::Shot;
use crate::grade::GradedPiece;
use crate::text::escape::visible;

/// It shows nothing where a whole file was graded.
#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "typed_piece.html")]
pub(crate) struct TypedPiece<'a>(pub Option<&'a GradedPiece>);

#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "shots.html")]
pub(crate) struct Shots<'a>(pub &'a [Shot]);

/// A tracing over its picture, if there is one.
#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "overlay.html")]
pub(crate) struct Overlay<'a>(pub Option<&'a Shot>);
