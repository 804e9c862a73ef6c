//! One path, from its command to its semicolon.

use super::drawing::{Drawing, Link, not_understood};
use super::scan::Scanner;
use crate::formats::Read;
use crate::formats::phrase::quoted;

/// A line that has been started and has not yet reached a node.
struct Stroke<'a> {
    from: Option<usize>,
    /// An `edge` is a path of its own: it is always drawn, and leaves the current point alone.
    is_edge: bool,
    starts_aside: bool,
    lists: Vec<&'a str>,
    labels: Vec<&'a str>,
    /// Whether an operation still waits for its target. If not, the line rests at a bare point.
    open: bool,
    offset: usize,
}

#[derive(Default)]
struct Path<'a> {
    drawn: bool,
    lists: Vec<&'a str>,
    here: Option<usize>,
    coordinate: Option<&'a str>,
    stroke: Option<Stroke<'a>>,
    /// The link just finished by `--` or `to`, which a node that follows still labels.
    latest: Option<usize>,
}

impl<'a> Drawing<'a> {
    pub fn path(&mut self, drawn: bool) -> Read<()> {
        let mut path = Path {
            drawn,
            lists: vec!["every path"],
            ..Path::default()
        };
        while !self.scanner.take(";") {
            let before = self.scanner;
            if let Some(list) = self.scanner.enclosed('[')? {
                path.stroke
                    .as_mut()
                    .filter(|stroke| stroke.open)
                    .map_or(&mut path.lists, |stroke| &mut stroke.lists)
                    .push(list);
            } else if let Some(coordinate) = self.scanner.enclosed('(')? {
                let node = self.resolve(coordinate, path.here, before)?;
                path.coordinate = Some(coordinate);
                self.arrive(&mut path, node)?;
            } else if self.scanner.take("++") || self.scanner.take("+") {
                self.scanner.enclosed('(')?;
                self.arrive(&mut path, None)?;
            } else if ["--", "-|", "|-"]
                .iter()
                .any(|line| self.scanner.take(line))
            {
                self.begin(&mut path, false, before)?;
            } else if self.scanner.take("..") {
                let controls = self
                    .scanner
                    .rest
                    .split_once("..")
                    .filter(|parts| !parts.0.contains([';', '{']));
                self.scanner.rest = controls.ok_or_else(|| not_understood(&before, ".."))?.1;
                self.begin(&mut path, false, before)?;
            } else {
                self.operation(&mut path, before)?;
            }
        }
        self.rest(&mut path)
    }

    fn operation(&mut self, path: &mut Path<'a>, before: Scanner<'a>) -> Read<()> {
        let at_state = path.here.is_some_and(|node| self.nodes[node].is_state)
            || path
                .coordinate
                .is_some_and(|at| self.state_at(at).is_some());
        match self.scanner.word() {
            word @ ("edge" | "to") => self.begin(path, word == "edge", before),
            word @ ("node" | "coordinate") => self.node(path, word == "node", before),
            // Around a state, a circle is a hand-made accepting ring.
            word @ ("circle" | "ellipse" | "arc") if at_state => Err(not_understood(&before, word)),
            "circle" | "ellipse" | "rectangle" | "grid" => {
                self.scanner.enclosed('(')?;
                Ok(())
            }
            "cycle" => self.arrive(path, None),
            "" if self.scanner.peek().is_none() => {
                Err(before.refuse("the last command of the picture has no `;`"))
            }
            "" => {
                let command = self.scanner.command().unwrap_or_default();
                if ["node", "path", "draw"].contains(&command) {
                    return Err(before.refuse("the command before this one has no `;`"));
                }
                Err(not_understood(
                    &before,
                    before.rest.split_whitespace().next().unwrap_or_default(),
                ))
            }
            word => Err(not_understood(&before, word)),
        }
    }

    /// The node that a coordinate names. `()` is the current one; numbers and sums are no node.
    fn resolve(&self, coordinate: &str, here: Option<usize>, at: Scanner) -> Read<Option<usize>> {
        let name = coordinate.rsplit(']').next().unwrap_or_default().trim();
        let node = self
            .ids
            .get(name)
            .or_else(|| self.ids.get(name.rsplit_once('.')?.0));
        match node {
            Some(&node) => Ok(Some(node)),
            None if name.is_empty() => Ok(here),
            None if name.contains([',', ':', '$', '|']) || name.starts_with("current") => Ok(None),
            None => Err(at.refuse(format!("no node is called {}", quoted(name)))),
        }
    }

    fn begin(&mut self, path: &mut Path<'a>, is_edge: bool, at: Scanner) -> Read<()> {
        path.latest = None;
        match &mut path.stroke {
            Some(stroke) if stroke.open => {
                return Err(at.refuse("the edge before this one has no target"));
            }
            Some(stroke) if !is_edge => stroke.open = true,
            _ => {
                self.rest(path)?;
                let lists = vec![if is_edge { "every edge" } else { "every to" }];
                path.stroke = Some(Stroke {
                    from: path.here,
                    is_edge,
                    starts_aside: path.coordinate.is_some_and(|at| at.contains("shift")),
                    lists,
                    labels: Vec::new(),
                    open: true,
                    offset: at.offset(),
                });
            }
        }
        Ok(())
    }

    fn arrive(&mut self, path: &mut Path<'a>, node: Option<usize>) -> Read<()> {
        let is_waypoint = node.is_none_or(|node| {
            !self.nodes[node].is_state && self.nodes[node].caption.as_deref() == Some("")
        });
        match path.stroke.take_if(|stroke| stroke.open) {
            Some(stroke) if stroke.is_edge => return self.link(path, stroke, node).map(drop),
            Some(stroke) if is_waypoint => {
                path.stroke = Some(Stroke {
                    open: false,
                    ..stroke
                })
            }
            Some(stroke) => path.latest = self.link(path, stroke, node)?,
            None => {
                self.rest(path)?;
                path.latest = None;
            }
        }
        path.here = node;
        Ok(())
    }

    /// Ends a line that rests at a bare point.
    fn rest(&mut self, path: &mut Path<'a>) -> Read<()> {
        match path.stroke.take() {
            Some(stroke) if stroke.open => Err(Scanner {
                rest: &self.scanner.source[stroke.offset..],
                ..self.scanner
            }
            .refuse("this edge has no target")),
            Some(stroke) => self.link(path, stroke, None).map(drop),
            None => Ok(()),
        }
    }

    fn link(
        &mut self,
        path: &Path<'a>,
        stroke: Stroke<'a>,
        to: Option<usize>,
    ) -> Read<Option<usize>> {
        let options = self.options(&[&path.lists[..], &stroke.lists].concat())?;
        let mut labels = stroke
            .labels
            .iter()
            .copied()
            .chain(options.labels())
            .map(|latex| self.label(latex))
            .collect::<Read<Vec<_>>>()?;
        labels.retain(|label| !label.is_empty());
        // TikZ draws a loop back to its start, whatever target is written.
        let is_loop = options
            .0
            .iter()
            .any(|option| option.0 == "loop" || option.0.starts_with("loop "));
        let to = if is_loop { stroke.from } else { to };
        if options.is_hidden() || !(stroke.is_edge || path.drawn || options.get("draw").is_some()) {
            let joins_states = [stroke.from, to]
                .iter()
                .all(|end| end.is_some_and(|node| self.nodes[node].is_state));
            if joins_states && !labels.is_empty() {
                let at = Scanner {
                    rest: &self.scanner.source[stroke.offset..],
                    ..self.scanner
                };
                return Err(at
                    .refuse(
                        "this line has a label but is not drawn, so it may or may not be a move",
                    )
                    .advice("use `edge`, or `\\draw`"));
            }
            return Ok(None);
        }
        self.links.push(Link {
            from: stroke.from,
            to,
            labels,
            arrow: options.arrow(),
            starts_aside: stroke.starts_aside && !is_loop,
            offset: stroke.offset,
        });
        Ok(Some(self.links.len() - 1))
    }

    fn node(&mut self, path: &mut Path<'a>, has_text: bool, before: Scanner<'a>) -> Read<()> {
        let (mut id, mut lists, mut at) = (None, Vec::new(), None);
        loop {
            if let Some(list) = self.scanner.enclosed('[')? {
                lists.push(list);
            } else if self.scanner.take("at") {
                at = self.scanner.enclosed('(')?;
            } else if id.is_none() && self.scanner.peek() == Some('(') {
                id = self.scanner.enclosed('(')?;
            } else {
                break;
            }
        }
        let latex = if has_text { self.scanner.group()? } else { "" };
        if let Some(stroke) = path.stroke.as_mut() {
            stroke.labels.push(latex);
        } else if let Some(link) = path.latest {
            let label = self.label(latex)?;
            self.links[link]
                .labels
                .extend(Some(label).filter(|label| !label.is_empty()));
        } else {
            let own = self.add_node(
                id,
                &[&path.lists[..], &lists].concat(),
                at.or(path.coordinate),
                latex,
                before.offset(),
            )?;
            // In `\node (b) {…} edge (a)` the edge starts at the new node.
            if id.is_some() || self.nodes[own].is_state {
                path.here = Some(own);
            }
        }
        Ok(())
    }
}
