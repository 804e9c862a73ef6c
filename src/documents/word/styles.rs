//! The properties of a run or a paragraph: its own, or else those of its styles.

use foldhash::HashMap;
use roxmltree::{Document, Node};

/// Of styles that are based on one another.
const LONGEST_CHAIN: usize = 8;
/// Properties come first in their element, and are few.
const MOST_PROPERTIES: usize = 60;

/// The first child with this name, in whatever namespace.
pub(super) fn child<'a>(node: Node<'a, 'a>, name: &str) -> Option<Node<'a, 'a>> {
    node.children()
        .take(MOST_PROPERTIES)
        .find(|own| own.tag_name().name() == name)
}

/// The same for an attribute.
pub(super) fn value<'a>(node: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    node.attributes()
        .find(|own| own.name() == name)
        .map(|own| own.value())
}

/// The `val` of a child.
pub(super) fn setting<'a>(node: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    value(child(node, name)?, "val")
}

pub(super) struct Styles<'a>(HashMap<&'a str, Node<'a, 'a>>);

impl<'a> Styles<'a> {
    pub fn of(part: &'a Document<'a>) -> Self {
        let styles = part.root_element().children();
        Self(
            styles
                .filter_map(|style| Some((value(style, "styleId")?, style)))
                .collect(),
        )
    }

    /// The style with this id, and those that it is based on.
    fn chain(&self, id: Option<&'a str>) -> impl Iterator<Item = Node<'a, 'a>> {
        let style = |id: Option<&str>| self.0.get(id?).copied();
        std::iter::successors(style(id), move |&own| style(setting(own, "basedOn")))
            .take(LONGEST_CHAIN)
    }

    fn of_paragraph(&self, paragraph: Node<'a, 'a>) -> impl Iterator<Item = Node<'a, 'a>> {
        self.chain(child(paragraph, "pPr").and_then(|own| setting(own, "pStyle")))
    }

    pub fn paragraph_property(&self, paragraph: Node<'a, 'a>, name: &str) -> Option<Node<'a, 'a>> {
        let mut holders = [paragraph].into_iter().chain(self.of_paragraph(paragraph));
        holders.find_map(|holder| child(child(holder, "pPr")?, name))
    }

    /// The properties that are set for a run of a paragraph, the strongest first.
    pub fn run_properties(&self, run: Node<'a, 'a>, paragraph: Node<'a, 'a>) -> Vec<Node<'a, 'a>> {
        // A run of an equation has two sets.
        let own = || {
            run.children()
                .take(2)
                .filter(|own| own.tag_name().name() == "rPr")
        };
        let styles = self
            .chain(own().find_map(|own| setting(own, "rStyle")))
            .chain(self.of_paragraph(paragraph));
        let sets = own().chain(styles.filter_map(|style| child(style, "rPr")));
        sets.flat_map(|set| set.children().take(MOST_PROPERTIES))
            .collect()
    }

    /// From 1, if the paragraph is a heading.
    pub fn heading_level(&self, paragraph: Node<'a, 'a>) -> Option<usize> {
        let by_name = |style| {
            setting(style, "name")?
                .to_lowercase()
                .strip_prefix("heading ")?
                .parse::<u8>()
                .ok()
        };
        let by_outline = || {
            value(self.paragraph_property(paragraph, "outlineLvl")?, "val")?
                .parse::<u8>()
                .ok()?
                .checked_add(1)
        };
        let level = self
            .of_paragraph(paragraph)
            .find_map(by_name)
            .or_else(by_outline)?;
        (level < 10).then_some(level.into())
    }
}
