//! Text to a tree of XML, and the ways to find JFLAP's elements in it.

use roxmltree::{Document, Error, Node, ParsingOptions, TextPos};

use crate::text::decode::{not_an_automaton, tidy};
use crate::text::phrase::clipped;
use crate::text::{Code, Finding, message, offset_of};

/// Tags near the start of a file that show it to be something else.
const FOREIGN_TAGS: [(&str, &str); 3] = [
    ("<html", "a web page"),
    ("<!doctype html", "a web page"),
    ("<svg", "an SVG picture"),
];

/// The tree of a file that could be JFLAP's.
pub(super) fn parse(text: &str) -> Result<Document<'_>, Finding> {
    let head = text[..text.floor_char_boundary(400)].to_ascii_lowercase();
    for (tag, kind) in FOREIGN_TAGS {
        if head.contains(tag) {
            return Err(not_an_automaton(kind));
        }
    }
    // The parser compares each attribute of an element with all the others.
    let is_crowded = |tag: &&str| tag.len() > 2000 && tag.matches('=').count() > 500;
    if let Some(tag) = text.split('<').find(is_crowded) {
        let message = "an XML element has hundreds of attributes";
        let offset = offset_of(tag, text).unwrap_or_default();
        return Err(Finding::error(Code::Limit, message).at(offset));
    }
    let options = ParsingOptions {
        allow_dtd: false,
        ..ParsingOptions::default()
    };
    Document::parse_with_options(text, options).map_err(|error| explained(&error, text))
}

fn explained(error: &Error, text: &str) -> Finding {
    if *error == Error::DtdDetected {
        let message = "the XML has a DOCTYPE, which JFLAP never writes; \
                       its entities are not expanded";
        return Finding::error(Code::Syntax, message);
    }
    let ends_early = matches!(
        error,
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream
    );
    if ends_early || !text.contains("</structure>") {
        let message = "the XML ends too soon: the file is cut off";
        let finding = Finding::error(Code::Syntax, message).at(text.len());
        return finding.help("save it and hand it in again");
    }
    // The parser's own line and column count from the first tag, not
    // from the top of the file.
    let cause = error
        .to_string()
        .replace(&format!(" at {}", error.pos()), "");
    let message = message!("this is not valid XML: {}", clipped(&cause, 200));
    Finding::error(Code::Syntax, message).at(byte_offset(error.pos(), text))
}

/// The parser gives a line and a column, both counted from 1.
fn byte_offset(position: TextPos, text: &str) -> usize {
    let lines_before = position.row.saturating_sub(1) as usize;
    let characters_before = position.col.saturating_sub(1) as usize;
    let earlier_lines = text.split_inclusive('\n').take(lines_before);
    let line_start: usize = earlier_lines.map(str::len).sum();
    match text[line_start..].char_indices().nth(characters_before) {
        Some((within_line, _)) => line_start + within_line,
        None => text.len(),
    }
}

/// The first element of this name directly inside `node`.
pub(super) fn child<'a, 't>(node: Node<'a, 't>, name: &str) -> Option<Node<'a, 't>> {
    node.children().find(|child| child.has_tag_name(name))
}

/// The same, for an element that must be there.
pub(super) fn required_child<'a, 't>(
    node: Node<'a, 't>,
    name: &str,
) -> Result<Node<'a, 't>, Finding> {
    child(node, name).ok_or_else(|| missing(node, name))
}

/// The error for an element that lacks a child or an attribute.
pub(super) fn missing(node: Node, name: &str) -> Finding {
    let message = message!("this `<{}>` has no `{}`", node.tag_name().name(), name);
    Finding::error(Code::Syntax, message).at(node.range().start)
}

/// The elements of this name at any depth.
pub(super) fn descendants<'a, 't>(
    node: Node<'a, 't>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 't>> {
    node.descendants()
        .filter(move |found| found.has_tag_name(name))
}

/// JFLAP 8 keeps each part of a machine in a `<structure type="…">`.
pub(super) fn part<'a, 't>(root: Node<'a, 't>, kind: &str) -> Option<Node<'a, 't>> {
    descendants(root, "structure").find(|part| part.attribute("type") == Some(kind))
}

/// An element's own text. Character references escape decoding, so it is tidied again.
pub(super) fn content(node: Node) -> String {
    let stretches = node.children().filter(Node::is_text);
    tidy(stretches.filter_map(|stretch| stretch.text()).collect())
}

/// Where an element's text starts, or the element itself if it is empty.
pub(super) fn start_of_content(node: Node) -> usize {
    node.first_child().unwrap_or(node).range().start
}
