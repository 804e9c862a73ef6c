//! A picture's statements, carried out as far as they make nodes and connect them.

use foldhash::HashMap;

use super::document::define;
use super::options::{Arrow, Options, Styles};
use super::scan::Scanner;
use super::text::{Macros, is_styling, plain};
use crate::formats::label::means_start;
use crate::formats::phrase::quoted;
use crate::formats::{Diagnostic, Limits, Point, Read};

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
    pub offset: usize,
}

/// A line from one place to another. `None` is a place where no node is.
pub(super) struct Link {
    pub from: Option<usize>,
    pub to: Option<usize>,
    pub labels: Vec<String>,
    pub arrow: Arrow,
    /// It starts at a point shifted away from its node, as a hand-drawn start arrow may.
    pub starts_aside: bool,
    pub offset: usize,
}

pub(super) struct Drawing<'a> {
    pub nodes: Vec<Node<'a>>,
    pub links: Vec<Link>,
    pub ids: HashMap<&'a str, usize>,
    /// The state at each coordinate, as written.
    places: HashMap<String, usize>,
    pub scanner: Scanner<'a>,
    pub styles: Styles<'a>,
    pub macros: Macros<'a>,
}

/// Each scope copies the styles, and each list of options is read against them.
const MOST_STYLES: usize = 1000;

impl<'a> Drawing<'a> {
    pub fn draw(
        scanner: Scanner<'a>,
        (styles, macros): (Styles<'a>, Macros<'a>),
        limits: &Limits,
    ) -> Read<Self> {
        let mut drawing = Self {
            nodes: Vec::new(),
            links: Vec::new(),
            ids: HashMap::default(),
            places: HashMap::default(),
            scanner,
            styles,
            macros,
        };
        drawing.styles.ambient.push("every picture");
        drawing.scope_options()?;
        let mut outer = Vec::new();
        while drawing.scanner.peek().is_some() {
            if outer.len() as u64 > limits.nesting {
                return Err(Limits::exceeded(
                    "nesting",
                    limits.nesting,
                    "scopes are nested too deeply",
                ));
            }
            if drawing.styles.size() > MOST_STYLES {
                return Err(drawing.scanner.refuse(format!(
                    "more than {MOST_STYLES} styles and options are in force here"
                )));
            }
            drawing.statement(&mut outer)?;
        }
        Ok(drawing)
    }

    fn scope_options(&mut self) -> Read<()> {
        let list = self.scanner.enclosed('[')?;
        self.styles.set(list.unwrap_or_default());
        Ok(())
    }

    fn statement(&mut self, outer: &mut Vec<Styles<'a>>) -> Read<()> {
        let before = self.scanner;
        if self.scanner.take(";") {
            return Ok(());
        }
        if self.scanner.take("\\begin{scope}") || self.scanner.take("{") {
            outer.push(self.styles.clone());
            return self.scope_options();
        }
        if self.scanner.take("\\end{scope}") || self.scanner.take("}") {
            self.styles = outer
                .pop()
                .ok_or_else(|| before.refuse("this closes a scope that was never opened"))?;
            return Ok(());
        }
        let command = self
            .scanner
            .command()
            .ok_or_else(|| before.refuse("this text is not part of any TikZ command"))?;
        match command {
            _ if self.macros.contains_key(command) => {
                Err(not_understood(&before, &format!("\\{command}")))
            }
            "node" | "coordinate" => {
                self.scanner.rest = &before.rest.trim_start()[1..];
                self.path(false)
            }
            "draw" | "filldraw" => self.path(true),
            "path" | "fill" | "clip" | "useasboundingbox" => self.path(false),
            "usetikzlibrary" | "label" | "color" => self.scanner.group().map(drop),
            _ if is_styling(command)
                || define(
                    command,
                    &mut self.scanner,
                    &mut self.styles,
                    &mut self.macros,
                )? =>
            {
                Ok(())
            }
            _ => Err(not_understood(&before, &format!("\\{command}"))),
        }
    }

    /// The options in force for something that has these `lists` of its own.
    pub fn options(&self, lists: &[&'a str]) -> Read<Options<'a>> {
        let options = self.styles.expand(&[&self.styles.ambient, lists].concat());
        let options = options.ok_or_else(|| {
            self.scanner
                .refuse("the styles used before here expand without end")
        })?;
        match options.opaque() {
            Some(key) => Err(not_understood(
                &Scanner {
                    rest: key,
                    ..self.scanner
                },
                key,
            )),
            None => Ok(options),
        }
    }

    pub fn label(&self, latex: &'a str) -> Read<String> {
        plain(latex, &self.macros).map_err(|unknown| {
            Scanner {
                rest: latex,
                ..self.scanner
            }
            .refuse(format!(
                "this label holds {unknown}, which is not understood"
            ))
        })
    }

    /// The state whose centre a coordinate is.
    pub fn state_at(&self, coordinate: &str) -> Option<usize> {
        let named = self.ids.get(coordinate.trim().trim_end_matches(".center"));
        named
            .or_else(|| self.places.get(&coordinate.replace(' ', "")))
            .copied()
            .filter(|&node| self.nodes.get(node).is_some_and(|node| node.is_state))
    }

    pub fn add_node(
        &mut self,
        id: Option<&'a str>,
        lists: &[&'a str],
        at: Option<&'a str>,
        latex: &'a str,
        offset: usize,
    ) -> Read<usize> {
        let mut options = self.options(&[&["every node"], lists].concat())?;
        if options.get("state").is_some() {
            options = self.options(&[&["every node", "every state"], lists].concat())?;
        }
        let id = id.or(options.get("name")).unwrap_or_default().trim();
        let number = self.nodes.len();
        for name in [Some(id), options.get("alias")]
            .into_iter()
            .flatten()
            .filter(|name| !name.is_empty())
        {
            if self
                .ids
                .insert(name, number)
                .is_some_and(|old| old < number && self.nodes[old].is_state)
            {
                let message = format!(
                    "a second node is called {}, so it is not clear which one an edge means",
                    quoted(name)
                );
                return Err(Diagnostic::error("tikz", message).at(self.scanner.source, offset));
            }
        }
        if let Some(key) = ["accept", "final", "start"]
            .into_iter()
            .find(|key| options.get(key).is_some() && !self.styles.has(key))
        {
            let error = Diagnostic::error("tikz", format!("TikZ has no option `{key}`"))
                .advice("write `initial` or `accepting`");
            return Err(error.at(self.scanner.source, offset));
        }
        let is_double = options
            .get("double")
            .map_or(options.get("double distance").is_some(), |value| {
                value != "none"
            });
        let (initial, accepting) = (
            options.marks("initial"),
            options.marks("accepting") || is_double,
        );
        let is_round = ["circle", "ellipse"]
            .iter()
            .any(|shape| options.get(shape).is_some() || options.get("shape") == Some(shape));
        let by_name = options.0.iter().any(|option| option.0.starts_with("state"));
        let caption = plain(latex, &self.macros).ok();
        let (is_blank, fill) = (
            caption.as_deref().is_some_and(means_start),
            options.get("fill").filter(|&fill| fill != "none"),
        );
        // A state without a rim still shows, unless it is unfilled and says nothing. A black dot marks the start.
        let is_state = match by_name {
            true => {
                options.get("opacity") != Some("0")
                    && !(options.is_hidden() && is_blank && fill.is_none())
            }
            false => {
                is_round
                    && options.get("draw").is_some()
                    && !options.is_hidden()
                    && !(is_blank && matches!(fill, Some("" | "black")))
            }
        };
        let below = at
            .and_then(|at| self.state_at(at))
            .filter(|_| is_state && is_blank && !initial && !accepting && id.is_empty());
        // A second circle on a state is a hand-made accepting ring.
        below
            .into_iter()
            .for_each(|state| self.nodes[state].accepting = true);
        if let Some(at) = at.filter(|at| is_state && below.is_none() && at.contains(',')) {
            self.places.insert(at.replace(' ', ""), number);
        }
        self.nodes.push(Node {
            id,
            caption,
            is_state: initial || accepting || is_state && below.is_none(),
            initial,
            accepting,
            position: self.position(at, &options),
            offset,
        });
        Ok(number)
    }

    /// Good enough to keep the author's arrangement; distances are not exact.
    fn position(&self, at: Option<&str>, options: &Options) -> Option<Point> {
        const STEP: f64 = 2.5;
        let length = |text: &str| {
            text.trim()
                .trim_end_matches("cm")
                .trim()
                .parse()
                .ok()
                .filter(|number: &f64| number.abs() < 1e4)
        };
        let place_of = |id: &str| self.nodes.get(*self.ids.get(id.trim())?)?.position;
        let mut point = match at {
            Some(at) => at.split_once(',').map_or_else(
                || place_of(at),
                |(x, y)| {
                    Some(Point {
                        x: length(x)?,
                        y: -length(y)?,
                    })
                },
            )?,
            None => Point::default(),
        };
        for &(key, value) in &options.0 {
            let towards =
                |plus, minus| f64::from(key.contains(plus)) - f64::from(key.contains(minus));
            let (dx, dy) = (towards("right", "left"), towards("below", "above"));
            let anchor = if key.ends_with(" of") {
                Some(value)
            } else {
                value.rsplit_once("of ").map(|parts| parts.1)
            };
            if let Some(anchor) = anchor.filter(|_| dx != 0.0 || dy != 0.0) {
                let step = if key.ends_with(" of") && dx * dy != 0.0 {
                    STEP * 0.71
                } else {
                    STEP
                };
                point = place_of(anchor).map(|anchor| Point {
                    x: anchor.x + step * dx,
                    y: anchor.y + step * dy,
                })?;
            }
        }
        let shift = |key| options.get(key).and_then(length).unwrap_or(0.0);
        Some(Point {
            x: point.x + shift("xshift"),
            y: point.y - shift("yshift"),
        })
    }
}

pub(super) fn not_understood(at: &Scanner, what: &str) -> Diagnostic {
    at.refuse(format!("{} could change the machine, and is not understood", quoted(what)))
        .advice("write each state as `\\node[state] (q0) {…};` and each move as `\\path (q0) edge node {a} (q1);`")
}
