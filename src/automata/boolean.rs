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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::Nfa;
    use crate::automata::determinize::determinize;
    use crate::automata::naive::{AMPLE, accepts, all_words, any_nfa, seeded};

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn each_operation_agrees_with_its_words(left in any_nfa(4), right in any_nfa(4)) {
            let alphabet = left.alphabet().union(right.alphabet());
            let complete = |nfa: &Nfa| determinize(&nfa.over(&alphabet), AMPLE).unwrap();
            let (a, b) = (complete(&left), complete(&right));
            let both = intersection(&a, &b, AMPLE).unwrap().to_nfa();
            let only_left = difference(&a, &b, AMPLE).unwrap().to_nfa();
            let not_left = complement(a).to_nfa();
            for word in all_words(&alphabet, 4) {
                let (in_left, in_right) = (accepts(&left, &word), accepts(&right, &word));
                prop_assert_eq!(accepts(&both, &word), in_left && in_right);
                prop_assert_eq!(accepts(&only_left, &word), in_left && !in_right);
                prop_assert_eq!(accepts(&not_left, &word), !in_left);
            }
        }
    }
}
