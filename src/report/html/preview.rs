//! The problems of an assignment on one page, each with its words and its diagram.

use std::io::{self, Write};

use askama::Template;

use super::assets;
use super::prompt::Prompt;
use super::reference::Reference;
use super::sentence::Sentence;
use crate::assignment::{Assignment, Problem};
use crate::report::preview::{Preview, in_points, worth};
use crate::text::escape::visible;
use crate::text::phrase::counted;

#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "preview.html")]
struct PreviewPage<'a> {
    title: &'a str,
    assignment: &'a Assignment,
    cards: Vec<Card<'a>>,
}

struct Card<'a> {
    problem: &'a Problem,
    facts: Vec<Sentence>,
    figures: Reference,
}

/// Writes the page, which shows the solutions.
pub(crate) fn write_preview(
    assignment: &Assignment,
    previews: &[Preview],
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut cards = Vec::new();
    for Preview {
        problem,
        facts,
        machines,
    } in previews
    {
        let facts = facts
            .iter()
            .map(|fact| Sentence::labelled(fact.label, &fact.text));
        cards.push(Card {
            problem,
            facts: facts.collect(),
            figures: Reference::with(machines.iter().map(|(title, own)| (*title, &**own))),
        });
    }
    let page = PreviewPage {
        title: assignment.title.as_deref().unwrap_or("The assignment"),
        assignment,
        cards,
    };
    page.write_into(out)
}
