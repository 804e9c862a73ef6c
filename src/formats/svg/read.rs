//! From the text of an SVG to its machine.

use std::borrow::Cow;

use super::elements::ink_of;
use crate::drawing::{Diagram, Layers, machine_of};
use crate::formats::drawn::HOW_TO_START;
use crate::formats::format::{Clues, Sureness};
use crate::machine::{Draft, Machine};
use crate::notation::{Context, Dialect};
use crate::text::{Finding, Piece, xml};

/// Certain of XML whose outermost element is `svg`.
pub(in crate::formats) fn sureness(clues: &Clues) -> Sureness {
    let mut tags = clues.opening().split('<').skip(1);
    let outermost = || tags.find(|tag| !tag.starts_with(['?', '!']));
    if clues.first_line.starts_with('<') && { outermost }()
        .is_some_and(|tag| tag.starts_with("svg"))
    {
        Sureness::Certain
    } else {
        Sureness::No
    }
}

/// The picture without its declaration and DOCTYPE, from which nothing is ever fetched.
pub(in crate::formats) fn without_prolog(text: &str) -> Cow<'_, str> {
    text[text.find("<svg").unwrap_or_default()..].into()
}

/// The machine in the picture.
pub(in crate::formats) fn read(piece: &Piece, context: Context) -> Result<Machine, Finding> {
    let document = xml::parse(piece.text(), "</svg>")?;
    let (mut ink, colours_of_texts) = ink_of(&document, context.limits)?;
    let layers = Layers::of(&ink);
    layers.keep_visible(&mut ink.paths);
    let mut colours = colours_of_texts.into_iter();
    ink.texts.retain(|text| {
        colours
            .next()
            .is_some_and(|own| layers.show_letters(text.bounds(), own, text.offset))
    });
    let graph = Diagram::of(ink)?.graph()?;
    machine_of(
        &graph,
        Draft::new(piece, context, Dialect::Plain),
        HOW_TO_START,
    )
}
