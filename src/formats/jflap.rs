//! JFLAP 4 to 7 (`.jff`), JFLAP 8 (`.jflap`) and OpenFLAP.

use std::collections::BTreeMap;
use std::fmt::Write;

use foldhash::HashMap;
use roxmltree::{Document, Error, Node, ParsingOptions};

use super::decode::foreign;
use super::draft::Draft;
use super::grammar::{self, Production};
use super::label::{Dialect, check_writable};
use super::phrase::{quoted, xml_escaped};
use super::{Context, Diagnostic, Machine, Point, Read, Unwritable, decode, diagram};
use crate::automata::StateId;

const HOW_TO_START: &str = "in JFLAP, right-click a state and choose Initial";

pub(super) fn other_machine(kind: &str) -> Option<Diagnostic> {
    let name = match kind {
        "pda" | "dpda" | "npda" => "a pushdown automaton",
        "turing" | "turingbb" | "tm" | "dtm" | "ntm" | "block_tm" => "a Turing machine",
        "mealy" | "mealy_machine" => "a Mealy machine",
        "moore" | "moore_machine" => "a Moore machine",
        "lsystem" | "l-system" => "an L-system",
        _ => return None,
    };
    Some(Diagnostic::error(
        "other-machine",
        format!("this is {name}, not a finite automaton"),
    ))
}

pub(super) fn read(text: &str, context: Context) -> Read<Machine> {
    let document = parse(text)?;
    let root = document.root_element();
    let mut draft = Draft::new(text, context, Dialect::Jflap);
    let kind = child(root, "type").map(content).unwrap_or_else(|| {
        let kinds = root.descendants().filter_map(|node| node.attribute("type"));
        kinds
            .into_iter()
            .find(|kind| !kind.ends_with("_panel") && !kind.ends_with("_graph"))
            .unwrap_or_default()
            .to_owned()
    });
    let kind = kind.trim().to_lowercase();
    let machine = match kind.as_str() {
        _ if !root.has_tag_name("structure") => return Err(foreign("XML that is not from JFLAP")),
        "fa" => classic(root, draft),
        "fsa" => version_8(root, draft),
        "re" | "regex" => {
            let node = named(root, "expression")
                .next()
                .ok_or_else(|| missing(&draft, root, "expression"))?;
            return draft.finish_as_regex(&content(node), start_of_content(node));
        }
        "grammar" => {
            let side = |rule, names: [&str; 2]| {
                names
                    .iter()
                    .find_map(|name| child(rule, name))
                    .map(content)
                    .unwrap_or_default()
            };
            let rules = named(root, "production").map(|rule| Production {
                left: side(rule, ["left", "lhs"]),
                right: side(rule, ["right", "rhs"]),
                offset: rule.range().start,
            });
            let start = part(root, "start_var")
                .and_then(|part| child(part, "value"))
                .map(content);
            let variables = part(root, "variable_alph")
                .map(|part| named(part, "symbol").map(content).collect());
            grammar::read(&rules.collect::<Vec<_>>(), start, variables, &mut draft)?;
            return Ok(Machine {
                form: super::Form::Grammar,
                ..draft.finish("add a production")?
            });
        }
        _ => Err(other_machine(&kind).unwrap_or_else(|| {
            Diagnostic::error(
                "other-machine",
                format!(
                    "this JFLAP file is of the type {}, not a finite automaton",
                    quoted(&kind)
                ),
            )
        })),
    }?;
    Ok(Machine {
        from_jflap: true,
        ..machine
    })
}

fn parse(text: &str) -> Read<Document<'_>> {
    let head = text[..text.floor_char_boundary(400)].to_ascii_lowercase();
    for (tag, kind) in [
        ("<html", "a web page"),
        ("<!doctype html", "a web page"),
        ("<svg", "an SVG picture"),
    ] {
        if head.contains(tag) {
            return Err(foreign(kind));
        }
    }
    // The parser compares each attribute of an element with all the others.
    if let Some(tag) = text
        .split('<')
        .find(|tag| tag.len() > 2000 && tag.matches('=').count() > 500)
    {
        let offset = super::diagnostic::offset_of(tag, text).unwrap_or(0);
        return Err(
            Diagnostic::error("limit", "an XML element has hundreds of attributes")
                .at(text, offset),
        );
    }

    let options = ParsingOptions {
        allow_dtd: false,
        ..ParsingOptions::default()
    };
    Document::parse_with_options(text, options).map_err(|error| {
        let (row, column) = (error.pos().row as usize, error.pos().col as usize);
        let line_start: usize = text
            .split_inclusive('\n')
            .take(row.saturating_sub(1))
            .map(str::len)
            .sum();
        let offset = text[line_start..]
            .char_indices()
            .nth(column.saturating_sub(1))
            .map_or(text.len(), |found| line_start + found.0);
        match error {
            Error::DtdDetected => Diagnostic::error(
                "syntax",
                "the XML has a DOCTYPE, which JFLAP never writes; its entities are not expanded",
            ),
            _ if !text.trim_end().ends_with("</structure>") && !text.contains("</structure>")
                || error == Error::UnclosedRootNode =>
            {
                Diagnostic::error("syntax", "the XML ends too soon: the file is cut off")
                    .advice("save it and hand it in again")
                    .at(text, text.len())
            }
            _ => Diagnostic::error(
                "syntax",
                format!(
                    "this is not valid XML: {}",
                    super::phrase::clipped(&error.to_string(), 200)
                ),
            )
            .at(text, offset),
        }
    })
}

fn child<'a, 't>(node: Node<'a, 't>, name: &str) -> Option<Node<'a, 't>> {
    node.children().find(|child| child.has_tag_name(name))
}

fn named<'a, 't>(node: Node<'a, 't>, name: &'static str) -> impl Iterator<Item = Node<'a, 't>> {
    node.descendants()
        .filter(move |found| found.has_tag_name(name))
}

fn part<'a, 't>(root: Node<'a, 't>, kind: &str) -> Option<Node<'a, 't>> {
    named(root, "structure").find(|part| part.attribute("type") == Some(kind))
}

/// Character references pass by `decode`, so the text is tidied again.
fn content(node: Node) -> String {
    decode::tidy(
        node.children()
            .filter(Node::is_text)
            .filter_map(|piece| piece.text())
            .collect(),
    )
}

fn start_of_content(node: Node) -> usize {
    node.first_child().unwrap_or(node).range().start
}

fn missing(draft: &Draft, node: Node, name: &str) -> Diagnostic {
    draft.error(
        "syntax",
        format!("this `<{}>` has no `{name}`", node.tag_name().name()),
        node.range().start,
    )
}

fn point(node: Node) -> Option<Point> {
    let number = |name| {
        child(node, name)?
            .text()?
            .trim()
            .parse()
            .ok()
            .filter(|number: &f64| number.abs() < 1e7)
    };
    Some(Point {
        x: number("x")?,
        y: number("y")?,
    })
}

/// Edges name their states by id.
#[derive(Default)]
struct Ids(HashMap<String, StateId>);

impl Ids {
    fn add(
        &mut self,
        node: Node,
        id: &str,
        name: Option<&str>,
        draft: &mut Draft,
    ) -> Read<StateId> {
        let (id, offset) = (id.trim(), node.range().start);
        let name = name
            .filter(|name| !name.trim().is_empty())
            .map_or_else(|| format!("q{id}"), str::to_owned);
        let state = draft.distinct_state(&name, offset)?;
        match self.0.insert(id.to_owned(), state) {
            Some(_) => Err(draft.error(
                "syntax",
                format!("two states have the id {}", quoted(id)),
                offset,
            )),
            None => Ok(state),
        }
    }

    /// The state in `<from>3</from>`, or in JFLAP 8's `<from><id>3</id></from>`.
    fn find(&self, node: Node, draft: &Draft) -> Read<StateId> {
        let id = content(child(node, "id").unwrap_or(node));
        let unknown = || {
            draft.error(
                "unknown-state",
                format!("no state has the id {}", quoted(id.trim())),
                node.range().start,
            )
        };
        self.0.get(id.trim()).copied().ok_or_else(unknown)
    }

    fn add_edge(&self, edge: Node, label_tag: &str, draft: &mut Draft) -> Read<()> {
        if child(edge, "pop").or(child(edge, "push")).is_some() {
            return other_machine("pda").map_or(Ok(()), Err);
        }
        let end = |name| {
            self.find(
                child(edge, name).ok_or_else(|| missing(draft, edge, name))?,
                draft,
            )
        };
        let (from, to, label) = (end("from")?, end("to")?, child(edge, label_tag));
        draft.edge(
            from,
            &label.map(content).unwrap_or_default(),
            to,
            start_of_content(label.unwrap_or(edge)),
        )
    }
}

fn classic(root: Node, mut draft: Draft) -> Read<Machine> {
    let (mut ids, mut positions, mut captions) = (Ids::default(), Vec::new(), BTreeMap::new());
    // Some releases of JFLAP 7 write each state as a `block`.
    for node in root
        .descendants()
        .filter(|node| node.has_tag_name("state") || node.has_tag_name("block"))
    {
        let id = node
            .attribute("id")
            .ok_or_else(|| missing(&draft, node, "id"))?;
        let state = ids.add(node, id, node.attribute("name"), &mut draft)?;
        if child(node, "initial").is_some() {
            draft.start(state);
        }
        if child(node, "final").is_some() {
            draft.accept(state);
        }
        positions.push(point(node));
        captions.extend(child(node, "label").map(|label| (state, content(label))));
    }
    for edge in named(root, "transition") {
        ids.add_edge(edge, "read", &mut draft)?;
    }
    let positions = positions
        .into_iter()
        .collect::<Option<_>>()
        .unwrap_or_default();
    Ok(Machine {
        positions,
        captions,
        ..draft.finish(HOW_TO_START)?
    })
}

fn version_8(root: Node, mut draft: Draft) -> Read<Machine> {
    let within = |kind, name| {
        part(root, kind)
            .into_iter()
            .flat_map(move |part| named(part, name))
    };
    // JFLAP 8 collects its alphabet from the labels, commas and all, so only long symbols say anything.
    let long_symbols: Vec<_> = within("input_alph", "symbol")
        .map(content)
        .filter(|symbol| symbol.chars().nth(1).is_some())
        .collect();
    if !long_symbols.is_empty() {
        draft.declare_alphabet(
            within("input_alph", "symbol")
                .map(content)
                .filter(|symbol| !symbol.is_empty())
                .collect(),
        );
    }
    let mut ids = Ids::default();
    for node in within("state_set", "state") {
        let id = child(node, "id").ok_or_else(|| missing(&draft, node, "id"))?;
        ids.add(
            node,
            &content(id),
            child(node, "name").map(content).as_deref(),
            &mut draft,
        )?;
    }
    // A machine without a start state has an empty element in its place.
    for node in within("start_state", "state").filter(|&node| child(node, "id").is_some()) {
        draft.start(ids.find(node, &draft)?);
    }
    for node in within("final_states", "state") {
        draft.accept(ids.find(node, &draft)?);
    }
    for edge in named(root, "fsa_trans") {
        ids.add_edge(edge, "input", &mut draft)?;
    }
    let mut positions = vec![None; ids.0.len()];
    for node in named(root, "state_point") {
        if let Some(state) = child(node, "state").and_then(|id| ids.0.get(content(id).trim())) {
            positions[state.index()] = child(node, "point").and_then(point);
        }
    }
    let positions = positions
        .into_iter()
        .collect::<Option<_>>()
        .unwrap_or_default();
    Ok(Machine {
        positions,
        ..draft.finish(HOW_TO_START)?
    })
}

pub(super) fn write(machine: &Machine) -> Result<String, Unwritable> {
    check_writable(machine, Dialect::Jflap, |_| true)?;
    let machine = machine.with_one_start();
    let nfa = &machine.nfa;
    let mut xml = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>fa</type>\n\t<automaton>\n",
    );
    for (state, Point { x, y }) in nfa.states().zip(diagram::positions(&machine)) {
        let (id, name) = (state.index(), xml_escaped(machine.name(state)));
        let label = machine
            .captions
            .get(&state)
            .map(|caption| format!("<label>{}</label>", xml_escaped(caption)))
            .unwrap_or_default();
        let initial = if nfa.is_start(state) {
            "<initial/>"
        } else {
            ""
        };
        let last = if nfa.is_accepting(state) {
            "<final/>"
        } else {
            ""
        };
        let _ = writeln!(
            xml,
            "\t\t<state id=\"{id}\" name=\"{name}\"><x>{x:.1}</x><y>{y:.1}</y>{label}{initial}{last}</state>"
        );
    }
    for edge in nfa.edges() {
        let read = edge.symbol.map_or("<read/>".to_owned(), |id| {
            format!("<read>{}</read>", xml_escaped(nfa.alphabet().name(id)))
        });
        let _ = writeln!(
            xml,
            "\t\t<transition><from>{}</from><to>{}</to>{read}</transition>",
            edge.from.index(),
            edge.to.index()
        );
    }
    Ok(xml + "\t</automaton>\n</structure>\n")
}
