//! One path, from its command to its semicolon.

use super::definitions::{not_understood, printed_label};
use super::drawing::{Circle, Drawing, Link, WrittenNode};
use super::head::NodeHead;
use super::options::Options;
use super::position::{length, point_at};
use super::styles::Styles;
use crate::machine::Point;
use crate::text::latex::{ScanLatex, plain};
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Message, Scanner, message};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// A path of its own: it is always drawn, and leaves the current point alone.
    Edge,
    /// `--`, `to` and the like.
    Line,
}

/// A line that has been started and has not yet reached a node.
struct Stroke<'a> {
    kind: Kind,
    from: Option<usize>,
    points: [Option<Point>; 2],
    starts_aside: bool,
    lists: Vec<&'a str>,
    labels: Vec<&'a str>,
    /// Whether it still waits for a target. If not, it rests at a bare point.
    is_open: bool,
    offset: usize,
}

/// A path while it is being read.
pub(super) struct Path<'p, 'a> {
    scanner: &'p mut Scanner<'a>,
    styles: &'p Styles<'a>,
    drawing: &'p mut Drawing<'a>,
    is_drawn: bool,
    /// The lists of options that hold for the whole path.
    lists: Vec<&'a str>,
    /// The node at the current point.
    here: Option<usize>,
    /// The latest coordinate, as written.
    coordinate: Option<&'a str>,
    /// The current point, where it is known exactly.
    point: Option<Point>,
    stroke: Option<Stroke<'a>>,
    /// The link just finished by `--` or `to`, which a node that follows still labels.
    latest: Option<usize>,
}

impl<'p, 'a> Path<'p, 'a> {
    /// The path that comes next, as after `\path`.
    pub fn new(
        scanner: &'p mut Scanner<'a>,
        styles: &'p Styles<'a>,
        drawing: &'p mut Drawing<'a>,
    ) -> Self {
        Self {
            scanner,
            styles,
            drawing,
            is_drawn: false,
            lists: vec!["every path"],
            here: None,
            coordinate: None,
            point: None,
            stroke: None,
            latest: None,
        }
    }

    /// The same path as after `\draw`.
    pub fn drawn(mut self) -> Self {
        self.is_drawn = true;
        self
    }

    /// Reads past the semicolon, and adds the path's nodes and lines to the drawing.
    pub fn read(mut self) -> Result<(), Finding> {
        while !self.scanner.take(";") {
            self.operation()?;
        }
        self.end_stroke()
    }

    fn operation(&mut self) -> Result<(), Finding> {
        let start = self.scanner.next_offset();
        if let Some(list) = self.scanner.enclosed('[')? {
            match &mut self.stroke {
                Some(stroke) if stroke.is_open => stroke.lists.push(list),
                _ => self.lists.push(list),
            }
            Ok(())
        } else if let Some(coordinate) = self.scanner.enclosed('(')? {
            let node = self.resolve(coordinate, start)?;
            self.coordinate = Some(coordinate);
            let centre = node.and_then(|node| self.drawing.nodes[node].centre);
            self.arrive(node, centre.or_else(|| point_at(coordinate)))
        } else if self.scanner.take("++") || self.scanner.take("+") {
            let step = self.scanner.enclosed('(')?.and_then(point_at);
            self.arrive(None, self.point.zip(step).map(|(point, step)| point + step))
        } else if ["--", "-|", "|-"]
            .iter()
            .any(|line| self.scanner.take(line))
        {
            self.begin(Kind::Line, start)
        } else if self.scanner.take("..") {
            let controls = self.scanner.eat_until("..");
            if controls.contains([';', '{']) || !self.scanner.eat_if("..") {
                return Err(not_understood("..").at(start));
            }
            self.begin(Kind::Line, start)
        } else {
            self.named_operation(start)
        }
    }

    fn named_operation(&mut self, start: usize) -> Result<(), Finding> {
        let word = self.scanner.word();
        match word {
            "edge" => self.begin(Kind::Edge, start),
            "to" => self.begin(Kind::Line, start),
            "node" => {
                let head = NodeHead::read(self.scanner)?;
                let latex = self.scanner.group()?;
                self.node(head, latex, start)
            }
            "coordinate" => {
                let head = NodeHead::read(self.scanner)?;
                self.node(head, "", start)
            }
            "circle" | "ellipse" => self.circle(start),
            "arc" => self.arc(start),
            "rectangle" | "grid" => self.scanner.enclosed('(').map(drop),
            "cycle" => self.arrive(None, None),
            "" => Err(no_operation(*self.scanner)),
            _ => Err(not_understood(word).at(start)),
        }
    }

    /// Round a state, a circle is a hand-made accepting ring. Elsewhere it may be a state.
    fn circle(&mut self, offset: usize) -> Result<(), Finding> {
        let list = self.scanner.enclosed('[')?.unwrap_or_default();
        let size = self.scanner.enclosed('(')?;
        let options = self.options(&[&self.lists, &[list]])?;
        let size = size.or(options.get("radius")).or(options.get("x radius"));
        let by_coordinate = self.coordinate.and_then(|at| self.drawing.state_at(at));
        let state = self
            .here
            .filter(|_| self.drawing.is_state(self.here))
            .or(by_coordinate);
        let is_plain = !options
            .keys()
            .any(|key| key.contains("dash") || key.contains("dotted") || key.contains("shift"));
        let radius = size.and_then(|size| length(size.split(" and ").next()?));
        match (state, radius) {
            _ if !self.is_drawn && !options.has("draw") || options.is_hidden() => {}
            (Some(state), _) if is_plain => self.drawing.nodes[state].accepting = true,
            (Some(_), _) => return Err(not_understood("circle").at(offset)),
            (None, Some(radius)) if is_plain => self.drawing.circles.push(Circle {
                node: self.here,
                centre: self.point,
                radius,
                is_double: options.has("double"),
                offset,
            }),
            (None, _) => {}
        }
        Ok(())
    }

    /// Goes along `arc (from:to:radius)`.
    fn arc(&mut self, offset: usize) -> Result<(), Finding> {
        let numbers = self.scanner.enclosed('(')?.unwrap_or_default();
        let [from, to, radius] = numbers.split(':').collect::<Vec<_>>()[..] else {
            return Err(not_understood("arc").at(offset));
        };
        let [from, to] = [from, to].map(|angle| point_at(&format!("{angle}:{radius}")));
        let end = self
            .point
            .zip(from.zip(to))
            .map(|(point, (from, to))| point - from + to);
        self.begin(Kind::Line, offset)?;
        self.arrive(None, end)
    }

    /// The node that a coordinate names. `()` is the current one; numbers and sums are
    /// no node.
    fn resolve(&self, coordinate: &str, offset: usize) -> Result<Option<usize>, Finding> {
        let name = coordinate.rsplit(']').next().unwrap_or_default().trim();
        let by_anchor = || {
            let (node, _anchor) = name.rsplit_once('.')?;
            self.drawing.named(node)
        };
        let is_computed = name.contains([',', ':', '$', '|']);
        match self.drawing.named(name).or_else(by_anchor) {
            Some(node) => Ok(Some(node)),
            None if name.is_empty() => Ok(self.here),
            None if is_computed || name.starts_with("current") => Ok(None),
            None => Err(error(
                message!("no node is called {}", quoted(name)),
                offset,
            )),
        }
    }

    /// Starts a stroke at the current point, or goes on with one that rests there.
    fn begin(&mut self, kind: Kind, offset: usize) -> Result<(), Finding> {
        self.latest = None;
        if let Some(stroke) = &mut self.stroke {
            if stroke.is_open {
                return Err(error("the edge before this one has no target", offset));
            }
            if kind == Kind::Line {
                stroke.is_open = true;
                return Ok(());
            }
        }
        self.end_stroke()?;
        let style = match kind {
            Kind::Edge => "every edge",
            Kind::Line => "every to",
        };
        self.stroke = Some(Stroke {
            kind,
            from: self.here,
            points: [self.point, None],
            starts_aside: self.coordinate.is_some_and(|at| at.contains("shift")),
            lists: vec![style],
            labels: Vec::new(),
            is_open: true,
            offset,
        });
        Ok(())
    }

    /// Comes to a place, which is the target of the stroke if that waits for one.
    fn arrive(&mut self, place: Option<usize>, point: Option<Point>) -> Result<(), Finding> {
        if let Some(stroke) = self.stroke.as_mut().filter(|stroke| stroke.is_open) {
            stroke.points[1] = point;
        }
        let node = place.map(|number| &self.drawing.nodes[number]);
        let is_waypoint = node.is_none_or(|node| !node.is_state && node.is_empty());
        match self.stroke.take_if(|stroke| stroke.is_open) {
            Some(stroke) if stroke.kind == Kind::Edge => {
                self.link(stroke, place)?;
                return Ok(());
            }
            Some(mut stroke) if is_waypoint => {
                stroke.is_open = false;
                self.stroke = Some(stroke);
            }
            Some(stroke) => self.latest = self.link(stroke, place)?,
            None => {
                self.end_stroke()?;
                self.latest = None;
            }
        }
        (self.here, self.point) = (place, point);
        Ok(())
    }

    /// Ends a stroke that rests at a bare point.
    fn end_stroke(&mut self) -> Result<(), Finding> {
        if let Some(stroke) = self.stroke.take() {
            if stroke.is_open {
                return Err(error("this edge has no target", stroke.offset));
            }
            self.link(stroke, None)?;
        }
        Ok(())
    }

    /// Adds a finished stroke to the drawing if it can be seen, and returns its number.
    fn link(
        &mut self,
        stroke: Stroke<'a>,
        target: Option<usize>,
    ) -> Result<Option<usize>, Finding> {
        let options = self.options(&[&self.lists, &stroke.lists])?;
        let mut labels = Vec::new();
        for latex in stroke.labels.into_iter().chain(options.labels()) {
            labels.extend(self.label(latex)?);
        }
        // TikZ draws a loop back to its start, whatever target is written.
        let to = if options.is_loop() {
            stroke.from
        } else {
            target
        };
        let is_drawn = stroke.kind == Kind::Edge || self.is_drawn || options.has("draw");
        if options.is_hidden() || !is_drawn {
            let is_state = |end| self.drawing.is_state(end);
            if is_state(stroke.from) && is_state(to) && !labels.is_empty() {
                let message = "this line has a label but is not drawn, \
                               so it may or may not be a move";
                return Err(error(message, stroke.offset).help("use `edge`, or `\\draw`"));
            }
            return Ok(None);
        }
        self.drawing.links.push(Link {
            from: stroke.from,
            to,
            points: [
                stroke.points[0],
                stroke.points[usize::from(!options.is_loop())],
            ],
            labels,
            arrow: options.arrow(),
            starts_aside: stroke.starts_aside && !options.is_loop(),
            offset: stroke.offset,
        });
        Ok(Some(self.drawing.links.len() - 1))
    }

    /// A node on a line is that line's label. Any other stands by itself.
    pub fn node(
        &mut self,
        head: NodeHead<'a>,
        latex: &'a str,
        offset: usize,
    ) -> Result<(), Finding> {
        if let Some(stroke) = &mut self.stroke {
            stroke.labels.push(latex);
            return Ok(());
        }
        if let Some(link) = self.latest {
            let label = self.label(latex)?;
            self.drawing.links[link].labels.extend(label);
            return Ok(());
        }
        let written = WrittenNode {
            id: head.id,
            options: self.node_options(&head.lists)?,
            at: head.at.or(self.coordinate),
            caption: plain(latex).ok(),
            offset,
        };
        let node = self.drawing.add_node(written, self.styles)?;
        // In `\node (b) {…} edge (a)` the edge starts at the new node.
        if head.id.is_some() || self.drawing.nodes[node].is_state {
            (self.here, self.point) = (Some(node), self.drawing.nodes[node].centre);
        }
        Ok(())
    }

    fn node_options(&self, own: &[&'a str]) -> Result<Options<'a>, Finding> {
        let options = self.options(&[&["every node"], &self.lists, own])?;
        if options.has("state") {
            return self.options(&[&["every node", "every state"], &self.lists, own]);
        }
        Ok(options)
    }

    fn options(&self, lists: &[&[&'a str]]) -> Result<Options<'a>, Finding> {
        self.styles.options(&lists.concat(), self.scanner)
    }

    /// `None` if it prints nothing.
    fn label(&self, latex: &str) -> Result<Option<String>, Finding> {
        let label = printed_label(latex, self.scanner)?;
        Ok(if label.is_empty() { None } else { Some(label) })
    }
}

/// The error for what stands where an operation should, and is not even a word.
fn no_operation(mut scanner: Scanner) -> Finding {
    let start = scanner.next_offset();
    let Some(token) = scanner.after().split_whitespace().next() else {
        return error("the last command of the picture has no `;`", start);
    };
    if let Some("node" | "path" | "draw") = scanner.command() {
        return error("the command before this one has no `;`", start);
    }
    not_understood(token).at(start)
}

fn error(message: impl Into<Message>, offset: usize) -> Finding {
    Finding::error(Code::Tikz, message).at(offset)
}
