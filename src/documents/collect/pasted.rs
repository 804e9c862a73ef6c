//! A machine in some format that was pasted into a document, with nothing to say which.

use crate::documents::entry::{Content, Entry, Noun, Standing};
use crate::documents::transcript::Transcript;
use crate::formats::recognise;
use crate::text::{Piece, Source};

/// The format of a text that has its keywords, and so is a whole machine.
pub(in crate::documents) fn pasted_format(text: &str) -> Option<&'static str> {
    let format = recognise(&Piece::new(Source::new("", text.to_owned()))).ok()?;
    // A definition may go on outside the text, and LaTeX in it is only shown.
    let is_whole = format.has_keyword() && !format.is_document() && format.name != "tuple";
    is_whole.then_some(format.name)
}

/// The machine that a section's text is, if it has the keywords of some format.
pub(super) fn pasted_machine(transcript: Transcript) -> Option<Entry> {
    let format = pasted_format(&transcript.text)?;
    let content = Content {
        transcript,
        start: 0,
        format: Some(format),
    };
    // Nothing shows where the machine ends and the prose starts.
    Some(Entry {
        standing: Standing::InSentence,
        is_delimited: false,
        ..Entry::machine(Noun::Text, content)
    })
}
