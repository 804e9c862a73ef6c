//! Tokens to a tree, with a stack of open groups in place of recursion.

use super::tokens::{Sign, Token, fault};
use super::tree::{Atom, NodeId, Shape, Times, Tree, check_size};
use crate::notation::Plus;
use crate::text::{Finding, Limits, Span};

/// The choices that the tokens leave open.
#[derive(Clone, Copy)]
pub(super) struct Grammar {
    pub plus: Plus,
    /// Whether the nothing in `(a|)` is ε. If not, it is an error.
    pub allows_empty_operand: bool,
}

pub(super) struct Parsed {
    pub tree: Tree,
    pub has_empty_operand: bool,
}

/// `end` is the length of the text that the tokens are from.
pub(super) fn parse(
    tokens: &[Token],
    end: usize,
    grammar: Grammar,
    limits: &Limits,
) -> Result<Parsed, Finding> {
    let mut parser = Parser {
        grammar,
        tree: Tree::default(),
        has_empty_operand: false,
        group: Group::default(),
        outer: Vec::new(),
    };
    for token in tokens {
        let on_token = |error: Finding| error.on(token.span);
        parser.take(token).map_err(on_token)?;
        check_size(parser.outer.len(), limits).map_err(on_token)?;
    }
    if !parser.outer.is_empty() {
        return Err(fault("this parenthesis is not closed").on(parser.group.opening));
    }
    parser.end_alternative(end).map_err(|error| error.at(end))?;
    Ok(Parsed {
        tree: parser.tree,
        has_empty_operand: parser.has_empty_operand,
    })
}

/// The whole expression, or one pair of parentheses, as far as it has been read.
#[derive(Default)]
struct Group {
    opening: Span,
    /// The union of the alternatives before this one.
    alternatives: Option<NodeId>,
    /// The factors of this alternative before the latest.
    factors: Option<NodeId>,
    /// What a star would repeat.
    latest_factor: Option<NodeId>,
}

struct Parser {
    grammar: Grammar,
    tree: Tree,
    has_empty_operand: bool,
    group: Group,
    outer: Vec<Group>,
}

impl Parser {
    fn take(&mut self, Token { sign, span }: &Token) -> Result<(), Finding> {
        match sign {
            Sign::Atom(atom) => {
                self.end_factor();
                self.set_latest_factor(Shape::Atom(atom.clone()), *span);
            }
            Sign::Open => {
                self.end_factor();
                let inner = Group {
                    opening: *span,
                    ..Group::default()
                };
                self.outer.push(std::mem::replace(&mut self.group, inner));
            }
            Sign::Close => self.close(*span)?,
            Sign::Repeat(times) => self.repeat(*times, *span)?,
            Sign::Plus if self.grammar.plus == Plus::Repeat => {
                self.repeat(Times::OneOrMore, *span)?
            }
            Sign::Plus | Sign::Bar => {
                self.group.alternatives = Some(self.end_alternative(span.start)?)
            }
        }
        Ok(())
    }

    fn close(&mut self, closing: Span) -> Result<(), Finding> {
        let Some(parent) = self.outer.pop() else {
            return Err(fault("this parenthesis was never opened"));
        };
        let inside = self.end_alternative(closing.start)?;
        let span = self.group.opening.to(closing);
        self.group = parent;
        self.set_latest_factor(Shape::Group(inside), span);
        Ok(())
    }

    fn repeat(&mut self, times: Times, sign: Span) -> Result<(), Finding> {
        let Some(part) = self.group.latest_factor else {
            return Err(fault("there is nothing before this operator to repeat"));
        };
        let span = self.tree.span(part).to(sign);
        self.set_latest_factor(Shape::Repeat { part, times, sign }, span);
        Ok(())
    }

    fn set_latest_factor(&mut self, shape: Shape, span: Span) {
        self.group.latest_factor = Some(self.tree.push(shape, span));
    }

    /// Joins the latest factor to those before it.
    fn end_factor(&mut self) {
        if let Some(latest) = self.group.latest_factor.take() {
            let factors = self.join(self.group.factors, latest, Shape::Concat);
            self.group.factors = Some(factors);
        }
    }

    /// Returns the union of the group's alternatives so far.
    fn end_alternative(&mut self, end: usize) -> Result<NodeId, Finding> {
        self.end_factor();
        let alternative = match self.group.factors.take() {
            Some(factors) => factors,
            None if self.grammar.allows_empty_operand => {
                self.has_empty_operand = true;
                self.tree.push(Shape::Atom(Atom::Epsilon), Span::at(end))
            }
            None => return Err(fault("an operand is missing here")),
        };
        Ok(self.join(self.group.alternatives, alternative, Shape::Union))
    }

    fn join(
        &mut self,
        left: Option<NodeId>,
        right: NodeId,
        shape: fn(NodeId, NodeId) -> Shape,
    ) -> NodeId {
        let Some(left) = left else { return right };
        let span = self.tree.span(left).to(self.tree.span(right));
        self.tree.push(shape(left, right), span)
    }
}
