//! From a picture's nodes and lines to states and moves.

use foldhash::HashSet;

use super::drawing::{Drawing, Link, Node};
use super::options::Arrow;
use super::position::POINTS_PER_CM;
use crate::automata::{Alphabet, StateId};
use crate::machine::{Draft, Machine, Point};
use crate::notation::is_epsilon;
use crate::notation::label::means_start;
use crate::text::{Code, Finding};

pub(super) const HOW_TO_START: &str = "give a state the option `initial`";

/// The machine that a drawing shows. The body of its picture is at `offset`.
pub(super) fn interpret(
    drawing: &Drawing,
    offset: usize,
    mut draft: Draft,
) -> Result<Machine, Finding> {
    let is_state = which_are_states(drawing);
    if !is_state.contains(&true) {
        return Err(no_states().at(offset));
    }
    let mut state_nodes = Vec::new();
    for (node, &is_state) in drawing.nodes.iter().zip(&is_state) {
        if is_state {
            state_nodes.push(node);
        } else {
            refuse_loose_symbol(node, draft.context.alphabet)?;
        }
    }
    let by_caption = have_distinct_captions(&state_nodes);
    let mut states = vec![None; drawing.nodes.len()];
    for (number, node) in drawing.nodes.iter().enumerate() {
        if is_state[number] {
            states[number] = Some(add_state(node, by_caption, &mut draft)?);
        }
    }
    for link in &drawing.links {
        add_link(link, &drawing.nodes, &states, &mut draft)?;
    }
    if draft.starts_nowhere() {
        warn_of_loose_line(drawing, &is_state, &mut draft);
    }
    let mut machine = draft.finish(HOW_TO_START)?;
    machine.positions = positions(&state_nodes).unwrap_or_default();
    Ok(machine)
}

/// A line that touches no state may be meant as the start arrow. `is_state` goes by node.
fn warn_of_loose_line(drawing: &Drawing, is_state: &[bool], draft: &mut Draft) {
    let is_at_state = |end: Option<usize>| end.is_some_and(|node| is_state[node]);
    let is_loose = |link: &&Link| !is_at_state(link.from) && !is_at_state(link.to);
    if let Some(link) = drawing.links.iter().find(is_loose) {
        let message = "this line ends at no state";
        draft.warn(Finding::warning(Code::UnclearDrawing, message).at(link.offset));
    }
}

fn no_states() -> Finding {
    let error = Finding::error(Code::Tikz, "no state was found in this picture");
    error.help("write each state as `\\node[state] (q0) {…};`")
}

/// The nodes at the tail and at the head of a line's arrow.
struct Ends {
    tail: Option<usize>,
    head: Option<usize>,
}

impl Ends {
    fn of(link: &Link) -> Self {
        let (mut tail, head) = match link.arrow {
            Arrow::Backwards => (link.to, link.from),
            Arrow::Forwards | Arrow::Both => (link.from, link.to),
        };
        // A hand-drawn start arrow may be measured from the state that it points at.
        if link.starts_aside && tail == head && link.labels.is_empty() {
            tail = None;
        }
        Self { tail, head }
    }
}

/// Whether a line has a label, other than "start".
fn is_move(link: &Link) -> bool {
    link.labels.iter().any(|label| !means_start(label))
}

fn which_are_states(drawing: &Drawing) -> Vec<bool> {
    let mut is_state: Vec<_> = drawing.nodes.iter().map(|node| node.is_state).collect();
    // A plain node with a caption is a state too, if moves enter it.
    for link in drawing.links.iter().filter(|link| is_move(link)) {
        if let Some(entered) = Ends::of(link).head {
            is_state[entered] |= !drawing.nodes[entered].is_empty();
        }
    }
    is_state
}

fn refuse_loose_symbol(note: &Node, alphabet: Option<&Alphabet>) -> Result<(), Finding> {
    let is_known = |text: &str| alphabet.is_some_and(|known| known.contains(text));
    let is_symbol = |text: &str| !text.is_empty() && is_epsilon(text) || is_known(text);
    if let Some(caption) = &note.caption
        && caption.split(',').map(str::trim).all(is_symbol)
    {
        let message = "this symbol stands loose, so it is not clear which edge it labels";
        let error = Finding::error(Code::UnclearEdge, message).at(note.offset);
        return Err(error.help("put it on its edge: `(a) edge node {0} (b)`"));
    }
    Ok(())
}

fn have_distinct_captions(nodes: &[&Node]) -> bool {
    let mut seen = HashSet::default();
    nodes.iter().all(|node| match &node.caption {
        Some(caption) => !caption.is_empty() && seen.insert(caption),
        None => false,
    })
}

fn add_state(node: &Node, by_caption: bool, draft: &mut Draft) -> Result<StateId, Finding> {
    let name = match &node.caption {
        Some(caption) if by_caption || node.id.is_empty() => caption,
        _ => node.id,
    };
    let name = if name.is_empty() { "unnamed" } else { name };
    let state = draft.distinct_state(name, node.offset)?;
    if node.initial {
        draft.start(state);
    }
    if node.accepting {
        draft.accept(state);
    }
    Ok(state)
}

/// Takes a line as moves, as a start arrow, or as decoration. `states` goes by node.
fn add_link(
    link: &Link,
    nodes: &[Node],
    states: &[Option<StateId>],
    draft: &mut Draft,
) -> Result<(), Finding> {
    let unclear = |message: &'static str, help: &'static str| {
        let error = Finding::error(Code::UnclearEdge, message);
        Err(error.help(help).at(link.offset))
    };
    let Ends { tail, head } = Ends::of(link);
    let is_blank = |node: usize| nodes[node].caption.as_deref().is_some_and(means_start);
    match [tail, head].map(|end| states[end?]) {
        [None, None] if !is_move(link) => Ok(()),
        _ if link.arrow == Arrow::Both => unclear(
            "this edge points both ways",
            "draw one edge for each direction",
        ),
        [Some(_), Some(_)] if link.labels.is_empty() => unclear(
            "this edge has no label",
            "put `node {a}` before its target; the empty word is `$\\varepsilon$`",
        ),
        [Some(from), Some(to)] => {
            for label in &link.labels {
                draft.edge(from, label, to, link.offset)?;
            }
            Ok(())
        }
        [None, Some(start)] if tail.is_none_or(is_blank) && !is_move(link) => {
            let is_marked = head.is_some_and(|node| nodes[node].initial);
            if !is_marked && nodes.iter().any(|node| node.initial) {
                return unclear(
                    "this arrow could mark a second start state",
                    "give each start state the option `initial`",
                );
            }
            draft.start(start);
            Ok(())
        }
        _ => unclear(
            "this line does not join two states",
            "name a state at each end, and mark states with `initial` and `accepting`",
        ),
    }
}

/// `None` unless the place of every node is known.
fn positions(nodes: &[&Node]) -> Option<Vec<Point>> {
    let in_points = |node: &&Node| Some(node.position? * POINTS_PER_CM);
    nodes.iter().map(in_points).collect()
}
