//! A LaTeX document is read in two passes. The first expands the author's macros and
//! numbers the headings, and the second goes through what that prints. Nothing is run.

mod body;
mod conditions;
mod counters;
mod define;
mod environments;
mod expand;
mod foreach;
mod input;
mod macros;
mod numbering;
mod pictures;
mod printed;

use std::ops::Range;

use super::collect::Collector;
use super::files::{Files, Step};
use super::transcript::Transcript;

/// Tells the collector what a document prints.
pub(super) fn scan(text: &Transcript, files: &mut Files, collector: &mut Collector) -> Step {
    scan_part(text, 0..text.text.len(), files, collector)
}

/// The same for LaTeX that stands in another kind of document.
pub(super) fn scan_part(
    text: &Transcript,
    part: Range<usize>,
    files: &mut Files,
    collector: &mut Collector,
) -> Step {
    let latex = input::Text::new(&text.text[part.clone()], text.origin(part.start));
    let printed = expand::expand(latex, files)?;
    body::scan(&printed, files, collector)
}
