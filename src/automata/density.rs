//! How large a share of words is misjudged, counted on the product automaton.

use super::{Alphabet, Budget, Product, Spent};

/// Both are averages over the lengths that have such words at all.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ErrorRates {
    /// The share of the right machine's words that the left one rejects.
    pub missed: f64,
    /// The share of the other words that the left one accepts.
    pub extra: f64,
}

/// Looks at the words over `alphabet` of each length up to `longest`.
///
/// It carries each state's share of all words, since their number overflows. Only `+` and `/` are
/// used, in a fixed order, so every machine computes the same bits.
pub(crate) fn error_rates(
    product: &Product,
    alphabet: &Alphabet,
    longest: usize,
    mut budget: Budget,
) -> Result<ErrorRates, Spent> {
    let dfa = &product.dfa;
    let symbols: Vec<_> = alphabet
        .ids_in(dfa.alphabet())
        .into_iter()
        .flatten()
        .collect();
    budget.spend(dfa.table.len().saturating_mul(longest))?;
    let mut shares = vec![0.0; dfa.state_count()];
    shares[0] = 1.0;
    // Indexed by whether the right machine accepts.
    let (mut rate_sums, mut lengths) = ([0.0; 2], [0.0_f64; 2]);
    for _ in 0..=longest {
        let (mut all, mut misjudged) = ([0.0; 2], [0.0; 2]);
        let mut next = vec![0.0; shares.len()];
        for (state, &share) in dfa.states().zip(&shares) {
            let side = usize::from(product.right_accepts(state));
            all[side] += share;
            if dfa.is_accepting(state) {
                misjudged[side] += share;
            }
            for &symbol in &symbols {
                next[dfa.next(state, symbol).index()] += share / symbols.len() as f64;
            }
        }
        for side in (0..2).filter(|&side| all[side] > 0.0) {
            rate_sums[side] += misjudged[side] / all[side];
            lengths[side] += 1.0;
        }
        shares = next;
    }
    let rate = |side: usize| rate_sums[side] / lengths[side].max(1.0);
    Ok(ErrorRates {
        missed: rate(1),
        extra: rate(0),
    })
}
