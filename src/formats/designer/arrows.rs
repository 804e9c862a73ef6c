//! Which heads and labels belong to which line.
//!
//! The Designer writes each line with its head and label straight after it. Where a file
//! still has that order, it tells apart arrows that cross or meet. Elsewhere only nearness does.

use super::shapes::{Head, Nearest, Shapes, Stroke, Text, half_width, nearest, unclear};
use crate::machine::{Draft, Point};
use crate::text::phrase::quoted;
use crate::text::{Finding, Severity, message};

/// From the tip of a head to the end of its line.
const HEAD_REACH: f64 = 4.0;
const HEAD_MARGIN: f64 = 1.0;
/// From a label to the middle of its line, where the Designer has placed it.
const LABEL_REACH: f64 = 26.0;
const MOVED_LABEL_REACH: f64 = 60.0;
const LABEL_MARGIN: f64 = 10.0;

pub(super) struct Arrow<'a> {
    pub stroke: &'a Stroke,
    /// For each of its ends.
    pub has_head: [bool; 2],
    pub labels: Vec<&'a Text>,
    /// The label of a start arrow stands at its tail.
    free_end: Option<Point>,
}

impl Arrow<'_> {
    fn distance_to_label(&self, label: &Text) -> f64 {
        let places = [Some(self.stroke.middle), self.free_end].into_iter();
        let distances = places.flatten().map(|place| label.distance_to(place));
        distances.fold(f64::INFINITY, f64::min)
    }

    fn distance_to_head(&self, head: &Head) -> f64 {
        let [first, second] = self.distances_of_ends(head);
        first.min(second)
    }

    fn distances_of_ends(&self, head: &Head) -> [f64; 2] {
        self.stroke.ends.map(|end| (end - head.tip).length())
    }
}

/// An arrow for each stroke, with its heads. `is_free` says whether a point touches no state.
pub(super) fn with_heads(
    shapes: &Shapes,
    is_free: impl Fn(Point) -> bool,
) -> Result<Vec<Arrow<'_>>, Finding> {
    let bare = |stroke| Arrow {
        stroke,
        has_head: [false; 2],
        labels: Vec::new(),
        free_end: stroke.ends.into_iter().find(|&end| is_free(end)),
    };
    let mut arrows: Vec<_> = shapes.strokes.iter().map(bare).collect();
    for head in &shapes.heads {
        let owner = owner_of_head(head, &arrows)?;
        let [first, second] = arrows[owner].distances_of_ends(head);
        arrows[owner].has_head[usize::from(second < first)] = true;
    }
    Ok(arrows)
}

fn owner_of_head(head: &Head, arrows: &[Arrow]) -> Result<usize, Finding> {
    if let Some(last) = written_before(head.offset, arrows)
        && arrows[last].has_head == [false; 2]
        && arrows[last].distance_to_head(head) <= HEAD_MARGIN
    {
        return Ok(last);
    }
    let distances = arrows.iter().map(|arrow| arrow.distance_to_head(head));
    match nearest(distances, HEAD_REACH, HEAD_MARGIN) {
        Nearest::One(owner) => Ok(owner),
        Nearest::None => Err(unclear("this arrowhead is on no line", head.offset)),
        Nearest::Several => Err(unclear("this arrowhead fits two lines", head.offset)),
    }
}

fn written_before(offset: usize, arrows: &[Arrow]) -> Option<usize> {
    let count = arrows.partition_point(|arrow| arrow.stroke.offset <= offset);
    count.checked_sub(1)
}

/// Gives each label to its arrow.
pub(super) fn attach_labels<'a>(
    labels: &[&'a Text],
    arrows: &mut [Arrow<'a>],
    draft: &mut Draft,
) -> Result<(), Finding> {
    if let Some(owners) = owners_by_order(labels, arrows) {
        for (label, owner) in labels.iter().zip(owners) {
            arrows[owner].labels.push(label);
        }
        return Ok(());
    }
    for label in labels {
        let distances = arrows.iter().map(|arrow| arrow.distance_to_label(label));
        let typed = quoted(&label.printed);
        match nearest(distances, MOVED_LABEL_REACH, LABEL_MARGIN) {
            Nearest::One(owner) => arrows[owner].labels.push(label),
            Nearest::Several => {
                let message = message!("the label {} fits two arrows", typed);
                return Err(unclear(message, label.offset));
            }
            Nearest::None => {
                let message = message!("{} is near no arrow, and is left out", typed);
                draft.warn(unclear(message, label.offset).with_severity(Severity::Warning));
            }
        }
    }
    Ok(())
}

/// `None` unless every label follows a line of its own, and stands beside it.
fn owners_by_order(labels: &[&Text], arrows: &[Arrow]) -> Option<Vec<usize>> {
    let mut owners = Vec::new();
    for label in labels {
        let owner = written_before(label.offset, arrows)?;
        // The true width of a label is not known, and a long one may be well off.
        let reach = LABEL_REACH + half_width(&label.printed) / 2.0;
        if owners.last() == Some(&owner) || arrows[owner].distance_to_label(label) > reach {
            return None;
        }
        owners.push(owner);
    }
    Some(owners)
}
