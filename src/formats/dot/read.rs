//! The automaton in a DOT graph.
//!
//! DOT has no start or accepting states, only customs for drawing them.

use foldhash::{HashMap, HashSet};

use super::graph::{Attributes, Edge, Graph, Key, LABEL_KEYS, Node};
use super::label::{label_lines, without_dollars};
use super::notes::drop_ties;
use super::parse::parse;
use crate::automata::StateId;
use crate::formats::format::{Clues, Sureness};
use crate::machine::{Draft, Machine, Point};
use crate::notation::label::means_start;
use crate::notation::{Context, Dialect};
use crate::text::{Code, Finding, Piece, Scanner};

const HOW_TO_START: &str = "draw an arrow from a hidden node: \
                            `start [shape=point]; start -> q0;`";

/// Certain of a text that opens with one of DOT's keywords or comments.
pub(in crate::formats) fn sureness(clues: &Clues) -> Sureness {
    let Clues {
        text, first_line, ..
    } = clues;
    let first_word = Scanner::new(first_line).eat_while(char::is_alphabetic);
    let is_first_word = |keyword: &&str| keyword.eq_ignore_ascii_case(first_word);
    let opens_graph = ["digraph", "strict", "graph"].iter().any(is_first_word);
    let opens_comment = first_line.starts_with("//") || first_line.starts_with("/*");
    if opens_graph && text.contains('{') || opens_comment && text.contains("digraph") {
        Sureness::Certain
    } else {
        Sureness::No
    }
}

/// The automaton that a directed graph draws.
pub(in crate::formats) fn read(piece: &Piece, context: Context) -> Result<Machine, Finding> {
    let mut graph = parse(piece.text(), context.limits)?;
    let is_plain: Vec<_> = graph.nodes.iter().map(looks_like_marker).collect();
    let captions: Vec<_> = graph.nodes.iter().map(caption).collect();
    drop_ties(&mut graph, &is_plain, &captions);
    let mut draft = Draft::new(piece, context, Dialect::Plain);
    let states = add_states(&graph, is_plain, &captions, &mut draft)?;
    add_arrows(&graph, &states, &mut draft)?;
    warn_of_invisible_move(&graph, &mut draft);

    let has_start_arrow = visible_edges(&graph).any(|edge| states[tail(edge)].is_none());
    let mut positions = Vec::new();
    for (node, &state) in graph.nodes.iter().zip(&states) {
        let Some(state) = state else { continue };
        if !has_start_arrow && node.attributes.get(Key::Root) == Some("true") {
            draft.start(state);
        }
        positions.push(position(node));
    }
    let mut machine = draft.finish(HOW_TO_START)?;
    let positions: Option<Vec<_>> = positions.into_iter().collect();
    machine.positions = positions.unwrap_or_default();
    Ok(machine)
}

/// Gives the state of each node, and none for a node that only marks the start.
fn add_states(
    graph: &Graph,
    is_plain: Vec<bool>,
    captions: &[String],
    draft: &mut Draft,
) -> Result<Vec<Option<StateId>>, Finding> {
    let numbers = nodes_that_are_states(graph, is_plain);
    let captions: Vec<_> = numbers.iter().map(|&at| &captions[at]).collect();
    // Captions serve as names only if they tell all states apart.
    let distinct: HashSet<_> = captions.iter().filter(|text| !text.is_empty()).collect();
    let by_caption = distinct.len() == captions.len();

    let mut states = vec![None; graph.nodes.len()];
    for (number, caption) in numbers.into_iter().zip(captions) {
        let node = &graph.nodes[number];
        let name = if by_caption { caption } else { &node.id };
        let state = draft.distinct_state(name, node.offset)?;
        if is_accepting(node) {
            draft.accept(state);
        }
        states[number] = Some(state);
    }
    Ok(states)
}

/// A node that looks like a marker is still a state if an arrow enters or a move leaves.
fn nodes_that_are_states(graph: &Graph, mut is_marker: Vec<bool>) -> Vec<usize> {
    for edge in visible_edges(graph) {
        is_marker[head(edge)] = false;
        if label(edge).is_some_and(|label| !means_start(&label)) {
            is_marker[tail(edge)] = false;
        }
    }
    (0..is_marker.len()).filter(|&at| !is_marker[at]).collect()
}

/// An arrow from a marker shows a start state, and any other is a move.
fn add_arrows(graph: &Graph, states: &[Option<StateId>], draft: &mut Draft) -> Result<(), Finding> {
    let mut first_labels = HashMap::default();
    for edge in visible_edges(graph) {
        let unclear = |message: &'static str, help: &'static str| {
            let error = Finding::error(Code::UnclearEdge, message);
            Err(error.help(help).at(edge.offset))
        };
        if edge.attributes.get(Key::Direction) == Some("both") {
            let help = "draw one edge for each direction";
            return unclear("this edge points both ways", help);
        }
        let label = label(edge);
        if graph.is_strict {
            let first_label = first_labels.entry((tail(edge), head(edge)));
            if *first_label.or_insert(label.clone()) != label {
                return unclear(
                    "a `strict` graph draws only one of two edges between these nodes",
                    "drop `strict`, or give one edge both labels",
                );
            }
        }
        match (states[tail(edge)], label, states[head(edge)]) {
            (None, _, Some(to)) => draft.start(to),
            (Some(from), Some(label), Some(to)) => {
                draft.edge(from, &label, to, edge.offset)?;
            }
            _ => {
                let help = "label it; the empty word is ε. \
                            Accepting states have `shape=doublecircle`";
                return unclear("this edge has no label", help);
            }
        }
    }
    Ok(())
}

fn warn_of_invisible_move(graph: &Graph, draft: &mut Draft) {
    let is_lost = |edge: &&Edge| is_invisible(&edge.attributes) && label(edge).is_some();
    if let Some(edge) = graph.edges.iter().find(is_lost) {
        let message = "this edge is invisible, so it is no move";
        draft.warn(Finding::warning(Code::IgnoredText, message).at(edge.offset));
    }
}

fn visible_edges(graph: &Graph) -> impl Iterator<Item = &Edge> {
    let edges = graph.edges.iter();
    edges.filter(|edge| !is_invisible(&edge.attributes))
}

fn is_invisible(attributes: &Attributes) -> bool {
    let style = attributes.get(Key::Style).unwrap_or_default();
    style.contains("invis")
}

/// The node from which the arrow is drawn.
fn tail(edge: &Edge) -> usize {
    if points_back(edge) {
        edge.to
    } else {
        edge.from
    }
}

/// The node at which the arrow points.
fn head(edge: &Edge) -> usize {
    if points_back(edge) {
        edge.from
    } else {
        edge.to
    }
}

fn points_back(edge: &Edge) -> bool {
    edge.attributes.get(Key::Direction) == Some("back")
}

/// Several lines are several symbols.
fn label(edge: &Edge) -> Option<String> {
    for key in LABEL_KEYS {
        let Some(typed) = edge.attributes.get(key) else {
            continue;
        };
        let lines = label_lines(typed, "");
        if !lines.is_empty() {
            return Some(without_dollars(&lines.join(",")));
        }
    }
    None
}

/// What is written in a node.
fn caption(node: &Node) -> String {
    let label = node.attributes.get(Key::Label).unwrap_or("\\N");
    label_lines(label, &node.id).join(" ")
}

fn is_accepting(node: &Node) -> bool {
    let attribute = |key| node.attributes.get(key).unwrap_or_default();
    if let Ok(rings) = attribute(Key::Peripheries).parse::<u32>() {
        return rings > 1;
    }
    let shape = attribute(Key::Shape).to_ascii_lowercase();
    shape.starts_with("double")
}

/// Whether a node could be a mere place for the start arrow to come from.
fn looks_like_marker(node: &Node) -> bool {
    let attribute = |key| node.attributes.get(key).unwrap_or_default();
    let width = attribute(Key::Width).parse::<f64>();
    is_invisible(&node.attributes)
        || ["point", "none", "plaintext", "plain", "note"].contains(&attribute(Key::Shape))
        || ["white", "transparent"].contains(&attribute(Key::Color))
        || attribute(Key::Peripheries) == "0"
        || width.is_ok_and(|inches| inches < 0.2)
        || means_start(&caption(node))
}

/// Graphviz's y grows upwards.
fn position(node: &Node) -> Option<Point> {
    let typed = node.attributes.get(Key::Position)?;
    let (x, y) = typed.trim_end_matches('!').split_once(',')?;
    Some(Point {
        x: Point::coordinate(x)?,
        y: -Point::coordinate(y)?,
    })
}
