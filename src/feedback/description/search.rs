//! The shortest condition that is exactly a language, or that is an infinite part of it.

use std::sync::Arc;

use super::conjunction::{Aim, Conjunction, LEAST_COST, cheapest};
use super::parts::{are_akin, weight};
use super::set::Claim;
use super::sieve::Sieve;
use crate::automata::{
    Budget, Dfa, complement, least_word_where, least_words, pumped_words, word_count,
};
use crate::notation::condition::{Condition, Order, Part, Test};

const MOST_PARTS: usize = 3;
/// Anything dearer explains less than a counterexample.
const MOST_COST: usize = 36;
/// For each search. The real ones that succeed mostly take a small part of it.
const STEPS: u64 = 1 << 20;
/// How many claims are tried beside a bracket, as in `a and (b or c)`.
const MOST_BESIDE_A_BRACKET: usize = 12;
const COST_OF_A_BRACKET: usize = 4;
const MOST_SEEDS: usize = 6;
/// More than any number in the usual parts.
const ROUNDS: usize = 9;
/// The search for cycles takes the square of this.
const MOST_STATES: usize = 300;

/// The claims for one problem, each with what it costs to say.
pub(super) struct Vocabulary {
    sieve: Arc<Sieve>,
    costs: Vec<usize>,
}

impl Vocabulary {
    /// A claim costs less the nearer it is to the reference's `own` parts.
    pub fn new(sieve: Arc<Sieve>, own: &[&Part]) -> Self {
        let cost = |claim: Claim| {
            let part = sieve.part(claim);
            let is_negation = matches!(
                sieve.condition(claim),
                Condition::Not(_)
                    | Condition::Part(Part::Number(_, Test::Compare(Order::Unequal, _)))
            );
            let usual = 2 * weight(part);
            let cost = if own.contains(&part) {
                usual.min(5) - 1
            } else if own.iter().any(|own| are_akin(own, part)) {
                usual.min(8) - 1
            } else {
                usual
            };
            LEAST_COST.max(2 + cost) + usize::from(is_negation)
        };
        let costs = sieve.claims.claims().map(cost).collect();
        Self { sieve, costs }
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
        let sides = [(language, &others, false), (&others, language, true)];
        for has_bracket in [false, true] {
            for (inside, outside, is_negated) in sides {
                let found = if has_bracket {
                    self.with_bracket(inside, outside, bound, &mut budget)
                } else {
                    self.plain(Aim::whole(inside, MOST_PARTS, bound), &mut budget)
                };
                if let Some((condition, cost)) = found {
                    best = Some(if is_negated {
                        condition.negated()
                    } else {
                        condition
                    });
                    bound = cost;
                }
            }
        }
        best
    }

    /// A condition that holds of infinitely many words of a minimal DFA, and of no others.
    pub fn part_of(&self, language: &Dfa, budget: Budget) -> Option<Condition> {
        if language.accepts_everything() {
            return Some(Condition::EVERYTHING);
        }
        if language.state_count() > MOST_STATES {
            return None;
        }
        let mut best = None;
        let mut bound = MOST_COST;
        for seed in pumped_words(language, ROUNDS).take(MOST_SEEDS) {
            let aim = Aim {
                seed: Some(&seed),
                ..Aim::whole(language, MOST_PARTS, bound)
            };
            if let Some((condition, cost)) = self.plain(aim, &mut budget.at_most(STEPS / 4)) {
                (best, bound) = (Some(condition), cost);
            }
        }
        best
    }

    /// Claims joined by `and`, with their cost.
    fn plain(&self, aim: Aim, budget: &mut Budget) -> Option<(Condition, usize)> {
        let Conjunction { claims, cost } = cheapest(&self.sieve, &self.costs, aim, budget)?;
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
        inside: &Dfa,
        outside: &Dfa,
        mut bound: usize,
        budget: &mut Budget,
    ) -> Option<(Condition, usize)> {
        let mut true_of_all = self.sieve.claims;
        for sample in &self.sieve.samples {
            if inside.accepts_ids(&sample.word) {
                true_of_all.keep_only(&sample.claims);
            }
        }
        let mut firsts: Vec<_> = true_of_all.claims().collect();
        firsts.sort_by_key(|claim| self.costs[claim.0]);
        let mut best = None;
        for first in firsts.into_iter().take(MOST_BESIDE_A_BRACKET) {
            let paid = self.costs[first.0] + COST_OF_A_BRACKET;
            let is_left_out =
                |[is_inside, holds]: [bool; 2]| is_inside && holds != first.is_positive();
            if paid + 2 * LEAST_COST >= bound
                || least_word_where([inside, self.sieve.dfa(first)], is_left_out, budget)
                    != Ok(None)
            {
                continue;
            }
            let aim = Aim {
                within: Some(first),
                ..Aim::whole(outside, MOST_PARTS - 1, bound - paid)
            };
            if let Some((left_out @ Condition::All(_), cost)) = self.plain(aim, budget) {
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

impl<'a> Aim<'a> {
    fn whole(language: &'a Dfa, most_claims: usize, bound: usize) -> Self {
        Self {
            language,
            seed: None,
            within: None,
            most_claims,
            bound,
        }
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
