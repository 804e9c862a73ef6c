//! The nodes of a picture, and the lines between them.

use foldhash::HashMap;

use super::appearance::Appearance;
use super::options::{Arrow, Options};
use super::position::{point_at, position};
use super::styles::Styles;
use crate::machine::Point;
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, message};

pub(super) struct Node<'a> {
    pub id: &'a str,
    /// `None` where it holds a command that is not known.
    pub caption: Option<String>,
    /// Drawn as a state. Other nodes are notes, or places for an arrow to start.
    pub is_state: bool,
    pub initial: bool,
    pub accepting: bool,
    /// In centimetres.
    pub position: Option<Point>,
    /// The same, where it is known exactly.
    pub centre: Option<Point>,
    pub offset: usize,
}

impl Node<'_> {
    /// Whether it is known to print nothing.
    pub fn is_empty(&self) -> bool {
        self.caption.as_deref() == Some("")
    }
}

/// A node as a path gives it.
pub(super) struct WrittenNode<'a> {
    pub id: Option<&'a str>,
    pub options: Options<'a>,
    /// Its coordinate.
    pub at: Option<&'a str>,
    pub caption: Option<String>,
    pub offset: usize,
}

/// A line from one place to another. `None` is a place where no node is.
pub(super) struct Link {
    pub from: Option<usize>,
    pub to: Option<usize>,
    /// Where it starts and ends, as far as that is known.
    pub points: [Option<Point>; 2],
    pub labels: Vec<String>,
    pub arrow: Arrow,
    /// It starts at a point shifted away from its node, as a hand-drawn start arrow may.
    pub starts_aside: bool,
    pub offset: usize,
}

/// A circle that a path draws, which is no node.
pub(super) struct Circle {
    /// The node that it is drawn round.
    pub node: Option<usize>,
    pub centre: Option<Point>,
    pub radius: f64,
    pub is_double: bool,
    pub offset: usize,
}

#[derive(Default)]
pub(super) struct Drawing<'a> {
    pub nodes: Vec<Node<'a>>,
    pub links: Vec<Link>,
    pub circles: Vec<Circle>,
    ids: HashMap<String, usize>,
    /// The state at each coordinate, as written.
    places: HashMap<String, usize>,
}

impl<'a> Drawing<'a> {
    /// The node with this name or alias.
    pub fn named(&self, name: &str) -> Option<usize> {
        self.ids.get(name).copied()
    }

    /// Whether there is a node at a place, and it is drawn as a state.
    pub fn is_state(&self, place: Option<usize>) -> bool {
        let node = place.and_then(|number| self.nodes.get(number));
        node.is_some_and(|node| node.is_state)
    }

    /// The state whose centre a coordinate is.
    pub fn state_at(&self, coordinate: &str) -> Option<usize> {
        let named = self.named(coordinate.trim().trim_end_matches(".center"));
        let placed = || self.places.get(&coordinate.replace(' ', "")).copied();
        let node = named.or_else(placed);
        if self.is_state(node) { node } else { None }
    }

    /// Adds a node, and returns its number.
    pub fn add_node(
        &mut self,
        written: WrittenNode<'a>,
        styles: &Styles,
    ) -> Result<usize, Finding> {
        let WrittenNode {
            id,
            options,
            at,
            caption,
            offset,
        } = written;
        let number = self.nodes.len();
        let id = id.or(options.get("name")).unwrap_or_default().trim();
        for name in [id, options.get("alias").unwrap_or_default()] {
            self.give_name(name, number)
                .map_err(|error| error.at(offset))?;
        }
        refuse_invented_marks(&options, styles).map_err(|error| error.at(offset))?;
        let mut looks = Appearance::of(&options, caption.as_deref());
        if let Some(at) = at {
            // A second circle on a state is a hand-made accepting ring.
            if looks.is_bare_circle()
                && id.is_empty()
                && let Some(state) = self.state_at(at)
            {
                self.nodes[state].accepting = true;
                looks.is_state = false;
            } else if looks.is_state && at.contains(',') {
                self.places.insert(at.replace(' ', ""), number);
            }
        }
        let place_of = |id: &str| self.nodes.get(self.named(id.trim())?)?.position;
        let position = position(at, &options, place_of);
        self.nodes.push(Node {
            id,
            caption,
            is_state: looks.is_state || looks.initial || looks.accepting,
            initial: looks.initial,
            accepting: looks.accepting,
            position,
            centre: position.filter(|&position| at.and_then(point_at) == Some(position)),
            offset,
        });
        Ok(number)
    }

    /// A later node may take over the name of a note, but not that of a state.
    pub fn give_name(&mut self, name: &str, node: usize) -> Result<(), Finding> {
        if name.is_empty() {
            return Ok(());
        }
        let earlier = self.ids.insert(name.to_owned(), node);
        if self.is_state(earlier) {
            let message = message!(
                "a second node is called {}, so it is not clear which one an edge means",
                quoted(name)
            );
            return Err(Finding::error(Code::Tikz, message));
        }
        Ok(())
    }
}

fn refuse_invented_marks(options: &Options, styles: &Styles) -> Result<(), Finding> {
    for key in ["accept", "final", "start"] {
        if options.has(key) && !styles.has(key) {
            let message = message!("TikZ has no option `{}`", key);
            let error = Finding::error(Code::Tikz, message);
            return Err(error.help("write `initial` or `accepting`"));
        }
    }
    Ok(())
}
