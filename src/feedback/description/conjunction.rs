//! The cheapest few claims that together hold of some words, and of none outside a language.
//!
//! Each word outside needs a claim that fails on it. So the search takes a word that is still
//! let through, and tries only the claims that keep it out. What keeps out all known words is
//! put to the proof, and a failed proof gives one more word.

use super::prices::{LEAST_COST, Prices};
use super::samples::SampleSet;
use super::set::{Claim, Set};
use super::sieve::Sieve;
use crate::automata::{
    Budget, Dfa, Spent, SymbolId, difference, intersection, least_word_where, word_count,
};

/// What it costs to go through a set of claims.
const STEPS_OF_A_SET: usize = 8;

/// Of so many words that are let through, the one with the fewest branches is taken.
const MOST_COMPARED: usize = 6;

/// The words that are known to be in a language and outside it.
pub(super) struct Examples<'a> {
    pub language: &'a Dfa,
    sieve: &'a Sieve,
    inside: SampleSet,
    outside: SampleSet,
    /// For each further word outside, the claims that are true of it. What one search learns serves
    /// the next.
    learnt: Vec<Set>,
}

impl<'a> Examples<'a> {
    pub fn of(language: &'a Dfa, sieve: &'a Sieve) -> Self {
        let [outside, inside] = sieve.samples.sorted_by(language);
        Self {
            language,
            sieve,
            inside,
            outside,
            learnt: Vec::new(),
        }
    }

    /// The claims that are true of all the samples inside, or of those of which `within` is.
    pub fn true_of_all(&self, within: Option<Claim>) -> Set {
        let mut true_of_all = self.sieve.claims;
        for claims in self.sieve.claims_of(&self.among(self.inside, within)) {
            true_of_all.keep_only(claims);
        }
        true_of_all
    }

    /// Those of some samples of which all the claims are true.
    fn among(&self, mut samples: SampleSet, claims: impl IntoIterator<Item = Claim>) -> SampleSet {
        for claim in claims {
            samples.keep_only(self.sieve.samples_of(claim));
        }
        samples
    }
}

/// What the claims must do, besides holding of no word outside the language.
#[derive(Clone, Copy)]
pub(super) struct Aim {
    /// They are chosen from these.
    pub allowed: Set,
    /// Whether they must hold of the whole language, or else of infinitely many words.
    pub is_whole: bool,
    /// Only the words of which this claim is true matter.
    pub within: Option<Claim>,
    pub claims: usize,
    /// Of two or more claims together.
    pub most_size: usize,
    /// They cost less than this.
    pub bound: usize,
}

/// Claims, and what they cost together.
pub(super) struct Conjunction {
    pub claims: Vec<Claim>,
    pub cost: usize,
}

/// The best that is found before the budget runs out.
pub(super) fn cheapest(
    examples: &mut Examples,
    prices: &Prices,
    aim: Aim,
    budget: &mut Budget,
) -> Option<Conjunction> {
    let mut search = Search {
        examples,
        prices,
        aim,
        chosen: Vec::new(),
        best: None,
        budget,
    };
    let _ = search.extend(aim.allowed, aim.claims);
    search.best
}

struct Search<'a, 'e> {
    examples: &'a mut Examples<'e>,
    prices: &'a Prices,
    /// Its claims and its bound shrink as the search goes on.
    aim: Aim,
    chosen: Vec<Claim>,
    best: Option<Conjunction>,
    budget: &'a mut Budget,
}

impl Search<'_, '_> {
    /// Tries each way to add `room` of the `untried` claims to the chosen ones.
    fn extend(&mut self, mut untried: Set, room: usize) -> Result<(), Spent> {
        let Some(options) = self.options(&untried, room)? else {
            return Ok(());
        };
        for claim in options.claims() {
            // Every conjunction with this claim is tried now, so later branches go without it.
            untried.remove(claim);
            self.chosen.push(claim);
            if self.cost() + (room - 1) * LEAST_COST < self.aim.bound && self.aim.allowed.has(claim)
            {
                self.extend(untried, room - 1)?;
            }
            self.chosen.pop();
        }
        Ok(())
    }

    fn cost(&self) -> usize {
        self.prices.costs.of_all(&self.chosen)
    }

    /// Those of some claims that leave enough of the cost and the size to fill the `room`.
    fn affordable(&self, mut claims: Set, room: usize) -> Set {
        let (Prices { costs, sizes }, later) = (self.prices, room.saturating_sub(1));
        let spoken_for = self.cost() + later * LEAST_COST;
        claims.keep_only(costs.at_most(self.aim.bound.saturating_sub(spoken_for + 1)));
        if self.chosen.len() + room > 1 {
            let spoken_for = sizes.of_all(&self.chosen) + later;
            claims.keep_only(sizes.at_most(self.aim.most_size.saturating_sub(spoken_for)));
        }
        claims
    }

    /// The claims of which one must be added. `None` if the chosen ones lead no further.
    fn options(&mut self, untried: &Set, room: usize) -> Result<Option<Set>, Spent> {
        loop {
            if let Some(options) = self.against_known_words(untried, room)? {
                return Ok((room > 0 && !options.is_empty()).then_some(options));
            }
            if !self.learn_from_proof()? {
                return Ok(None);
            }
        }
    }

    /// The same by the known words alone. `None` if the chosen claims keep them all out.
    fn against_known_words(&mut self, untried: &Set, room: usize) -> Result<Option<Set>, Spent> {
        let Examples {
            sieve,
            learnt,
            outside,
            ..
        } = &*self.examples;
        let holding = || {
            self.aim
                .within
                .into_iter()
                .chain(self.chosen.iter().copied())
        };
        let samples = self.examples.among(*outside, holding());
        // A word that a proof has given is a near miss, and so has few branches.
        let near_misses = learnt
            .iter()
            .rev()
            .filter(|claims| holding().all(|claim| claims.has(claim)));
        let mut let_through = near_misses.chain(sieve.claims_of(&samples)).peekable();
        self.budget.spend(4 * STEPS_OF_A_SET + learnt.len())?;
        if let_through.peek().is_none() {
            return Ok(None);
        }
        let mut options = self.affordable(*untried, room);
        if room > 1 {
            self.budget.spend(4 * MOST_COMPARED * STEPS_OF_A_SET)?;
            let compared = let_through.take(MOST_COMPARED);
            let narrowest = compared.min_by_key(|claims| options.count_without(claims));
            narrowest.inspect(|claims| options.remove_all(claims));
            return Ok(Some(options));
        }
        // The last claim must keep out every word that is left.
        while room == 1
            && !options.is_empty()
            && let Some(claims) = let_through.next()
        {
            self.budget.spend(STEPS_OF_A_SET)?;
            options.remove_all(claims);
        }
        Ok(Some(options))
    }

    /// Puts the chosen claims to the proof. True if they let a further word through, which
    /// one more claim may keep out.
    fn learn_from_proof(&mut self) -> Result<bool, Spent> {
        let Some(word) = self.counterexample()? else {
            if self.aim.is_whole || self.hold_of_infinitely_many()? {
                let (claims, cost) = (self.chosen.clone(), self.cost());
                self.best = Some(Conjunction { claims, cost });
                self.aim.bound = cost;
            }
            return Ok(false);
        };
        let Examples {
            language,
            sieve,
            learnt,
            ..
        } = self.examples;
        self.budget.spend(sieve.steps_to_sample(&word))?;
        let (is_needed, claims) = (language.accepts_ids(&word), sieve.true_of(&word));
        if is_needed {
            self.aim.allowed.keep_only(&claims);
        } else {
            learnt.push(claims);
        }
        Ok(!is_needed)
    }

    fn counterexample(&mut self) -> Result<Option<Vec<SymbolId>>, Spent> {
        let Examples {
            language, sieve, ..
        } = *self.examples;
        let Aim {
            within, is_whole, ..
        } = self.aim;
        let claims: Vec<_> = within.iter().chain(&self.chosen).collect();
        let machines = claims.iter().map(|&&claim| sieve.dfa(claim));
        let machines: Vec<_> = machines.chain([language]).collect();
        let first_chosen = usize::from(within.is_some());
        let is_misjudged = |verdicts: &[bool]| {
            let holds = |at: usize| claims[at].is_positive() == verdicts[at];
            let (is_described, is_inside) = (
                (first_chosen..claims.len()).all(holds),
                verdicts[claims.len()],
            );
            is_described != is_inside && (is_described || is_whole) && (0..first_chosen).all(holds)
        };
        least_word_where(&machines, is_misjudged, self.budget)
    }

    fn hold_of_infinitely_many(&mut self) -> Result<bool, Spent> {
        let mut words = self.examples.language.clone();
        for &claim in &self.chosen {
            self.budget.spend(256 * words.state_count())?;
            let combine = if claim.is_positive() {
                intersection
            } else {
                difference
            };
            words = combine(&words, self.examples.sieve.dfa(claim), *self.budget)?;
        }
        Ok(word_count(&words).is_infinite())
    }
}
