//! The order in which the things on a page are read: downwards, and a column at a time.
//!
//! Columns of text and columns of a table look alike. But text is painted a column at a time, and
//! a table a row at a time.

use kurbo::Rect;

/// Of columns within columns, and of the gaps that are tried as a gutter.
const DEEPEST: usize = 6;
const MOST_GUTTERS: usize = 12;
/// Two columns need not start level, so a gutter is looked for in so many bands.
const BANDS_AHEAD: usize = 3;
/// In points: how far under its picture the number of an item may stand.
const PADDING: f64 = 30.0;

#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub number: usize,
    pub bounds: Rect,
    /// That of its row, if it is text.
    pub baseline: Option<f64>,
    pub offset: usize,
}

/// Their numbers, in the order of reading.
pub(super) fn in_reading_order(all: Vec<Placed>) -> Vec<usize> {
    let mut order = Vec::new();
    add_in_order(all, 0, &mut order);
    // The number of an item stands on its picture's baseline, which may be under all its ink.
    for at in 0..order.len().saturating_sub(2) {
        let [picture, label, next] = [order[at], order[at + 1], order[at + 2]];
        let is_beside = label.bounds.x1 < picture.bounds.center().x
            && label.bounds.y0 < picture.bounds.y1 + PADDING;
        if picture.baseline.is_none()
            && is_beside
            && (label.offset..next.offset).contains(&picture.offset)
        {
            order.swap(at, at + 1);
        }
    }
    order.into_iter().map(|own| own.number).collect()
}

fn add_in_order(mut all: Vec<Placed>, depth: usize, order: &mut Vec<Placed>) {
    all.sort_by(|a, b| a.bounds.y0.total_cmp(&b.bounds.y0));
    let bands = bands_of(&all);
    let mut rest = &bands[..];
    while let Some(first) = rest.first() {
        let ahead = rest[..BANDS_AHEAD.min(rest.len())].concat();
        let gutters = [gutters_of(first), gutters_of(&ahead)].concat();
        let gutters = gutters
            .into_iter()
            .take(MOST_GUTTERS)
            .filter(|_| depth < DEEPEST);
        let longest = gutters
            .map(|gutter| (length_of_columns(rest, gutter), gutter))
            .max_by_key(|own| own.0);
        let is_one_row = first
            .iter()
            .all(|own| own.baseline.is_some() && own.baseline == first[0].baseline);
        match longest.filter(|&(length, _)| length > usize::from(is_one_row)) {
            Some((length, gutter)) => {
                let both = rest[..length].concat().into_iter();
                let (left, right) = both.partition(|own| own.bounds.x1 <= gutter);
                add_in_order(left, depth + 1, order);
                add_in_order(right, depth + 1, order);
                rest = &rest[length..];
            }
            None => {
                let height = |own: &Placed| own.baseline.unwrap_or(own.bounds.y0);
                let mut band = first.to_vec();
                band.sort_by(|a, b| {
                    height(a)
                        .total_cmp(&height(b))
                        .then(a.bounds.x0.total_cmp(&b.bounds.x0))
                });
                order.extend(band);
                rest = &rest[1..];
            }
        }
    }
}

/// The stretches that empty strips across the page part.
fn bands_of(from_the_top: &[Placed]) -> Vec<&[Placed]> {
    let mut bottom = f64::MIN;
    let overlaps = |above: &Placed, next: &Placed| {
        bottom = bottom.max(above.bounds.y1);
        next.bounds.y0 < bottom - 1.0
    };
    from_the_top.chunk_by(overlaps).collect()
}

/// The left edges of what stands after each empty strip down a band.
fn gutters_of(band: &[Placed]) -> Vec<f64> {
    let mut boxes: Vec<_> = band.iter().map(|own| own.bounds).collect();
    boxes.sort_by(|a, b| a.x0.total_cmp(&b.x0));
    let (mut gutters, mut right) = (Vec::new(), boxes[0].x1);
    for own in boxes {
        if own.x0 > right {
            gutters.push(own.x0);
        }
        right = right.max(own.x1);
    }
    gutters
}

/// How many bands are two columns about `gutter`, of which the left one is painted first.
fn length_of_columns(bands: &[&[Placed]], gutter: f64) -> usize {
    let (mut left_edge, mut right_edge) = (f64::MIN, gutter);
    let (mut last_on_left, mut first_on_right) = (0, usize::MAX);
    let (mut are_side_by_side, mut has_text_on_right) = (false, false);
    let mut length = 0;
    for (number, band) in bands.iter().enumerate() {
        let (left, right): (Vec<&Placed>, Vec<_>) =
            band.iter().partition(|own| own.bounds.x1 <= gutter);
        for own in &left {
            (left_edge, last_on_left) =
                (left_edge.max(own.bounds.x1), last_on_left.max(own.offset));
        }
        for own in &right {
            (right_edge, first_on_right) = (
                right_edge.min(own.bounds.x0),
                first_on_right.min(own.offset),
            );
            has_text_on_right |= own.baseline.is_some();
        }
        // The number of an item comes before its picture, whichever is painted first.
        let is_in_order = last_on_left < first_on_right || left.len() == 1 && number == 0;
        if left_edge >= right_edge || !is_in_order {
            break;
        }
        are_side_by_side |= !left.is_empty() && !right.is_empty();
        // Some programs paint all pictures last, which makes no column of them.
        if are_side_by_side && (has_text_on_right || number == 0) {
            length = number + 1;
        }
    }
    length
}
