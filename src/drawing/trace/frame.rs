//! The part of a screenshot that a window's frame goes round.

use kurbo::Rect;

use super::blobs::{Blob, blobs_of};
use super::plane::{Plane, median};
use super::rounds::{Round, usual_radius};

/// A frame may be pale grey.
const FAINT: u8 = 12;

/// The smallest rectangle of paper that has all the usual states in it.
pub(super) fn frame_round(rounds: &[Round], shade: &Plane) -> Option<Rect> {
    let usual = usual_radius(rounds);
    let has_usual_size = |own: &&Round| (own.oval.radius() / usual - 1.0).abs() < 0.1;
    let fill = median(rounds.iter().filter(has_usual_size).map(|own| own.fill));
    // A window's buttons are round too.
    let states = rounds
        .iter()
        .filter(has_usual_size)
        .filter(|own| (own.fill - fill).abs() < 0.04);
    let all = states
        .map(|own| own.oval.bounds())
        .reduce(|a, b| a.union(b))?;
    let holes = blobs_of(shade, |own| own < FAINT, false);
    let frames = holes
        .iter()
        .filter(|hole| hole.bounds.inflate(3.0, 3.0).contains_rect(all) && is_rectangle(hole));
    frames
        .map(|hole| hole.bounds)
        .min_by(|a, b| a.area().total_cmp(&b.area()))
}

/// Whether it is about as wide at its top and its foot as anywhere.
fn is_rectangle(hole: &Blob) -> bool {
    let width_at = |y: f64| {
        let runs = hole.runs.iter().filter(|(row, _)| *row == y as usize);
        runs.map(|(_, columns)| columns.len()).sum::<usize>() as f64
    };
    [hole.bounds.y0 + 2.0, hole.bounds.y1 - 2.0]
        .iter()
        .all(|&y| width_at(y) > 0.7 * hole.bounds.width())
}

/// Rubs out the frame and all that is beyond it.
pub(super) fn keep_within(frame: Rect, shade: &mut Plane) {
    for (y, row) in shade.bytes.chunks_mut(shade.width).enumerate() {
        if (frame.y0..=frame.y1).contains(&(y as f64)) {
            row[..frame.x0 as usize].fill(0);
            row[frame.x1 as usize + 1..].fill(0);
        } else {
            row.fill(0);
        }
    }
}
