//! The fewest edits that give a machine the right language.

mod edit;
mod search;
mod sketch;

pub(super) use edit::edited;
pub(crate) use edit::{Edit, RepairRules};

use super::{Budget, Dfa, Nfa, least_difference};

/// Both machines must have one alphabet. The edits are verified by the ordinary equivalence check.
pub(crate) fn repair(
    nfa: &Nfa,
    target: &Dfa,
    rules: RepairRules,
    budget: Budget,
) -> Option<Vec<Edit>> {
    let edits = search::fewest_edits(nfa, target, rules, budget)?;
    matches!(
        least_difference(&edited(nfa, &edits), &target.to_nfa(), budget),
        Ok(None)
    )
    .then_some(edits)
}
