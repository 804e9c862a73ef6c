//! Text to a tree of XML, and the ways to find JFLAP's elements in it.

use roxmltree::{Document, Node};

use crate::text::decode::{not_an_automaton, tidy};
use crate::text::{Code, Finding, message, xml};

/// Tags near the start of a file that show it to be something else.
const FOREIGN_TAGS: [(&str, &str); 2] = [("<html", "a web page"), ("<!doctype html", "a web page")];

/// The tree of a file that could be JFLAP's.
pub(super) fn parse(text: &str) -> Result<Document<'_>, Finding> {
    let head = text[..text.floor_char_boundary(400)].to_ascii_lowercase();
    for (tag, kind) in FOREIGN_TAGS {
        if head.contains(tag) {
            return Err(not_an_automaton(kind));
        }
    }
    xml::parse(text, "</structure>")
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
