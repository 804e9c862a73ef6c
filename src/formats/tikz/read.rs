//! From a picture's nodes and lines to states and moves.

use foldhash::HashSet;

use super::document::{code, definitions, pictures_in};
use super::drawing::{Drawing, Link};
use super::options::Arrow;
use super::scan::Scanner;
use crate::formats::decode::foreign;
use crate::formats::draft::Draft;
use crate::formats::label::{Dialect, means_start};
use crate::formats::phrase::listed;
use crate::formats::{Context, Diagnostic, Machine, Point, Read};

const POINTS_PER_CM: f64 = 45.0;

pub(in crate::formats) fn read(text: &str, context: Context) -> Read<Machine> {
    let code = code(text);
    let pictures = pictures_in(text, &code);
    let picture = match (context.picture, &pictures[..]) {
        (Some(number), _) if number < pictures.len() => &pictures[number],
        (Some(_), _) => {
            return Err(Diagnostic::error(
                "tikz",
                format!("the file has only {} pictures of automata", pictures.len()),
            ));
        }
        (None, [only]) => only,
        (None, [])
            if code.contains("{tikzpicture}")
                || code.contains("\\tikz ")
                || code.contains("\\tikz[")
                || code.contains("\\tikz{") =>
        {
            return Err(no_states().at(text, code.find("\\begin{tikzpicture}").unwrap_or(0)));
        }
        (None, []) => return Err(foreign("LaTeX without a TikZ picture")),
        (None, _) => {
            let lines = listed(pictures.iter().map(|picture| picture.line.to_string()));
            let error = Diagnostic::error(
                "several-pictures",
                format!("the file has several automata, at lines {lines}"),
            );
            return Err(
                error.advice("for grading, put `% nerode: q1` above each; elsewhere choose one with `--picture N`")
            );
        }
    };
    if picture.body.end == code.len() {
        return Err(Diagnostic::error(
            "tikz",
            "this picture has no `\\end{tikzpicture}`: the file is cut off",
        )
        .at(text, picture.body.start));
    }
    let scanner = Scanner {
        source: &code,
        rest: &code[picture.body.clone()],
    };
    let drawing = Drawing::draw(
        scanner,
        definitions(&code, picture.body.start)?,
        context.limits,
    )?;
    machine(
        &drawing,
        picture.body.start,
        Draft::new(text, context, Dialect::Plain),
    )
}

fn is_move(link: &Link) -> bool {
    link.labels.iter().any(|label| !means_start(label))
}

fn no_states() -> Diagnostic {
    Diagnostic::error(
        "tikz",
        "no `\\node[state]` was found here; circles and lines alone are not read",
    )
}

fn machine(drawing: &Drawing, begins: usize, mut draft: Draft) -> Read<Machine> {
    let nodes = &drawing.nodes;
    let mut is_state: Vec<_> = nodes.iter().map(|node| node.is_state).collect();
    // A plain node with a caption is a state too, if moves enter it.
    for link in drawing.links.iter().filter(|link| is_move(link)) {
        let entered = if link.arrow == Arrow::Backwards {
            link.from
        } else {
            link.to
        };
        entered
            .into_iter()
            .for_each(|node| is_state[node] |= nodes[node].caption.as_deref() != Some(""));
    }
    if !is_state.contains(&true) {
        return Err(no_states().at(draft.text, begins));
    }
    let is_symbol = |text: &str| {
        draft
            .context
            .alphabet
            .is_some_and(|alphabet| alphabet.contains(text))
            || text == "ε"
    };
    if let Some((node, _)) = nodes.iter().zip(&is_state).find(|(node, is_state)| {
        !**is_state
            && node
                .caption
                .as_deref()
                .is_some_and(|text| text.split(',').map(str::trim).all(is_symbol))
    }) {
        let error = Diagnostic::error(
            "unclear-edge",
            "this symbol stands loose, so it is not clear which edge it labels",
        );
        return Err(error
            .advice("put it on its edge: `(a) edge node {0} (b)`")
            .at(draft.text, node.offset));
    }
    let own = || {
        nodes
            .iter()
            .enumerate()
            .filter(|(number, _)| is_state[*number])
    };
    let captions: HashSet<_> = own()
        .filter_map(|(_, node)| node.caption.as_deref())
        .filter(|caption| !caption.is_empty())
        .collect();
    let by_caption = captions.len() == own().count();
    let (mut states, mut positions) = (vec![None; nodes.len()], Vec::new());
    for (number, node) in own() {
        let name = node
            .caption
            .as_deref()
            .filter(|_| by_caption || node.id.is_empty())
            .unwrap_or(node.id);
        let state =
            draft.distinct_state(if name.is_empty() { "unnamed" } else { name }, node.offset)?;
        states[number] = Some(state);
        positions.push(node.position.map(|at| Point {
            x: at.x * POINTS_PER_CM,
            y: at.y * POINTS_PER_CM,
        }));
        if node.initial {
            draft.start(state);
        }
        if node.accepting {
            draft.accept(state);
        }
    }
    for link in &drawing.links {
        let text = draft.text;
        let refuse = |message: &str, help: &str| {
            Err(Diagnostic::error("unclear-edge", message)
                .advice(help)
                .at(text, link.offset))
        };
        let (from, to) = if link.arrow == Arrow::Backwards {
            (link.to, link.from)
        } else {
            (link.from, link.to)
        };
        let from = from.filter(|_| !(link.starts_aside && from == to && link.labels.is_empty()));
        let is_blank =
            from.is_none_or(|node| nodes[node].caption.as_deref().is_some_and(means_start));
        match [from, to].map(|end| end.and_then(|node| states[node])) {
            [None, None] if !is_move(link) => {}
            _ if link.arrow == Arrow::Both => {
                return refuse(
                    "this edge points both ways",
                    "draw one edge for each direction",
                );
            }
            [Some(_), Some(_)] if link.labels.is_empty() => {
                return refuse(
                    "this edge has no label",
                    "put `node {a}` before its target; the empty word is `$\\varepsilon$`",
                );
            }
            [Some(from), Some(to)] => link
                .labels
                .iter()
                .try_for_each(|label| draft.edge(from, label, to, link.offset))?,
            [None, Some(start)] if is_blank && !is_move(link) => {
                if nodes.iter().any(|node| node.initial)
                    && !to.is_some_and(|node| nodes[node].initial)
                {
                    return refuse(
                        "this arrow could mark a second start state",
                        "give each start state the option `initial`",
                    );
                }
                draft.start(start);
            }
            _ => {
                return refuse(
                    "this line does not join two states",
                    "name a state at each end, and mark states with `initial` and `accepting`",
                );
            }
        }
    }
    let positions = positions
        .into_iter()
        .collect::<Option<_>>()
        .unwrap_or_default();
    Ok(Machine {
        positions,
        ..draft.finish("give a state the option `initial`")?
    })
}
