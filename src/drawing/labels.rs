//! Which text is the name of which state, or the label of which arrow.
//!
//! Most programs paint a label straight after its arrow, which tells apart arrows that cross or
//! lie on one another. Where the order is another, only nearness counts.

use super::arrows::Arrow;
use super::disc::Disc;
use super::doubt::{caveat, unclear};
use super::ink::Text;
use crate::notation::label::means_start;
use crate::text::phrase::quoted;
use crate::text::{Finding, message};

/// A name's middle lies within this share of its state's radius from the centre.
const MIDDLE: f64 = 0.75;

/// How far from its line a label may stand.
pub(super) fn reach_of(text: &Text, unit: f64) -> f64 {
    (1.2 * unit).max(1.5 * text.size)
}

/// Whether a text is symbols between commas, unlike a caption or the `b)` of a list.
pub(super) fn is_like_symbols(text: &str) -> bool {
    let mut items = text.split([',', ' ', '|', '/']);
    items.all(|item| item.chars().count() <= 2) && !text.ends_with(['.', ')', ':'])
}

/// Gives each state the texts in its middle, and returns the other texts.
pub(super) fn take_names(texts: Vec<Text>, discs: &mut [Disc]) -> Vec<Text> {
    let mut others = Vec::new();
    for text in texts {
        let depth = |disc: &Disc| -disc.gap_to(text.centre()) / disc.radius();
        let deepest = discs
            .iter_mut()
            .max_by(|a, b| depth(a).total_cmp(&depth(b)));
        match deepest {
            Some(disc) if disc.name.is_empty() && depth(disc) > 1.0 - MIDDLE => {
                disc.name = text.printed
            }
            // A further line of the name is painted with it. A label that overlaps it is not.
            Some(disc)
                if depth(disc) > 1.0 - MIDDLE
                    && (text.centre().x - disc.centre.x).abs() < text.size =>
            {
                disc.name.extend([" ", &text.printed]);
            }
            _ => others.push(text),
        }
    }
    others
}

/// Gives each label to its arrow, and returns the doubts. `is_move` goes by arrow, and says
/// whether it comes from a state.
pub(super) fn attach(
    texts: Vec<Text>,
    arrows: &mut [Arrow],
    is_move: &[bool],
    unit: f64,
) -> Vec<Finding> {
    let nearby: Vec<_> = texts
        .iter()
        .map(|text| arrows_near(text, arrows, unit))
        .collect();
    let mut owners = owners_by_order(&texts, &nearby, arrows);
    let is_bare = |arrow: usize, owners: &[Option<usize>]| {
        is_move[arrow] && arrows[arrow].labels.is_empty() && !owners.contains(&Some(arrow))
    };
    let is_in_order = !nearby
        .iter()
        .filter_map(|near| near.first())
        .any(|&(arrow, _)| is_bare(arrow, &owners));
    if !is_in_order {
        let plainly_nearest = |near: &Vec<(usize, f64)>| match rivals(near, unit) {
            [(only, _)] => Some(*only),
            _ => None,
        };
        owners = nearby.iter().map(plainly_nearest).collect();
    }
    let mut doubts = Vec::new();
    for (number, text) in texts.iter().enumerate() {
        if owners[number].is_some() || means_start(&text.printed) {
            continue;
        }
        let (typed, rivals) = (quoted(&text.printed), rivals(&nearby[number], unit));
        let bare: Vec<_> = rivals
            .iter()
            .filter(|&&(arrow, _)| is_bare(arrow, &owners))
            .collect();
        doubts.push(match (&bare[..], rivals) {
            ([(only, _)], _) => {
                owners[number] = Some(*only);
                caveat(
                    message!(
                        "{} is taken for the label of the arrow that has no other",
                        typed
                    ),
                    text.offset,
                )
            }
            (_, [_, _, ..]) if !is_in_order => {
                unclear(message!("the label {} fits two arrows", typed), text.offset)
            }
            (_, [_, ..]) if is_like_symbols(&text.printed) => unclear(
                message!("{} may be a further label of an arrow", typed),
                text.offset,
            ),
            _ => caveat(
                message!("{} is the label of no arrow, and is left out", typed),
                text.offset,
            ),
        });
    }
    for (text, owner) in texts.into_iter().zip(owners) {
        if let Some(owner) = owner {
            arrows[owner].labels.push(text);
        }
    }
    doubts
}

/// Those within reach, each with its distance, the nearest first.
fn arrows_near(text: &Text, arrows: &[Arrow], unit: f64) -> Vec<(usize, f64)> {
    let reach = reach_of(text, unit);
    let around = text.bounds().inflate(reach, reach);
    let close = arrows
        .iter()
        .enumerate()
        .filter(|(_, arrow)| arrow.line.bounds.overlaps(around));
    let mut near: Vec<_> = close
        .map(|(number, arrow)| (number, text.distance_to(&arrow.line)))
        .collect();
    near.retain(|&(_, distance)| distance <= reach);
    near.sort_by(|a, b| a.1.total_cmp(&b.1));
    near
}

/// The nearest arrow, and those that are too close behind to tell.
fn rivals(near: &[(usize, f64)], unit: f64) -> &[(usize, f64)] {
    let least = near.first().map_or(0.0, |&(_, distance)| distance);
    &near[..near.partition_point(|&(_, distance)| distance < 1.4 * least + 0.1 * unit)]
}

/// For each text, the arrow that is painted before it, if that is within reach.
fn owners_by_order(
    texts: &[Text],
    nearby: &[Vec<(usize, f64)>],
    arrows: &[Arrow],
) -> Vec<Option<usize>> {
    let mut owners: Vec<Option<usize>> = Vec::new();
    for (number, (text, near)) in texts.iter().zip(nearby).enumerate() {
        let before = arrows
            .partition_point(|arrow| arrow.line.offset <= text.offset)
            .checked_sub(1);
        let is_further = owners.contains(&before);
        let is_stacked = || {
            let step = text.centre() - texts[number - 1].centre();
            owners[number - 1] == before
                && step.length() < 1.6 * text.size
                && text.size == texts[number - 1].size
        };
        // The order says nothing of an arrow whose labels are known from a source.
        let is_painted = |arrow: usize| arrows[arrow].tip.outwards.length() > 0.0;
        let is_near = near.iter().any(|&(arrow, _)| Some(arrow) == before);
        let is_label = match is_further {
            true => is_stacked() || is_near && is_like_symbols(&text.printed),
            false => is_near,
        };
        owners.push(before.filter(|&arrow| is_painted(arrow) && is_label));
    }
    owners
}
