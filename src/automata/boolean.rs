//! Complement, intersection and difference, on complete DFAs.

use super::minimize::minimize;
use super::{Budget, Dfa, Product, Spent};

/// Accepts the words over the alphabet that `dfa` rejects.
pub(crate) fn complement(mut dfa: Dfa) -> Dfa {
    for accepts in &mut dfa.accepting {
        *accepts = !*accepts;
    }
    dfa
}

/// The minimal DFA of the words that both accept.
pub(crate) fn intersection(left: &Dfa, right: &Dfa, budget: Budget) -> Result<Dfa, Spent> {
    combined(left, right, budget, |in_left, in_right| in_left && in_right)
}

/// The minimal DFA of the words that only `left` accepts.
pub(crate) fn difference(left: &Dfa, right: &Dfa, budget: Budget) -> Result<Dfa, Spent> {
    combined(left, right, budget, |in_left, in_right| {
        in_left && !in_right
    })
}

fn combined(
    left: &Dfa,
    right: &Dfa,
    budget: Budget,
    accepts: fn(bool, bool) -> bool,
) -> Result<Dfa, Spent> {
    let product = Product::new(left, right, budget)?;
    let verdicts = product.dfa.states().map(|state| {
        let in_right = product.right_accepts(state);
        let they_disagree = product.dfa.is_accepting(state);
        accepts(in_right != they_disagree, in_right)
    });
    let accepting = verdicts.collect();
    Ok(minimize(Dfa {
        accepting,
        ..product.dfa
    }))
}
