//! Where an author's hand put the states, as something that two files can share.

use super::Machine;

/// Two states can meet by chance.
const FEWEST_STATES: usize = 3;
const MOST_STATES: usize = 200;

/// The sorted coordinates.
pub(crate) type Placement = Box<[(i32, i32)]>;

impl Machine {
    /// `None` where a program may have placed the states: a mouse leaves whole
    /// pixels, in no pattern.
    pub fn hand_placement(&self) -> Option<Placement> {
        let count = self.positions.len();
        if !self.is_placed_by_hand || !(FEWEST_STATES..=MOST_STATES).contains(&count) {
            return None;
        }
        let mut points = Vec::with_capacity(count);
        for position in &self.positions {
            if position.x.fract() != 0.0 || position.y.fract() != 0.0 {
                return None;
            }
            points.push((position.x as i32, position.y as i32));
        }
        points.sort_unstable();
        let (first_x, first_y) = points[0];
        let on_grid = points.iter().all(|(x, y)| x % 5 == 0 && y % 5 == 0);
        let in_column = points.iter().all(|&(x, _)| x == first_x);
        let in_row = points.iter().all(|&(_, y)| y == first_y);
        (!on_grid && !in_column && !in_row).then(|| points.into())
    }
}
