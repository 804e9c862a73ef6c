//! The shortest condition that is exactly a language, or that is an infinite part of it.

use std::sync::Arc;

use super::conjunction::{Aim, Conjunction, Examples, cheapest};
use super::prices::{LEAST_COST, MOST_COST, Prices, UNIT};
use super::set::Claim;
use super::sieve::Sieve;
use crate::automata::{
    Budget, Dfa, complement, least_word_where, least_words, pumped_words, word_count,
};
use crate::notation::condition::{Condition, Part};

const MOST_PARTS: usize = 3;
/// So many symbols and numbers are simpler than any counterexample.
const ALWAYS_SIMPLE: usize = 3;
/// For a whole language. The real searches that succeed mostly take a small part of it.
const STEPS: u64 = 1 << 20;
/// For a part of one. Most of these searches find nothing, and spend all that they get.
const STEPS_FOR_A_PART: u64 = 400_000;
/// How many claims are tried beside a bracket, as in `a and (b or c)`.
const MOST_BESIDE_A_BRACKET: usize = 12;
const COST_OF_A_BRACKET: usize = 4 * UNIT;
const MOST_SEEDS: usize = 6;
/// More than any number in the usual parts.
const ROUNDS: usize = 9;
/// The search for cycles takes the square of this.
const MOST_STATES: usize = 300;

/// The claims for one problem, each with what it costs to say.
pub(super) struct Vocabulary {
    sieve: Arc<Sieve>,
    prices: Prices,
}

impl Vocabulary {
    /// For a reference whose condition has these `own` parts.
    pub fn new(sieve: Arc<Sieve>, own: &[&Part]) -> Self {
        let prices = Prices::new(&sieve, own);
        Self { sieve, prices }
    }

    /// A condition that holds of just the words of a minimal DFA.
    pub fn exactly(&self, language: &Dfa, budget: Budget) -> Option<Condition> {
        if language.accepts_everything() {
            return Some(Condition::EVERYTHING);
        } else if language.accepts_nothing() {
            return Some(Condition::NOTHING);
        }
        if word_count(language) <= MOST_PARTS as f64 {
            return Some(as_list(language));
        }
        let mut budget = budget.at_most(STEPS);
        let others = complement(language.clone());
        let mut best = None;
        let mut bound = MOST_COST;
        // What describes the other words describes these too, once it is negated.
        let mut sides = [language, &others].map(|words| Examples::of(words, &self.sieve));
        for has_bracket in [false, true] {
            for is_negated in [false, true] {
                let [inside, outside] = &mut sides;
                let found = if has_bracket {
                    self.with_bracket(inside, outside, bound, &mut budget)
                } else {
                    self.whole(inside, None, MOST_PARTS, bound, &mut budget)
                };
                sides.reverse();
                if let Some((condition, cost)) = found {
                    best = Some(if is_negated {
                        condition.negated()
                    } else {
                        condition
                    });
                    // A later form must be simpler, and not just as simple.
                    bound = cost - cost % UNIT;
                }
            }
        }
        best
    }

    /// A condition that holds of infinitely many words of a minimal DFA, and of no others.
    ///
    /// One part always says more than a word does. Several must take fewer symbols and numbers to
    /// say than the least word has, unless they take very few.
    pub fn part_of(&self, language: &Dfa, budget: Budget) -> Option<Condition> {
        if language.accepts_everything() {
            return Some(Condition::EVERYTHING);
        }
        if language.state_count() > MOST_STATES {
            return None;
        }
        let least_word = least_words(language, 1, |state| language.is_accepting(state)).pop()?;
        let most_size = ALWAYS_SIMPLE.max(least_word.len().saturating_sub(1));
        // What holds of a word that goes round a cycle many times likely holds of infinitely many.
        let seeds = pumped_words(language, ROUNDS).take(MOST_SEEDS);
        let of_seeds: Vec<_> = seeds.map(|seed| self.sieve.true_of(&seed)).collect();
        let mut examples = Examples::of(language, &self.sieve);
        let mut budget = budget.at_most(STEPS_FOR_A_PART);
        let mut best = None;
        let mut bound = MOST_COST;
        for claims in 1..=MOST_PARTS {
            for &allowed in &of_seeds {
                let aim = Aim {
                    allowed,
                    is_whole: false,
                    within: None,
                    claims,
                    most_size,
                    bound,
                };
                if let Some((condition, cost)) = self.plain(&mut examples, aim, &mut budget) {
                    (best, bound) = (Some(condition), cost);
                }
            }
        }
        best
    }

    /// The cheapest claims that hold of just the language, as far as the claim `within` does.
    fn whole(
        &self,
        examples: &mut Examples,
        within: Option<Claim>,
        most_claims: usize,
        mut bound: usize,
        budget: &mut Budget,
    ) -> Option<(Condition, usize)> {
        let allowed = examples.true_of_all(within);
        let mut best = None;
        for claims in 1..=most_claims {
            let aim = Aim {
                allowed,
                is_whole: true,
                within,
                claims,
                most_size: MOST_COST,
                bound,
            };
            if let Some((condition, cost)) = self.plain(examples, aim, budget) {
                (best, bound) = (Some((condition, cost)), cost);
            }
        }
        best
    }

    /// Claims joined by `and`, with their cost.
    fn plain(
        &self,
        examples: &mut Examples,
        aim: Aim,
        budget: &mut Budget,
    ) -> Option<(Condition, usize)> {
        let Conjunction { mut claims, cost } = cheapest(examples, &self.prices, aim, budget)?;
        claims.sort();
        let mut conditions: Vec<_> = claims
            .iter()
            .map(|&claim| self.sieve.condition(claim))
            .collect();
        conditions.sort_by_key(place_in_sentence);
        Some((Condition::joined(conditions, Condition::All), cost))
    }

    /// `a and (b or c)`. Among the words of `a`, those outside are just those of `not b and not c`.
    fn with_bracket(
        &self,
        inside: &Examples,
        outside: &mut Examples,
        mut bound: usize,
        budget: &mut Budget,
    ) -> Option<(Condition, usize)> {
        let costs = &self.prices.costs;
        let mut firsts: Vec<_> = inside.true_of_all(None).claims().collect();
        firsts.sort_by_key(|&claim| costs.of(claim));
        let mut best = None;
        for first in firsts.into_iter().take(MOST_BESIDE_A_BRACKET) {
            let paid = costs.of(first) + COST_OF_A_BRACKET;
            let is_left_out = |verdicts: &[bool]| verdicts == [true, !first.is_positive()];
            if paid + 2 * LEAST_COST >= bound
                || least_word_where(
                    &[inside.language, self.sieve.dfa(first)],
                    is_left_out,
                    budget,
                ) != Ok(None)
            {
                continue;
            }
            let left_out = self.whole(outside, Some(first), MOST_PARTS - 1, bound - paid, budget);
            if let Some((left_out @ Condition::All(_), cost)) = left_out {
                bound = paid + cost;
                best = Some((
                    Condition::All(vec![self.sieve.condition(first), left_out.negated()]),
                    bound,
                ));
            }
        }
        best
    }
}

/// So few words are clearest as they are.
fn as_list(language: &Dfa) -> Condition {
    let words = least_words(language, MOST_PARTS as u8, |state| {
        language.is_accepting(state)
    });
    let parts = words
        .into_iter()
        .map(|word| Condition::Part(Part::Is(word)));
    Condition::joined(parts.collect(), Condition::Any)
}

/// A word is read from its start to its end.
fn place_in_sentence(condition: &Condition) -> u8 {
    match condition.parts()[..] {
        [Part::Is(_)] => 3,
        [Part::StartsWith(_)] => 0,
        [Part::EndsWith(_)] => 2,
        _ => 1,
    }
}
