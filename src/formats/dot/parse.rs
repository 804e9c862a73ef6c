//! DOT's grammar: tokens to nodes and edges, with defaults as Graphviz applies them.

use std::collections::VecDeque;
use std::rc::Rc;

use foldhash::HashMap;

use super::graph::{Attributes, Edge, Graph, Key, Node};
use super::lex::{Kind, Token, tokens};
use crate::text::phrase::clipped;
use crate::text::{Code, Finding, Limit, Limits, Message, message};

/// Subgraphs are parsed by recursion, so their depth has a bound that no setting lifts.
const DEEPEST: u64 = 100;
/// A default is read again for every node or edge that it applies to.
const LONGEST_VALUE: usize = 1 << 12;

/// The one directed graph of a file.
pub(super) fn parse(text: &str, limits: &Limits) -> Result<Graph, Finding> {
    let mut parser = Parser {
        limits,
        tokens: tokens(text)?.into(),
        end_of_text: text.len(),
        graph: Graph::default(),
        node_by_id: HashMap::default(),
        edge_by_name: HashMap::default(),
        subgraphs: vec![Subgraph::default()],
        subgraph_by_name: HashMap::default(),
        members_passed_on: 0,
        edges_named: 0,
    };
    parser.graph.is_strict = parser.take_keyword("strict");
    if !parser.take_keyword("digraph") {
        let what = "`digraph`, since an automaton's edges have directions";
        return Err(parser.expected(what));
    }
    let _name = parser.take_id();
    parser.block(Scope::default(), 0)?;
    if !parser.tokens.is_empty() {
        return Err(parser.expected("the end of the file, after one graph"));
    }
    Ok(parser.graph)
}

/// What a block passes on to the statements and blocks inside it.
#[derive(Clone, Default)]
struct Scope {
    node_defaults: Attributes,
    edge_defaults: Attributes,
    depth: u64,
    /// The number of the block's subgraph.
    subgraph: usize,
}

/// What a subgraph still has when it is opened again.
#[derive(Default)]
struct Subgraph {
    /// The defaults that it has set itself.
    node_defaults: Attributes,
    edge_defaults: Attributes,
    members: Vec<usize>,
}

/// The ends and the `key` of an edge.
type EdgeName = (usize, usize, String);

struct Parser<'a> {
    limits: &'a Limits,
    /// Those that are still to be read.
    tokens: VecDeque<Token>,
    end_of_text: usize,
    graph: Graph,
    node_by_id: HashMap<String, usize>,
    edge_by_name: HashMap<EdgeName, usize>,
    /// Counts an edge each time that it is made or changed.
    edges_named: usize,
    /// The graph itself is the first.
    subgraphs: Vec<Subgraph>,
    /// By the number of the subgraph that it is in, and its name.
    subgraph_by_name: HashMap<(usize, String), usize>,
    /// A subgraph gives all its nodes each time that it is opened, so these are counted.
    members_passed_on: usize,
}

impl Parser<'_> {
    /// `{ … }`, as a part of the subgraph with this number. Gives all nodes of that.
    fn block(&mut self, mut scope: Scope, number: usize) -> Result<Vec<usize>, Finding> {
        if scope.depth >= self.limits.get(Limit::Nesting).min(DEEPEST) {
            let what = "subgraphs are nested too deeply";
            let error = Limit::Nesting.exceeded(scope.depth, what);
            let is_fixed = scope.depth >= DEEPEST;
            return Err(if is_fixed {
                error.help_if_any(None)
            } else {
                error
            });
        }
        scope.depth += 1;
        if !self.take_mark('{') {
            return Err(self.expected("`{`"));
        }
        let mut own = std::mem::take(&mut self.subgraphs[number]);
        scope.subgraph = number;
        scope.node_defaults.update(&own.node_defaults);
        scope.edge_defaults.update(&own.edge_defaults);
        while !self.take_mark('}') {
            if self.take_keyword("node") {
                own.node_defaults.update(&self.attributes()?);
                scope.node_defaults.update(&own.node_defaults);
            } else if self.take_keyword("edge") {
                own.edge_defaults.update(&self.attributes()?);
                scope.edge_defaults.update(&own.edge_defaults);
            } else if self.take_keyword("graph") {
                self.attributes()?;
            } else if self.is_at_setting() {
                self.tokens.drain(..3);
            } else if !self.take_mark(';') {
                own.members.extend(self.statement(&scope)?);
            }
        }
        own.members.sort_unstable();
        own.members.dedup();
        self.members_passed_on += own.members.len();
        let what = "subgraphs are opened too often";
        self.limits
            .check(Limit::Transitions, self.members_passed_on / 10, what)?;
        let members = own.members.clone();
        self.subgraphs[number] = own;
        Ok(members)
    }

    /// The number of the subgraph of this name in a scope. One without a name is new.
    fn subgraph(&mut self, name: Option<String>, scope: &Scope) -> usize {
        let new = self.subgraphs.len();
        let number = match name {
            Some(name) => *self
                .subgraph_by_name
                .entry((scope.subgraph, name))
                .or_insert(new),
            None => new,
        };
        if number == new {
            self.subgraphs.push(Subgraph::default());
        }
        number
    }

    /// Whether the next three tokens are such as `rankdir = LR`.
    fn is_at_setting(&self) -> bool {
        self.tokens.len() >= 3 && self.tokens[1].kind == Kind::Mark('=')
    }

    /// `a [ … ]` or `a -> b -> c [ … ]`. Gives the nodes that it names.
    fn statement(&mut self, scope: &Scope) -> Result<Vec<usize>, Finding> {
        let offset = self.offset();
        let opens_with_block = self.is_at(&Kind::Mark('{'));
        let mut ends = vec![self.end(scope)?];
        while self.take(&Kind::Arrow) {
            ends.push(self.end(scope)?);
        }
        let own = self.attributes()?;
        if let [nodes] = ends.as_slice()
            && !opens_with_block
        {
            for &node in nodes {
                self.graph.nodes[node].attributes.update(&own);
            }
        }
        self.add_edges(&ends, &own, scope, offset)?;
        Ok(ends.concat())
    }

    /// An edge from each node of one end to each node of the next. One with the `key` of
    /// an earlier edge only changes that.
    fn add_edges(
        &mut self,
        ends: &[Vec<usize>],
        own: &Attributes,
        scope: &Scope,
        offset: usize,
    ) -> Result<(), Finding> {
        let mut attributes = scope.edge_defaults.clone();
        attributes.update(own);
        let attributes = Rc::new(attributes);
        let edges = &mut self.graph.edges;
        for [tails, heads] in ends.array_windows::<2>() {
            let added = tails.len().saturating_mul(heads.len());
            self.edges_named = self.edges_named.saturating_add(added);
            let what = "there are too many transitions";
            self.limits
                .check(Limit::Transitions, self.edges_named, what)?;
            for &from in tails {
                for &to in heads {
                    if let Some(key) = own.get(Key::Name) {
                        let name = (from, to, clipped(key, 100).into_owned());
                        let number = *self.edge_by_name.entry(name).or_insert(edges.len());
                        if let Some(earlier) = edges.get_mut(number) {
                            Rc::make_mut(&mut earlier.attributes).update(own);
                            continue;
                        }
                    }
                    edges.push(Edge {
                        from,
                        to,
                        attributes: Rc::clone(&attributes),
                        offset,
                    });
                }
            }
        }
        Ok(())
    }

    /// What stands on one side of an arrow: a subgraph, or nodes between commas.
    fn end(&mut self, scope: &Scope) -> Result<Vec<usize>, Finding> {
        let has_keyword = self.take_keyword("subgraph");
        if has_keyword || self.is_at(&Kind::Mark('{')) {
            let name = self.take_id();
            let number = self.subgraph(name, scope);
            return self.block(scope.clone(), number);
        }
        let mut nodes = vec![self.node(scope)?];
        while self.take_mark(',') {
            nodes.push(self.node(scope)?);
        }
        Ok(nodes)
    }

    /// A node takes the defaults that are in force where it is first named.
    fn node(&mut self, scope: &Scope) -> Result<usize, Finding> {
        let offset = self.offset();
        let Some(id) = self.take_id() else {
            return Err(self.expected("a node, an edge with `->`, or `}`"));
        };
        while self.take_mark(':') {
            self.take_id().ok_or_else(|| self.expected("a port"))?;
        }
        if let Some(&known) = self.node_by_id.get(&id) {
            return Ok(known);
        }
        let index = self.graph.nodes.len();
        self.node_by_id.insert(id.clone(), index);
        self.graph.nodes.push(Node {
            id,
            attributes: scope.node_defaults.clone(),
            offset,
        });
        Ok(index)
    }

    /// Any number of lists such as `[shape=circle, label=p]`.
    fn attributes(&mut self) -> Result<Attributes, Finding> {
        let mut attributes = Attributes::default();
        while self.take_mark('[') {
            while !self.take_mark(']') {
                self.attribute(&mut attributes)?;
                if !self.take_mark(',') {
                    self.take_mark(';');
                }
            }
        }
        Ok(attributes)
    }

    fn attribute(&mut self, attributes: &mut Attributes) -> Result<(), Finding> {
        let name = self.take_id();
        let has_equals = name.is_some() && self.take_mark('=');
        let value = self.take_id();
        let (Some(name), true, Some(value)) = (name, has_equals, value) else {
            return Err(self.expected("`name=value` or `]`"));
        };
        if let Some(key) = Key::named(&name) {
            if value.len() > LONGEST_VALUE && key != Key::Position {
                return Err(self.expected("a shorter value before this"));
            }
            attributes.set(key, value.into());
        }
        Ok(())
    }

    /// Where the next token starts.
    fn offset(&self) -> usize {
        let next = self.tokens.front();
        next.map_or(self.end_of_text, |token| token.offset)
    }

    fn expected(&self, what: &'static str) -> Finding {
        let message = message!(
            "this is not valid DOT for an automaton: expected {}",
            Message::from(what)
        );
        Finding::error(Code::Syntax, message).at(self.offset())
    }

    fn is_at(&self, kind: &Kind) -> bool {
        self.tokens.front().is_some_and(|token| token.kind == *kind)
    }

    fn take_if(&mut self, is_wanted: impl Fn(&Kind) -> bool) -> Option<Kind> {
        let token = self.tokens.pop_front_if(|token| is_wanted(&token.kind))?;
        Some(token.kind)
    }

    fn take(&mut self, wanted: &Kind) -> bool {
        self.take_if(|kind| kind == wanted).is_some()
    }

    fn take_mark(&mut self, mark: char) -> bool {
        self.take(&Kind::Mark(mark))
    }

    fn take_keyword(&mut self, keyword: &str) -> bool {
        let is_keyword = |kind: &Kind| match kind {
            Kind::Word(word) => word.eq_ignore_ascii_case(keyword),
            _ => false,
        };
        self.take_if(is_keyword).is_some()
    }

    fn take_id(&mut self) -> Option<String> {
        match self.take_if(|kind| matches!(kind, Kind::Word(_) | Kind::Text(_)))? {
            Kind::Word(id) | Kind::Text(id) => Some(id),
            _ => None,
        }
    }
}
