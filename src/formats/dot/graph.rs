//! DOT's grammar: tokens to nodes and edges, with defaults applied as Graphviz applies them.

use std::rc::Rc;

use foldhash::HashMap;

use super::lex::{Token, tokens};
use crate::formats::{Diagnostic, Limits, Read};

/// Subgraphs are parsed by recursion, so their depth has a bound that no setting lifts.
const DEEPEST: u64 = 100;
const READ: [&str; 13] = [
    "label",
    "xlabel",
    "headlabel",
    "taillabel",
    "texlbl",
    "shape",
    "style",
    "peripheries",
    "dir",
    "root",
    "pos",
    "width",
    "color",
];

/// Only the attributes that bear on the machine are kept.
#[derive(Clone, Default)]
pub(super) struct Attributes(Vec<(&'static str, Rc<str>)>);

impl Attributes {
    pub fn get(&self, key: &str) -> Option<&str> {
        self.0
            .iter()
            .find(|entry| entry.0 == key)
            .map(|entry| &*entry.1)
    }

    fn extend(&mut self, other: &Self) {
        self.0.retain(|entry| other.get(entry.0).is_none());
        self.0.extend(other.0.iter().cloned());
    }
}

pub(super) struct Node {
    pub id: String,
    pub attributes: Attributes,
    pub offset: usize,
}

pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    pub attributes: Rc<Attributes>,
    pub offset: usize,
}

#[derive(Default)]
pub(super) struct Graph {
    pub strict: bool,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

#[derive(Clone, Default)]
struct Scope {
    node: Attributes,
    edge: Attributes,
    depth: u64,
}

pub(super) fn parse(text: &str, limits: &Limits) -> Read<Graph> {
    let mut tokens = tokens(text)?;
    tokens.reverse();
    let mut parser = Parser {
        text,
        limits,
        tokens,
        graph: Graph::default(),
        numbers: HashMap::default(),
    };
    parser.graph.strict = parser.keyword("strict");
    if !parser.keyword("digraph") {
        return Err(parser.expected("`digraph`, since an automaton's edges have directions"));
    }
    parser.id();
    parser.block(Scope::default())?;
    if parser.tokens.is_empty() {
        Ok(parser.graph)
    } else {
        Err(parser.expected("the end of the file, after one graph"))
    }
}

struct Parser<'a> {
    text: &'a str,
    limits: &'a Limits,
    /// The next one is last.
    tokens: Vec<(Token, usize)>,
    graph: Graph,
    numbers: HashMap<String, usize>,
}

impl Parser<'_> {
    fn offset(&self) -> usize {
        self.tokens.last().map_or(self.text.len(), |token| token.1)
    }

    fn expected(&self, what: &str) -> Diagnostic {
        Diagnostic::error(
            "syntax",
            format!("this is not valid DOT for an automaton: expected {what}"),
        )
        .at(self.text, self.offset())
    }

    fn take(&mut self, wanted: &Token) -> bool {
        self.tokens.pop_if(|token| &token.0 == wanted).is_some()
    }

    fn keyword(&mut self, keyword: &str) -> bool {
        self.tokens
            .pop_if(
                |token| matches!(&token.0, Token::Word(word) if word.eq_ignore_ascii_case(keyword)),
            )
            .is_some()
    }

    fn id(&mut self) -> Option<String> {
        match self
            .tokens
            .pop_if(|token| matches!(token.0, Token::Word(_) | Token::Text(_)))?
            .0
        {
            Token::Word(id) | Token::Text(id) => Some(id),
            _ => None,
        }
    }

    /// `{ … }`; returns the nodes named inside.
    fn block(&mut self, mut scope: Scope) -> Read<Vec<usize>> {
        scope.depth += 1;
        if scope.depth > self.limits.nesting.min(DEEPEST) {
            return Err(Limits::exceeded(
                "nesting",
                scope.depth - 1,
                "subgraphs are nested too deeply",
            ));
        }
        if !self.take(&Token::Mark('{')) {
            return Err(self.expected("`{`"));
        }
        let mut members = Vec::new();
        while !self.take(&Token::Mark('}')) {
            if self.keyword("node") {
                scope.node.extend(&self.attributes()?);
            } else if self.keyword("edge") {
                scope.edge.extend(&self.attributes()?);
            } else if self.keyword("graph") {
                self.attributes()?;
            } else if let [.., _, (Token::Mark('='), _), _] = self.tokens[..] {
                self.tokens.truncate(self.tokens.len() - 3);
            } else if !self.take(&Token::Mark(';')) {
                members.extend(self.statement(&scope)?);
            }
        }
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    fn statement(&mut self, scope: &Scope) -> Read<Vec<usize>> {
        let offset = self.offset();
        let is_block = self
            .tokens
            .last()
            .is_some_and(|token| token.0 == Token::Mark('{'));
        let mut ends = vec![self.end(scope)?];
        while self.take(&Token::Arrow) {
            ends.push(self.end(scope)?);
        }
        let own = self.attributes()?;
        if let ([nodes], false) = (&ends[..], is_block) {
            nodes
                .iter()
                .for_each(|&node| self.graph.nodes[node].attributes.extend(&own));
        }
        let mut attributes = scope.edge.clone();
        attributes.extend(&own);
        let attributes = Rc::new(attributes);
        for two in ends.windows(2) {
            if (self.graph.edges.len() + two[0].len() * two[1].len()) as u64
                > self.limits.transitions
            {
                return Err(Limits::exceeded(
                    "transitions",
                    self.limits.transitions,
                    "there are too many transitions",
                ));
            }
            for &from in &two[0] {
                self.graph.edges.extend(two[1].iter().map(|&to| Edge {
                    from,
                    to,
                    attributes: attributes.clone(),
                    offset,
                }));
            }
        }
        Ok(ends.concat())
    }

    /// A subgraph, or nodes with commas between them.
    fn end(&mut self, scope: &Scope) -> Read<Vec<usize>> {
        if self.keyword("subgraph") {
            self.id();
            return self.block(scope.clone());
        }
        if self
            .tokens
            .last()
            .is_some_and(|token| token.0 == Token::Mark('{'))
        {
            return self.block(scope.clone());
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.take(&Token::Mark(',')) {
            let offset = self.offset();
            let id = self
                .id()
                .ok_or_else(|| self.expected("a node, an edge with `->`, or `}`"))?;
            while self.take(&Token::Mark(':')) {
                self.id().ok_or_else(|| self.expected("a port"))?;
            }
            nodes.push(*self.numbers.entry(id).or_insert_with_key(|id| {
                self.graph.nodes.push(Node {
                    id: id.clone(),
                    attributes: scope.node.clone(),
                    offset,
                });
                self.graph.nodes.len() - 1
            }));
        }
        Ok(nodes)
    }

    fn attributes(&mut self) -> Read<Attributes> {
        let mut attributes = Attributes::default();
        while self.take(&Token::Mark('[')) {
            while !self.take(&Token::Mark(']')) {
                let key = self.id().filter(|_| self.take(&Token::Mark('=')));
                let (key, value) = key
                    .zip(self.id())
                    .ok_or_else(|| self.expected("`name=value` or `]`"))?;
                if value.len() > 1 << 12 && key != "pos" && READ.contains(&&*key) {
                    return Err(self.expected("a shorter value before this"));
                }
                if let Some(&key) = READ.iter().find(|known| **known == key) {
                    attributes.extend(&Attributes(vec![(key, value.into())]));
                }
                let _ = self.take(&Token::Mark(',')) || self.take(&Token::Mark(';'));
            }
        }
        Ok(attributes)
    }
}
