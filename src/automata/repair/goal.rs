//! The language that a repair must reach.

use crate::automata::{Budget, Dfa, Nfa, Product, Spent, canonical, difference, least_difference};

#[derive(Clone, Copy)]
pub(crate) struct Goal<'a> {
    /// Over the alphabet of the machine that is repaired.
    pub target: &'a Dfa,
    /// Words that may go either way.
    pub ignored: Option<&'a Dfa>,
}

/// A goal as one machine.
pub(super) struct Demands {
    pub dfa: Dfa,
    /// For each state, whether its words must be accepted. `None` if they do not count.
    pub verdicts: Vec<Option<bool>>,
}

impl Goal<'_> {
    pub(super) fn demands(self, budget: Budget) -> Result<Demands, Spent> {
        let Some(ignored) = self.ignored else {
            return Ok(Demands {
                dfa: self.target.clone(),
                verdicts: self.target.accepting.iter().copied().map(Some).collect(),
            });
        };
        // Where a word is not ignored, the two disagree just if the target accepts it.
        let product = Product::new(self.target, ignored, budget)?;
        let verdict =
            |state| (!product.right_accepts(state)).then(|| product.dfa.is_accepting(state));
        Ok(Demands {
            verdicts: product.dfa.states().map(verdict).collect(),
            dfa: product.dfa,
        })
    }

    /// By the ordinary equivalence check.
    pub(super) fn is_met_by(self, nfa: &Nfa, budget: Budget) -> Result<bool, Spent> {
        let Some(ignored) = self.ignored else {
            return Ok(least_difference(nfa, &self.target.to_nfa(), budget)?.is_none());
        };
        let own = difference(&canonical(nfa, budget)?, ignored, budget)?;
        Ok(own == difference(self.target, ignored, budget)?)
    }
}
