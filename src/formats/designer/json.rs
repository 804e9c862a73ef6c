//! What the Designer keeps in the browser, and its forks save to a file.

use crate::drawing::check_start_label;
use crate::formats::format::{Clues, Sureness};
use crate::formats::numbered::NumberedStates;
use crate::machine::{Draft, Machine};
use crate::notation::{Context, Dialect};
use crate::text::latex::character_of;
use crate::text::yaml::{self, Node};
use crate::text::{Finding, Piece};

pub(super) const HOW_TO_START: &str =
    "in the Designer, hold shift and drag from an empty place to the start state";

/// Certain of JSON with its keys.
pub(in crate::formats) fn sureness(clues: &Clues) -> Sureness {
    clues.certain_of_json_with(&["\"isAcceptState\"", "\"nodes\"", "\"links\""])
}

/// The machine of its nodes and links.
pub(in crate::formats) fn read(piece: &Piece, context: Context) -> Result<Machine, Finding> {
    let root = yaml::parse(piece.text(), context.limits)?;
    let mut draft = Draft::new(piece, context, Dialect::Plain);
    let mut states = NumberedStates::default();
    for (index, node) in root.required("nodes")?.items().enumerate() {
        let state = states.add(&index.to_string(), &shown(node), node, &mut draft)?;
        if node.is_true("isAcceptState") {
            draft.accept(state);
        }
    }
    for link in root.required("links")?.items() {
        add_link(link, &states, &mut draft)?;
    }
    Ok(states.placed_in(draft.finish(HOW_TO_START)?))
}

fn add_link(link: &Node, states: &NumberedStates, draft: &mut Draft) -> Result<(), Finding> {
    let end = |key| states.find(link.required(key)?);
    let label = shown(link);
    let kind = link.required("type")?;
    let (from, to) = match kind.text() {
        Some("Link") => (end("nodeA")?, end("nodeB")?),
        Some("SelfLink") => (end("node")?, end("node")?),
        Some("StartLink") => {
            draft.start(end("node")?);
            if let Some(doubt) = check_start_label(&label, kind.offset) {
                draft.warn(doubt);
            }
            return Ok(());
        }
        _ => return Err(kind.unexpected("`Link`, `SelfLink` or `StartLink`")),
    };
    if label.is_empty() {
        draft.unlabelled_edge(from, to, kind.offset)
    } else {
        draft.edge(from, &label, to, kind.offset)
    }
}

/// The text of a node or a link, with a Greek letter for each shortcut such as `\alpha`.
fn shown(node: &Node) -> String {
    let mut parts = node.text_under("text").trim().split('\\');
    let mut shown = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let rest = part.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        match character_of(&part[..part.len() - rest.len()]) {
            Some(letter) => shown.extend([&letter.to_string(), rest]),
            None => shown.extend(["\\", part]),
        }
    }
    shown
}
