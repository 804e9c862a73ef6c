//! The connected sets of pixels that pass a test.

use std::ops::Range;

use kurbo::Rect;

use super::plane::{Pixel, Plane};

/// A picture with more is a photograph.
const MOST_RUNS: usize = 1 << 20;

#[derive(Clone)]
pub(super) struct Blob {
    /// Each is a row and some columns, from the top down and then from the left.
    pub runs: Vec<(usize, Range<usize>)>,
    /// Through the centres of its outermost pixels.
    pub bounds: Rect,
}

impl Blob {
    pub fn pixels(&self) -> impl Iterator<Item = Pixel> + Clone {
        self.runs
            .iter()
            .flat_map(|(y, columns)| columns.clone().map(move |x| (x, *y)))
    }

    pub fn area(&self) -> usize {
        self.runs.iter().map(|(_, columns)| columns.len()).sum()
    }

    /// The longer side, in pixels.
    pub fn size(&self) -> f64 {
        self.bounds.size().max_side() + 1.0
    }

    pub fn absorb(&mut self, other: Self) {
        self.bounds = self.bounds.union(other.bounds);
        self.runs.extend(other.runs);
    }
}

/// In the order of their first pixels. Pixels that share only a corner join if `joins_corners`.
pub(super) fn blobs_of(
    plane: &Plane,
    is_wanted: impl Fn(u8) -> bool,
    joins_corners: bool,
) -> Vec<Blob> {
    let mut runs: Vec<(usize, Range<usize>)> = Vec::new();
    let mut leaders: Vec<usize> = Vec::new();
    let (mut above, slack) = (0..0, usize::from(joins_corners));
    for y in 0..plane.height {
        let (row, first) = (plane.row(y), runs.len());
        let mut x = 0;
        while let Some(start) = row[x..]
            .iter()
            .position(|&own| is_wanted(own))
            .map(|at| x + at)
        {
            x = row[start..]
                .iter()
                .position(|&own| !is_wanted(own))
                .map_or(row.len(), |at| start + at);
            let number = runs.len();
            runs.push((y, start..x));
            leaders.push(number);
            above.start += runs[above.clone()]
                .iter()
                .take_while(|(_, own)| own.end + slack <= start)
                .count();
            for other in above
                .clone()
                .take_while(|&other| runs[other].1.start < x + slack)
            {
                let (own, other) = (
                    leader_of(number, &mut leaders),
                    leader_of(other, &mut leaders),
                );
                leaders[own.max(other)] = own.min(other);
            }
        }
        above = first..runs.len();
        if runs.len() > MOST_RUNS {
            return Vec::new();
        }
    }
    let (mut blobs, mut places) = (Vec::<Blob>::new(), vec![0; runs.len()]);
    for (number, (y, columns)) in runs.into_iter().enumerate() {
        let bounds = Rect::new(
            columns.start as f64,
            y as f64,
            (columns.end - 1) as f64,
            y as f64,
        );
        let leader = leader_of(number, &mut leaders);
        if leader == number {
            places[number] = blobs.len();
            blobs.push(Blob {
                runs: Vec::new(),
                bounds,
            });
        }
        let blob = &mut blobs[places[leader]];
        blob.bounds = blob.bounds.union(bounds);
        blob.runs.push((y, columns));
    }
    blobs
}

fn leader_of(mut run: usize, leaders: &mut [usize]) -> usize {
    while leaders[run] != run {
        leaders[run] = leaders[leaders[run]];
        run = leaders[run];
    }
    run
}
