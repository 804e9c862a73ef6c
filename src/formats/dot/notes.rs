//! Notes in a graph, which are tied to a state but are no part of the machine.

use super::graph::{Edge, Graph, Key, LABEL_KEYS};
use crate::notation::label::means_start;

/// Drops the lines that only tie a note to a state. `is_plain` says of each node whether
/// it looks unlike a state, and `captions` what is written in it.
///
/// A line without a head is such a tie. So is an arrow from a written note, where another
/// arrow marks the start. A graph with no other mark keeps its headless line from a point.
pub(super) fn drop_ties(graph: &mut Graph, is_plain: &[bool], captions: &[String]) {
    let is_unlabelled = |edge: &Edge| {
        LABEL_KEYS
            .iter()
            .all(|&key| edge.attributes.get(key).is_none_or(means_start))
    };
    let is_note = |node: usize| {
        let is_written = graph.nodes[node].attributes.get(Key::Label).is_some();
        is_plain[node] && is_written && !means_start(&captions[node])
    };
    let is_candidate =
        |edge: &Edge| is_unlabelled(edge) && (is_plain[edge.from] || is_plain[edge.to]);
    let marks_start = |edge: &Edge| {
        is_candidate(edge) && has_head(edge) && !is_note(edge.from) && !is_note(edge.to)
    };
    let has_start_arrow = graph.edges.iter().any(marks_start);
    let is_tie = |edge: &Edge| {
        let touches_note = is_note(edge.from) || is_note(edge.to);
        let may_mark_start = is_plain[edge.from] && !touches_note && !has_start_arrow;
        is_candidate(edge)
            && if has_head(edge) {
                touches_note && has_start_arrow
            } else {
                !may_mark_start
            }
    };
    let ties: Vec<_> = graph.edges.iter().map(is_tie).collect();
    let mut ties = ties.into_iter();
    graph.edges.retain(|_| ties.next() == Some(false));
}

fn has_head(edge: &Edge) -> bool {
    let attribute = |key| edge.attributes.get(key);
    match attribute(Key::Direction) {
        Some("none") => false,
        Some("back") => attribute(Key::ArrowTail) != Some("none"),
        Some("both") => true,
        _ => attribute(Key::ArrowHead) != Some("none"),
    }
}
