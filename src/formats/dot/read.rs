//! The automaton in a DOT graph. DOT has no start or accepting states, only customs for drawing them.

use foldhash::HashMap;

use super::graph::{Attributes, Edge, Node, parse};
use super::lex::label_lines;
use crate::formats::draft::Draft;
use crate::formats::label::{Dialect, means_start};
use crate::formats::{Context, Diagnostic, Machine, Point, Read};

const HOW_TO_START: &str = "draw an arrow from a hidden node: `start [shape=point]; start -> q0;`";

fn is_invisible(attributes: &Attributes) -> bool {
    attributes
        .get("style")
        .is_some_and(|style| style.contains("invis"))
}

fn caption(node: &Node) -> String {
    label_lines(node.attributes.get("label").unwrap_or("\\N"), &node.id).join(" ")
}

/// Several lines are several symbols.
fn label(edge: &Edge) -> Option<String> {
    let lines = |key| {
        edge.attributes
            .get(key)
            .map(|label| label_lines(label, ""))
            .filter(|lines| !lines.is_empty())
    };
    let text = ["texlbl", "label", "xlabel", "taillabel", "headlabel"]
        .into_iter()
        .find_map(lines)?
        .join(",");
    let without_dollars = |part: &str| {
        part.trim()
            .strip_prefix('$')
            .and_then(|rest| rest.strip_suffix('$'))
            .filter(|inner| !inner.is_empty() && !inner.contains('$'))
            .map(str::to_owned)
    };
    let each = || {
        text.split(',')
            .map(without_dollars)
            .collect::<Option<Vec<_>>>()
            .map(|parts| parts.join(","))
    };
    Some(without_dollars(&text).or_else(each).unwrap_or(text))
}

fn ends(edge: &Edge) -> (usize, usize) {
    if edge.attributes.get("dir") == Some("back") {
        (edge.to, edge.from)
    } else {
        (edge.from, edge.to)
    }
}

fn is_accepting(node: &Node) -> bool {
    match node
        .attributes
        .get("peripheries")
        .and_then(|count| count.parse::<u32>().ok())
    {
        Some(rings) => rings > 1,
        None => node
            .attributes
            .get("shape")
            .is_some_and(|shape| shape.to_ascii_lowercase().starts_with("double")),
    }
}

/// Whether a node could be a mere place for the start arrow to come from.
fn looks_like_marker(node: &Node) -> bool {
    let attribute = |key| node.attributes.get(key).unwrap_or_default();
    is_invisible(&node.attributes)
        || ["point", "none", "plaintext", "plain"].contains(&attribute("shape"))
        || ["white", "transparent"].contains(&attribute("color"))
        || attribute("peripheries") == "0"
        || attribute("width")
            .parse()
            .is_ok_and(|width: f64| width < 0.2)
        || means_start(&caption(node))
}

pub(in crate::formats) fn read(text: &str, context: Context) -> Read<Machine> {
    let graph = parse(text, context.limits)?;
    let mut draft = Draft::new(text, context, Dialect::Plain);
    let drawn = || {
        graph
            .edges
            .iter()
            .filter(|edge| !is_invisible(&edge.attributes))
    };
    let mut is_state: Vec<_> = graph
        .nodes
        .iter()
        .map(|node| !looks_like_marker(node))
        .collect();
    for edge in drawn() {
        let (from, to) = ends(edge);
        is_state[to] = true;
        is_state[from] |= label(edge).is_some_and(|label| !means_start(&label));
    }
    let (mut states, mut positions) = (vec![None; graph.nodes.len()], Vec::new());
    let captions: Vec<_> = graph.nodes.iter().map(caption).collect();
    let distinct: foldhash::HashSet<_> = captions
        .iter()
        .zip(&is_state)
        .filter(|(caption, is)| **is && !caption.is_empty())
        .collect();
    let by_caption = distinct.len() == is_state.iter().filter(|&&is| is).count();
    for (number, node) in graph
        .nodes
        .iter()
        .enumerate()
        .filter(|(number, _)| is_state[*number])
    {
        let state = draft.distinct_state(
            if by_caption {
                &captions[number]
            } else {
                &node.id
            },
            node.offset,
        )?;
        states[number] = Some(state);
        positions.push(position(node));
        if is_accepting(node) {
            draft.accept(state);
        }
    }
    let (mut has_arrow, mut first_labels) = (false, HashMap::default());
    for edge in drawn() {
        let refuse = |message: &str, help: &str| {
            Err(Diagnostic::error("unclear-edge", message)
                .advice(help)
                .at(text, edge.offset))
        };
        let ((from, to), label) = (ends(edge), label(edge));
        if edge.attributes.get("dir") == Some("both") {
            return refuse(
                "this edge points both ways",
                "draw one edge for each direction",
            );
        }
        if graph.strict && *first_labels.entry((from, to)).or_insert(label.clone()) != label {
            return refuse(
                "a `strict` graph draws only one of two edges between these nodes",
                "drop `strict`, or give one edge both labels",
            );
        }
        match (states[from], label, states[to]) {
            (None, _, Some(to)) => {
                has_arrow = true;
                draft.start(to);
            }
            (Some(from), Some(label), Some(to)) => draft.edge(from, &label, to, edge.offset)?,
            _ => {
                return refuse(
                    "this edge has no label",
                    "label it; the empty word is ε. Accepting states have `shape=doublecircle`",
                );
            }
        }
    }
    if let Some(edge) = graph
        .edges
        .iter()
        .find(|edge| is_invisible(&edge.attributes) && label(edge).is_some())
    {
        draft.warn(
            Diagnostic::warning("ignored-text", "this edge is invisible, so it is no move"),
            edge.offset,
        );
    }
    let roots = graph
        .nodes
        .iter()
        .zip(&states)
        .filter(|(node, _)| !has_arrow && node.attributes.get("root") == Some("true"));
    roots
        .filter_map(|(_, &state)| state)
        .for_each(|state| draft.start(state));
    let positions = positions
        .into_iter()
        .collect::<Option<_>>()
        .unwrap_or_default();
    Ok(Machine {
        positions,
        ..draft.finish(HOW_TO_START)?
    })
}

fn position(node: &Node) -> Option<Point> {
    let (x, y) = node
        .attributes
        .get("pos")?
        .trim_end_matches('!')
        .split_once(',')?;
    let number = |text: &str| {
        text.trim()
            .parse()
            .ok()
            .filter(|number: &f64| number.abs() < 1e7)
    };
    Some(Point {
        x: number(x)?,
        y: -number(y)?,
    })
}
