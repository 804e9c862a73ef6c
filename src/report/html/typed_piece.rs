//! The lines of a document that were graded.

use askama::Template;

use crate::grade::GradedPiece;
use crate::text::escape::visible;

/// It shows nothing where a whole file was graded.
#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "typed_piece.html")]
pub(crate) struct TypedPiece<'a>(pub Option<&'a GradedPiece>);
