//! A machine in some format that was pasted into a document, with nothing to say which.

use crate::documents::entry::{Content, Entry, Noun, Standing};
use crate::documents::transcript::Transcript;
use crate::formats::recognise;
use crate::notation::signs::has_arrow;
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

/// The last lines of a section's print that are productions, however they were typed.
pub(super) fn printed_grammar(printed: &Transcript) -> Option<Entry> {
    let is_rule =
        |line: &&str| line.trim_start().starts_with(char::is_uppercase) && has_arrow(line);
    let lines = || printed.text.split_inclusive('\n').rev();
    let after: usize = lines()
        .take_while(|line| !is_rule(line))
        .map(str::len)
        .sum();
    let rules = lines()
        .skip_while(|line| !is_rule(line))
        .take_while(is_rule);
    let end = printed.text.len() - after;
    let start = end - rules.map(str::len).sum::<usize>();
    let rules = (start < end).then(|| printed.slice(start..end))?;
    pasted_machine(rules).filter(|entry| entry.content.format == Some("grammar"))
}
