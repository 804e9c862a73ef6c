//! Pictures that are drawn by hand, in which only their places say that a line ends at a
//! circle, or that a text is in it.

use super::drawing::{Circle, Drawing, Link, Node};
use super::interpret::is_move;
use crate::machine::{Draft, Point};
use crate::notation::label::means_start;
use crate::text::{Code, Finding};

/// Each line is compared with each circle and each text, so larger pictures are left alone.
const MOST_SHAPES: usize = 1000;
/// That of a node whose size is not known, in centimetres.
const USUAL_RADIUS: f64 = 0.5;
/// A line may stop short of a circle by this share of its radius.
const SLACK: f64 = 0.5;
/// Smaller circles are dots, and places that are nearer than this are one.
const LEAST_LENGTH: f64 = 0.12;

/// Something round, at which lines may end.
struct Round {
    node: usize,
    centre: Option<Point>,
    radius: f64,
    /// If not, it is a node that is drawn as a state.
    is_by_hand: bool,
}

/// Makes a state of each circle that a line ends at, and gives such lines their ends.
pub(super) fn join_by_position(drawing: &mut Drawing, draft: &mut Draft) {
    if drawing.nodes.len() + drawing.links.len() + drawing.circles.len() > MOST_SHAPES {
        return;
    }
    let rounds = rounds(drawing);
    let has_start = drawing.nodes.iter().any(|node| node.initial);
    for link in &mut drawing.links {
        // Beside real states, a bare line is only an ornament, unless the start is unmarked.
        let may_join = |round: &&Round| round.is_by_hand || !has_start || is_move(link);
        let node_at = |point: Option<Point>| round_at(point?, rounds.iter().filter(may_join));
        let from = link.from.or_else(|| node_at(link.points[0]));
        let to = link.to.or_else(|| node_at(link.points[1]));
        (link.from, link.to) = (from, to);
        for round in &rounds {
            if [from, to].contains(&Some(round.node)) {
                drawing.nodes[round.node].is_state = true;
            }
        }
    }
    label_lines(drawing, draft);
}

fn rounds(drawing: &mut Drawing) -> Vec<Round> {
    let states = drawing
        .nodes
        .iter()
        .enumerate()
        .filter(|(_, node)| node.is_state);
    let of_state = |(node, state): (usize, &Node)| Round {
        node,
        centre: state.centre,
        radius: USUAL_RADIUS,
        is_by_hand: false,
    };
    let mut rounds: Vec<_> = states.map(of_state).collect();
    for circle in std::mem::take(&mut drawing.circles) {
        if circle.radius < LEAST_LENGTH {
            continue;
        }
        let is_same = |round: &&mut Round| {
            Some(round.node) == circle.node || coincide(round.centre, circle.centre)
        };
        if let Some(round) = rounds.iter_mut().find(is_same) {
            round.radius = round.radius.max(circle.radius);
            drawing.nodes[round.node].accepting = true;
            continue;
        }
        let node = node_in(&circle, drawing);
        drawing.nodes[node].accepting |= circle.is_double;
        rounds.push(Round {
            node,
            centre: circle.centre,
            radius: circle.radius,
            is_by_hand: true,
        });
    }
    rounds
}

fn coincide(a: Option<Point>, b: Option<Point>) -> bool {
    a.zip(b)
        .is_some_and(|(a, b)| (a - b).length() < LEAST_LENGTH)
}

/// The text at a circle's centre, or else a new node without any.
fn node_in(circle: &Circle, drawing: &mut Drawing) -> usize {
    let is_caption = |node: &Node| !node.is_empty() && coincide(node.centre, circle.centre);
    let found = drawing.nodes.iter().position(is_caption).or(circle.node);
    found.unwrap_or_else(|| {
        drawing.nodes.push(Node {
            id: "",
            caption: Some(String::new()),
            is_state: false,
            initial: false,
            accepting: false,
            position: circle.centre,
            centre: circle.centre,
            offset: circle.offset,
        });
        drawing.nodes.len() - 1
    })
}

/// The node of the one round that a point is on or in.
fn round_at<'r>(point: Point, rounds: impl Iterator<Item = &'r Round>) -> Option<usize> {
    let reaches = |round: &&Round| {
        round
            .centre
            .is_some_and(|centre| (point - centre).length() <= round.radius * (1.0 + SLACK))
    };
    let mut near = rounds.filter(reaches);
    near.next()
        .filter(|_| near.next().is_none())
        .map(|round| round.node)
}

/// Gives a line without a label the loose text that is plainly nearest to its middle.
fn label_lines(drawing: &mut Drawing, draft: &mut Draft) {
    let is_bare = |link: &Link| {
        link.labels.is_empty() && drawing.is_state(link.from) && drawing.is_state(link.to)
    };
    let middle = |link: &Link| Some((link.points[0]? + link.points[1]?) * 0.5);
    let links = drawing
        .links
        .iter()
        .enumerate()
        .filter(|(_, link)| is_bare(link));
    let middles: Vec<_> = links
        .filter_map(|(number, link)| Some((number, middle(link)?)))
        .collect();
    for node in drawing
        .nodes
        .iter_mut()
        .filter(|node| !node.is_state && !node.is_empty())
    {
        let (Some(centre), Some(text)) = (node.centre, &node.caption) else {
            continue;
        };
        let mut distances: Vec<_> = middles
            .iter()
            .map(|&(link, middle)| ((middle - centre).length(), link))
            .collect();
        distances.sort_by(|a, b| a.0.total_cmp(&b.0));
        let Some(&(nearest, link)) = distances.first() else {
            return;
        };
        let is_plain = nearest < 3.0 * USUAL_RADIUS
            && distances.get(1).is_none_or(|next| next.0 > 1.5 * nearest);
        if is_plain && !means_start(text) {
            drawing.links[link].labels.push(text.clone());
            node.caption = Some(String::new());
            let message = "this text stands loose, and is taken for the label of the nearest line";
            draft.warn(Finding::warning(Code::UnclearDrawing, message).at(node.offset));
        }
    }
}
