//! A graph as DOT describes it, with the attributes that bear on a machine.

use std::rc::Rc;

#[derive(Default)]
pub(super) struct Graph {
    /// If so, Graphviz draws at most one edge from one node to another.
    pub is_strict: bool,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

pub(super) struct Node {
    pub id: String,
    pub attributes: Attributes,
    pub offset: usize,
}

/// Its ends are indices of nodes.
pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    /// Shared by all edges of one statement.
    pub attributes: Rc<Attributes>,
    pub offset: usize,
}

/// The attributes that are kept.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Key {
    Label,
    ExternalLabel,
    HeadLabel,
    TailLabel,
    /// dot2tex's label.
    TexLabel,
    Shape,
    Style,
    Peripheries,
    Direction,
    ArrowHead,
    ArrowTail,
    /// An edge's own name, by which a later statement changes it.
    Name,
    Root,
    Position,
    Width,
    Color,
}

/// The first of these that an edge has is its label.
pub(super) const LABEL_KEYS: [Key; 5] = [
    Key::TexLabel,
    Key::Label,
    Key::ExternalLabel,
    Key::TailLabel,
    Key::HeadLabel,
];

impl Key {
    /// The attribute that DOT calls so, if it is kept.
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "label" => Self::Label,
            "xlabel" => Self::ExternalLabel,
            "headlabel" => Self::HeadLabel,
            "taillabel" => Self::TailLabel,
            "texlbl" => Self::TexLabel,
            "shape" => Self::Shape,
            "style" => Self::Style,
            "peripheries" => Self::Peripheries,
            "dir" => Self::Direction,
            "arrowhead" => Self::ArrowHead,
            "arrowtail" => Self::ArrowTail,
            "key" => Self::Name,
            "root" => Self::Root,
            "pos" => Self::Position,
            "width" => Self::Width,
            "color" => Self::Color,
            _ => return None,
        })
    }
}

/// At most one value for each key. Values are shared, since defaults go to every node.
#[derive(Clone, Default)]
pub(super) struct Attributes {
    entries: Vec<(Key, Rc<str>)>,
}

impl Attributes {
    /// The value of an attribute, if it is set.
    pub fn get(&self, key: Key) -> Option<&str> {
        let (_, value) = self.entries.iter().find(|(own, _)| *own == key)?;
        Some(value)
    }

    /// Replaces any earlier value.
    pub fn set(&mut self, key: Key, value: Rc<str>) {
        self.entries.retain(|(own, _)| *own != key);
        self.entries.push((key, value));
    }

    /// Sets all that `later` sets.
    pub fn update(&mut self, later: &Self) {
        for (key, value) in &later.entries {
            self.set(*key, Rc::clone(value));
        }
    }
}
