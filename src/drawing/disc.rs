//! A state as it is drawn: one or more rounds about one centre.

use kurbo::{Point, Rect, Vec2};

use super::ink::{Colour, Paint, Path};

/// Rounds have one centre to within this share of the radius.
const CONCENTRIC: f64 = 0.2;
/// Two outlines are one if their radii differ by less than this share.
const SAME_SIZE: f64 = 0.03;

#[derive(Clone, Debug, Default)]
pub(crate) struct Disc {
    pub centre: Point,
    pub radii: Vec2,
    pub name: String,
    pub has_ring: bool,
    /// It is known to be a start, with or without an arrow.
    pub is_start: bool,
    pub offset: usize,
    /// The colour and the width of its outer line.
    pub(super) pen: Option<(Colour, f64)>,
    pub(super) fill: Option<Colour>,
    /// The offset of a round on it that is neither its outline nor a ring.
    pub(super) odd_round: Option<usize>,
}

impl Disc {
    /// A circle without a name or marks.
    pub fn new(centre: Point, radius: f64, offset: usize) -> Self {
        Self {
            centre,
            radii: Vec2::new(radius, radius),
            offset,
            ..Self::default()
        }
    }

    /// The shorter one, if it is an ellipse.
    pub(super) fn radius(&self) -> f64 {
        self.radii.x.min(self.radii.y)
    }

    pub(super) fn bounds(&self) -> Rect {
        Rect::from_center_size(self.centre, (self.radii * 2.0).to_size())
    }

    /// How far a point lies outside it. That is negative inside.
    pub fn gap_to(&self, point: Point) -> f64 {
        let apart = point - self.centre;
        let in_radii = Vec2::new(apart.x / self.radii.x, apart.y / self.radii.y).length();
        if in_radii < 1e-9 {
            return -self.radius();
        }
        apart.length() * (1.0 - 1.0 / in_radii)
    }

    /// Takes in a round with its centre, which is no larger than those before.
    fn add(&mut self, round: &Path) {
        let is_outer = self.radius() - radius_of(round) < SAME_SIZE * self.radius();
        let is_odd = match (round.paint, self.pen) {
            (Paint::Stroke { width }, None) if !round.is_blank => {
                // Its fill is its outline, and this is inside that.
                self.has_ring |= !is_outer;
                self.pen = Some((round.colour, width));
                false
            }
            // TikZ splits a thick line into two by a thin white one.
            (Paint::Stroke { width }, Some((colour, outer)))
                if is_outer && round.colour != colour =>
            {
                self.has_ring |= width < outer;
                width >= outer
            }
            (Paint::Stroke { .. }, _) if round.is_blank => false,
            (Paint::Stroke { .. }, _) => {
                self.has_ring |= !is_outer;
                is_outer && round.bounds.center().distance(self.centre) > SAME_SIZE * self.radius()
            }
            _ => self.fill.replace(round.colour).is_some() && !is_outer && self.pen.is_none(),
        };
        self.offset = self.offset.min(round.offset);
        if is_odd {
            self.odd_round = Some(round.offset);
        }
    }
}

pub(super) fn radius_of(round: &Path) -> f64 {
    round.bounds.size().min_side() / 2.0
}

/// The discs that rounds make up, in the order of painting.
pub(crate) fn discs_of<'p>(rounds: impl IntoIterator<Item = &'p Path>) -> Vec<Disc> {
    let mut groups: Vec<Vec<&Path>> = Vec::new();
    for round in rounds {
        let is_concentric = |group: &&mut Vec<&Path>| {
            let [own, other] = [round, group[0]].map(radius_of);
            let apart = round.bounds.center().distance(group[0].bounds.center());
            apart < CONCENTRIC * own.max(other) && own.max(other) < 2.5 * own.min(other)
        };
        match groups.iter_mut().find(is_concentric) {
            Some(group) => group.push(round),
            None => groups.push(vec![round]),
        }
    }
    groups.into_iter().filter_map(disc_of).collect()
}

/// `None` if all of them are blank, as the node is from which some start arrows come.
fn disc_of(mut rounds: Vec<&Path>) -> Option<Disc> {
    let shown = rounds.iter().filter(|round| !round.is_blank);
    let outer = *shown.max_by(|a, b| radius_of(a).total_cmp(&radius_of(b)))?;
    let is_inner = |round: &&Path| radius_of(round) < (1.0 - SAME_SIZE) * radius_of(outer);
    rounds.sort_by_key(is_inner);
    let mut disc = Disc {
        radii: outer.bounds.size().to_vec2() / 2.0,
        ..Disc::new(outer.bounds.center(), 0.0, outer.offset)
    };
    rounds.into_iter().for_each(|round| disc.add(round));
    Some(disc)
}

/// The radius of a usual state among these.
pub(super) fn unit_of(discs: &[Disc]) -> f64 {
    let mut radii: Vec<_> = discs.iter().map(Disc::radius).collect();
    radii.sort_by(f64::total_cmp);
    radii.get(radii.len() / 2).copied().unwrap_or(1.0)
}
