//! The pictures of a document, with what the text says about the problem of each.

use std::sync::Arc;

use super::environment::{Environment, up_to_picture};
use super::outline::Outline;
use super::{figure, preamble};
use crate::text::{Headings, Piece, Span};

/// Far more than a homework has. Later pictures are not looked at.
const MOST_PICTURES: usize = 200;

/// A piece for each picture of a prepared document that may be an automaton.
pub(crate) fn pictures(document: &Piece) -> Vec<Piece> {
    let source = &document.source;
    let printed = source.printed();
    let preamble: Arc<[Span]> = preamble::definitions(printed).into();
    let has_state_styles = defines_state_styles(up_to_picture(printed));
    let mut pictures = Vec::new();
    let mut outline = Outline::default();
    let mut line = document.line;
    let mut done = 0;
    while pictures.len() < MOST_PICTURES
        && let Some(Environment { whole, body }) = Environment::first_from(done, printed)
    {
        let before = &printed[done..whole.start];
        let marker = last_marker(&source.text[done..body.end]);
        let body_text = &printed[body.range()];
        outline.follow(before);
        line += before.matches('\n').count();
        if marker.is_some() || may_be_automaton(body_text, has_state_styles) {
            let after = up_to_picture(&printed[whole.end..]);
            let labels = figure::labels(before, body_text, after);
            pictures.push(Piece {
                source: Arc::clone(source),
                span: whole,
                line,
                preamble: Arc::clone(&preamble),
                headings: Headings {
                    marker,
                    labels,
                    titles: outline.titles(),
                    is_under_problem: outline.is_under_problem(),
                },
                is_whole_file: false,
            });
        }
        line += body_text.matches('\n').count();
        done = body.end;
    }
    pictures
}

/// What the last comment such as `% nerode: q1` names.
fn last_marker(text: &str) -> Option<String> {
    text.lines().rev().find_map(|line| {
        let (_, comment) = line.split_once('%')?;
        let comment = comment.trim_start_matches([' ', '%']);
        Some(comment.strip_prefix("nerode:")?.trim().to_owned())
    })
}

fn defines_state_styles(text: &str) -> bool {
    text.contains("state") && (text.contains("/.style") || text.contains("\\tikzstyle"))
}

/// Trees and sketches are passed over, but what is drawn like an automaton must be read
/// or refused.
fn may_be_automaton(body: &str, has_state_styles: bool) -> bool {
    let has_any = |words: &[&str]| words.iter().any(|word| body.contains(word));
    has_any(&["state", "initial", "accepting"])
        || body.contains("circle") && has_any(&["double", "loop", "\\fill", "circle (3)"])
        || has_state_styles && has_any(&["edge", "loop"]) && !body.contains("child")
}
