//! What people are told of a document's pieces.

use super::document::Document;
use super::entry::Entry;
use crate::text::file_name::has_extension;
use crate::text::{Message, message};

/// "the table at lines 3–9", for a sentence.
pub(crate) fn describe(document: &Document, entry: &Entry) -> Message {
    let mut described = message!("the {} at {}", entry.noun.name(), document.lines(entry));
    if document.neighbour_of(entry).is_some() {
        described.push(message!(" of {}", document.file_name(entry)));
    }
    described
}

/// The comment that gives a piece to a problem, as it is typed in a file of this name.
pub(crate) fn marker(file_name: &str, problem: &str) -> Message {
    if has_extension(file_name, &["typ"]) {
        message!("`// nerode: {}`", problem)
    } else if has_extension(file_name, &["pdf", "docx"]) {
        message!("`nerode: {}`", problem)
    } else if has_extension(file_name, &["tex", "tikz", "ltx", "txt", "html", "htm"]) {
        message!("`% nerode: {}`", problem)
    } else {
        message!("`<!-- nerode: {} -->`", problem)
    }
}
