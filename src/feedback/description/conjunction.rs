//! The cheapest few claims that together hold of some words, and of none outside a language.
//!
//! Each word outside needs a claim that fails on it. So the search takes a word that is still
//! let through, and tries only the claims that keep it out. What keeps out all known words is
//! put to the proof, and a failed proof gives one more word.

use super::set::{Claim, Set};
use super::sieve::Sieve;
use crate::automata::{
    Budget, Dfa, Spent, SymbolId, difference, intersection, least_word_where, word_count,
};

/// No claim costs less.
pub(super) const LEAST_COST: usize = 5;
/// What it costs to go through a set of claims.
const STEPS_OF_A_SET: usize = 8;

/// What the claims must do.
#[derive(Clone, Copy)]
pub(super) struct Aim<'a> {
    /// They hold of none but its words.
    pub language: &'a Dfa,
    /// With this, they hold of infinitely many words, this one among them. Without it, they
    /// hold of the whole language.
    pub seed: Option<&'a [SymbolId]>,
    /// Only the words of which this claim is true matter.
    pub within: Option<Claim>,
    pub most_claims: usize,
    /// They cost less than this.
    pub bound: usize,
}

/// Claims, and what they cost together.
pub(super) struct Conjunction {
    pub claims: Vec<Claim>,
    pub cost: usize,
}

/// The best that is found before the budget runs out. `costs` has one for each claim.
pub(super) fn cheapest(
    sieve: &Sieve,
    costs: &[usize],
    aim: Aim,
    budget: &mut Budget,
) -> Option<Conjunction> {
    budget
        .spend(4 * STEPS_OF_A_SET * sieve.samples.len())
        .ok()?;
    let mut allowed = sieve.claims;
    let mut outside = Vec::new();
    for sample in &sieve.samples {
        if aim.within.is_some_and(|claim| !sample.claims.has(claim)) {
            continue;
        }
        if !aim.language.accepts_ids(&sample.word) {
            outside.push(sample.claims);
        } else if aim.seed.is_none() {
            allowed.keep_only(&sample.claims);
        }
    }
    if let Some(seed) = aim.seed {
        budget.spend(sieve.steps_to_sample(seed)).ok()?;
        allowed = sieve.sample(seed.to_vec()).claims;
    }
    // The word that the fewest claims keep out has the fewest branches.
    outside.sort_by_cached_key(|claims| allowed.count_without(claims));
    let mut search = Search {
        sieve,
        costs,
        aim,
        allowed,
        outside,
        chosen: Vec::new(),
        best: None,
        budget,
    };
    for room in 1..=aim.most_claims {
        if search.extend(allowed, room, 0).is_err() {
            break;
        }
    }
    search.best
}

struct Search<'a> {
    sieve: &'a Sieve,
    costs: &'a [usize],
    aim: Aim<'a>,
    /// The claims that are true of every word that is known to be needed.
    allowed: Set,
    /// For each known word outside the language, the claims that are true of it.
    outside: Vec<Set>,
    chosen: Vec<Claim>,
    best: Option<Conjunction>,
    budget: &'a mut Budget,
}

impl Search<'_> {
    /// Tries each way to add `room` of the `untried` claims to the chosen ones, which
    /// cost `cost`.
    fn extend(&mut self, mut untried: Set, room: usize, cost: usize) -> Result<(), Spent> {
        let Some(options) = self.options(&untried, room, cost)? else {
            return Ok(());
        };
        for claim in options.claims() {
            // Every conjunction with this claim is tried now, so later branches go without it.
            untried.remove(claim);
            let cost = cost + self.costs[claim.0];
            let least_in_all = cost + (room - 1) * LEAST_COST;
            if least_in_all < self.aim.bound && self.allowed.has(claim) {
                self.chosen.push(claim);
                self.extend(untried, room - 1, cost)?;
                self.chosen.pop();
            }
        }
        Ok(())
    }

    /// The claims of which one must be added. `None` if the chosen ones lead no further.
    fn options(&mut self, untried: &Set, room: usize, cost: usize) -> Result<Option<Set>, Spent> {
        loop {
            let mut options = *untried;
            let (mut steps, mut lets_a_word_through) = (STEPS_OF_A_SET, false);
            for claims in &self.outside {
                steps += 1;
                if self.chosen.iter().all(|&claim| claims.has(claim)) {
                    steps += STEPS_OF_A_SET;
                    lets_a_word_through = true;
                    options.remove_all(claims);
                    // The last claim must keep out every word that is left.
                    if room != 1 || options.is_empty() {
                        break;
                    }
                }
            }
            self.budget.spend(steps)?;
            if lets_a_word_through {
                return Ok((room > 0 && !options.is_empty()).then_some(options));
            }
            if !self.learn_from_proof(cost)? {
                return Ok(None);
            }
        }
    }

    /// Puts the chosen claims to the proof. True if they let a further word through, which
    /// one more claim may keep out.
    fn learn_from_proof(&mut self, cost: usize) -> Result<bool, Spent> {
        let Some(word) = self.counterexample()? else {
            if self.aim.seed.is_none() || self.hold_of_infinitely_many()? {
                let claims = self.chosen.clone();
                self.best = Some(Conjunction { claims, cost });
                self.aim.bound = cost;
            }
            return Ok(false);
        };
        self.budget.spend(self.sieve.steps_to_sample(&word))?;
        let is_needed = self.aim.language.accepts_ids(&word);
        let claims = self.sieve.sample(word).claims;
        if is_needed {
            self.allowed.keep_only(&claims);
        } else {
            // A word that got this far is a near miss, and so has few branches.
            self.outside.insert(0, claims);
        }
        Ok(!is_needed)
    }

    fn counterexample(&mut self) -> Result<Option<Vec<SymbolId>>, Spent> {
        let Self {
            sieve, aim, chosen, ..
        } = self;
        // A claim that is not there stands for the language itself, and is passed over.
        let claims = [
            aim.within,
            chosen.first().copied(),
            chosen.get(1).copied(),
            chosen.get(2).copied(),
        ];
        let [within, a, b, c] =
            claims.map(|claim| claim.map_or(aim.language, |claim| sieve.dfa(claim)));
        let is_misjudged = |[is_inside, verdicts @ ..]: [bool; 5]| {
            let holds =
                |at: usize| claims[at].is_none_or(|claim| claim.is_positive() == verdicts[at]);
            let is_described = (1..4).all(holds);
            holds(0) && is_described != is_inside && (is_described || aim.seed.is_none())
        };
        least_word_where([aim.language, within, a, b, c], is_misjudged, self.budget)
    }

    fn hold_of_infinitely_many(&mut self) -> Result<bool, Spent> {
        let mut words = self.aim.language.clone();
        for &claim in &self.chosen {
            self.budget.spend(256 * words.state_count())?;
            let combine = if claim.is_positive() {
                intersection
            } else {
                difference
            };
            words = combine(&words, self.sieve.dfa(claim), *self.budget)?;
        }
        Ok(word_count(&words).is_infinite())
    }
}
