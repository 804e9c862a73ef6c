//! Finding one graph in another with the fewest faults, by branch and bound.

use super::{Budget, Spent};

/// However large the budget is.
const MOST_STEPS: u64 = 1 << 22;

/// For each item so far, the place that it was given, if any.
pub(crate) type Places = [Option<usize>];

/// Items that each get a place or none, in order.
pub(crate) trait Puzzle {
    fn items(&self) -> usize;

    /// Those that the next item may take. Of equally good ones, the first is tried first.
    fn free_places(&self, placed: &Places) -> Vec<usize>;

    /// The faults that the last of these items adds to those before it.
    fn faults_of_last(&self, placed: &Places) -> usize;

    /// Those that show only once all items are placed.
    fn faults_of_whole(&self, placed: &Places, budget: &mut Budget) -> Result<usize, Spent>;
}

pub(crate) struct Matching {
    pub places: Vec<Option<usize>>,
    pub faults: usize,
    /// Whether the budget ran out before it was known that no matching is faultless.
    pub may_miss_faultless: bool,
}

/// The best matching that is found within the budget. Only a better one replaces the `guess`.
pub(crate) fn best_matching(
    puzzle: &dyn Puzzle,
    guess: Vec<Option<usize>>,
    budget: Budget,
) -> Result<Matching, Spent> {
    let mut budget = budget.at_most(MOST_STEPS);
    let of_items = (1..=guess.len()).map(|count| puzzle.faults_of_last(&guess[..count]));
    let mut best = Matching {
        faults: of_items.sum::<usize>() + puzzle.faults_of_whole(&guess, &mut budget)?,
        places: guess,
        may_miss_faultless: false,
    };
    // Allowing no fault cuts far more branches, and decides the verdict.
    best.may_miss_faultless = improve(&mut best, puzzle, 0, budget).is_err();
    let _ = improve(&mut best, puzzle, usize::MAX, budget);
    Ok(best)
}

/// A place for an item, and the faults of all items up to it.
struct Choice {
    faults: usize,
    place: Option<usize>,
}

fn improve(
    best: &mut Matching,
    puzzle: &dyn Puzzle,
    most_faults: usize,
    mut budget: Budget,
) -> Result<(), Spent> {
    if puzzle.items() == 0 {
        return Ok(());
    }
    let mut placed = Vec::new();
    // For each item up to the next one, the choices that are left, the best last.
    let mut untried = vec![choices(puzzle, &mut placed, 0, &mut budget)?];
    while let Some(own) = untried.last_mut() {
        let is_promising = |own: &Choice| own.faults < best.faults && own.faults <= most_faults;
        let Some(Choice { faults, place }) = own.pop().filter(is_promising) else {
            untried.pop();
            placed.pop();
            continue;
        };
        placed.push(place);
        if placed.len() < puzzle.items() {
            untried.push(choices(puzzle, &mut placed, faults, &mut budget)?);
            continue;
        }
        let faults = faults + puzzle.faults_of_whole(&placed, &mut budget)?;
        if faults < best.faults {
            (best.faults, best.places) = (faults, placed.clone());
        }
        placed.pop();
    }
    Ok(())
}

fn choices(
    puzzle: &dyn Puzzle,
    placed: &mut Vec<Option<usize>>,
    faults_so_far: usize,
    budget: &mut Budget,
) -> Result<Vec<Choice>, Spent> {
    let free = puzzle.free_places(placed);
    budget.spend((free.len() + 1) * (placed.len() + 1))?;
    let mut choices = Vec::new();
    for place in free.into_iter().map(Some).chain([None]) {
        placed.push(place);
        let faults = faults_so_far + puzzle.faults_of_last(placed);
        choices.push(Choice { faults, place });
        placed.pop();
    }
    choices.sort_by_key(|choice| choice.faults);
    choices.reverse();
    Ok(choices)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::naive::{AMPLE, seeded};

    /// Three items, each with a cost in each of three places and in none.
    struct Costs([[usize; 4]; 3]);

    impl Puzzle for Costs {
        fn items(&self) -> usize {
            3
        }

        fn free_places(&self, placed: &Places) -> Vec<usize> {
            let is_free = |place: &usize| !placed.contains(&Some(*place));
            (0..3).filter(is_free).collect()
        }

        fn faults_of_last(&self, placed: &Places) -> usize {
            let item = placed.len() - 1;
            self.0[item][placed[item].unwrap_or(3)]
        }

        fn faults_of_whole(&self, placed: &Places, _: &mut Budget) -> Result<usize, Spent> {
            Ok(usize::from(placed[0] > placed[2]))
        }
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn no_matching_has_fewer_faults(costs in prop::array::uniform3(prop::array::uniform4(0..4_usize))) {
            let mut fewest = usize::MAX;
            for code in 0..64_usize {
                let places = [code % 4, code / 4 % 4, code / 16];
                let is_shared = |place| places.iter().filter(|&&own| own == place).count() > 1;
                if !(0..3).any(is_shared) {
                    let [first, _, last] = places.map(|place| (place < 3).then_some(place));
                    let of_items: usize = (0..3).map(|item| costs[item][places[item]]).sum();
                    fewest = fewest.min(of_items + usize::from(first > last));
                }
            }
            let best = best_matching(&Costs(costs), vec![None; 3], AMPLE).unwrap();
            prop_assert_eq!((best.faults, best.may_miss_faultless), (fewest, false));
        }
    }
}
