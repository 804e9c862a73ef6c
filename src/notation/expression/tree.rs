//! An expression as its author wrote it: a tree with a span on every node.

use crate::automata::Symbol;
use crate::text::{Finding, Limit, Limits, Span};

/// How often a part is repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Times {
    /// `*`
    Any,
    /// `^+`
    OneOrMore,
    /// `?`
    AtMostOnce,
    /// `{2,4}`, or `{2,}` with no most.
    Counted { least: usize, most: Option<usize> },
}

/// What has no parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Atom {
    Nothing,
    Epsilon,
    Symbol(Symbol),
    /// A class, or Σ.
    AnyOf(Vec<Symbol>),
}

/// A node's place among the nodes of its tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct NodeId(pub usize);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Atom(Atom),
    /// In brackets.
    Group(NodeId),
    Concat(NodeId, NodeId),
    Union(NodeId, NodeId),
    Repeat {
        part: NodeId,
        times: Times,
        sign: Span,
    },
    Complement {
        part: NodeId,
        sign: Span,
    },
    Intersection {
        left: NodeId,
        right: NodeId,
        sign: Span,
    },
    Difference {
        left: NodeId,
        right: NodeId,
        sign: Span,
    },
}

impl Shape {
    /// The leftmost of its parts, if it has any.
    pub fn first_part(&self) -> Option<NodeId> {
        match *self {
            Self::Atom(_) => None,
            Self::Group(part) | Self::Repeat { part, .. } | Self::Complement { part, .. } => {
                Some(part)
            }
            Self::Concat(left, _)
            | Self::Union(left, _)
            | Self::Intersection { left, .. }
            | Self::Difference { left, .. } => Some(left),
        }
    }

    /// Whether it is an operator that textbooks do not allow in an expression.
    pub fn is_extended(&self) -> bool {
        matches!(
            self,
            Self::Complement { .. } | Self::Intersection { .. } | Self::Difference { .. }
        )
    }
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub shape: Shape,
    pub span: Span,
}

/// Each node comes right after its parts, so the root is last, and
/// nothing needs to recurse.
#[derive(Clone, Debug, Default)]
pub(super) struct Tree {
    pub nodes: Vec<Node>,
}

impl Tree {
    /// Adds a node whose parts are the latest ones.
    pub fn push(&mut self, shape: Shape, span: Span) -> NodeId {
        self.nodes.push(Node { shape, span });
        NodeId(self.nodes.len() - 1)
    }

    /// The text that a node was read from.
    pub fn span(&self, NodeId(node): NodeId) -> Span {
        self.nodes[node].span
    }
}

/// Refuses an expression of too many symbols and operators.
pub(super) fn check_size(size: usize, limits: &Limits) -> Result<(), Finding> {
    limits.check(
        Limit::RegexSize,
        size,
        "written out, the expression is too long",
    )
}
