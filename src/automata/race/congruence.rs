//! Equivalence by bisimulation up to congruence (Bonchi and Pous).
//!
//! A pair of sets is skipped when unions of earlier pairs already relate it. A suffix that parts
//! the skipped pair would part one of those, which a lesser word reached. So the least is kept.

use super::search::{Pruning, SetPair};
use crate::automata::StateId;
use crate::automata::sets::SetPool;

/// Each pair gives two rules: a set that holds all of one side may take in the other side.
pub(super) struct Congruence {
    /// Each rule is listed under one state of its condition. As in a SAT solver, it is looked at
    /// only when that state joins the set.
    watched: Vec<Vec<Rule>>,
    /// The consequences of the rules whose condition is the empty set.
    unconditional: Vec<usize>,
    rules: usize,
    growing: GrowingSet,
}

/// Two sets of the pool.
#[derive(Clone, Copy)]
struct Rule {
    condition: usize,
    consequence: usize,
}

impl Congruence {
    pub fn new(states: usize) -> Self {
        Self {
            watched: vec![Vec::new(); states],
            unconditional: Vec::new(),
            rules: 0,
            growing: GrowingSet {
                members: Vec::new(),
                is_member: vec![false; states],
            },
        }
    }

    fn add_rule(&mut self, condition: usize, consequence: usize, pool: &SetPool) {
        self.rules += 1;
        match pool.get(condition).first() {
            Some(state) => self.watched[state.index()].push(Rule {
                condition,
                consequence,
            }),
            None => self.unconditional.push(consequence),
        }
    }

    /// Whether the rules grow `from` until it holds all of `goal`.
    fn implies(
        &mut self,
        from: &[StateId],
        goal: &[StateId],
        pool: &SetPool,
        steps: &mut usize,
    ) -> bool {
        self.growing.clear();
        *steps += self.growing.take_in(from);
        for &consequence in &self.unconditional {
            *steps += self.growing.take_in(pool.get(consequence));
        }
        let (mut next, mut missing) = (0, goal);
        while let Some(first_missing) = self.growing.first_absent(missing) {
            missing = &missing[first_missing..];
            let Some(&state) = self.growing.members.get(next) else {
                return false;
            };
            next += 1;
            *steps += self.apply_rules_of(state, pool);
        }
        true
    }

    /// Applies each rule that waited for `state`, or has it wait for another. Returns the steps.
    fn apply_rules_of(&mut self, state: StateId, pool: &SetPool) -> usize {
        let mut steps = 0;
        let mut rules = std::mem::take(&mut self.watched[state.index()]);
        rules.retain(|&rule| {
            let condition = pool.get(rule.condition);
            let absent = self.growing.first_absent(condition);
            steps += 1 + absent.unwrap_or(condition.len());
            match absent {
                Some(at) => self.watched[condition[at].index()].push(rule),
                None => steps += self.growing.take_in(pool.get(rule.consequence)),
            }
            absent.is_none()
        });
        self.watched[state.index()] = rules;
        steps
    }
}

impl Pruning for Congruence {
    fn is_refuted(&self, left_accepts: bool, right_accepts: bool) -> bool {
        left_accepts != right_accepts
    }

    fn admit(
        &mut self,
        (left, right): (&[StateId], &[StateId]),
        _length: usize,
        pool: &mut SetPool,
        steps: &mut usize,
    ) -> Option<SetPair> {
        let is_implied = left == right
            || self.implies(left, right, pool, steps) && self.implies(right, left, pool, steps);
        if is_implied {
            return None;
        }
        let pair = SetPair::new(left, right, pool);
        self.add_rule(pair.left, pair.right, pool);
        self.add_rule(pair.right, pair.left, pool);
        Some(pair)
    }

    fn bytes(&self) -> usize {
        2 * size_of::<Rule>() * self.rules
    }
}

/// A set of states that keeps the order in which they joined.
struct GrowingSet {
    members: Vec<StateId>,
    is_member: Vec<bool>,
}

impl GrowingSet {
    fn clear(&mut self) {
        for state in self.members.drain(..) {
            self.is_member[state.index()] = false;
        }
    }

    /// Returns the steps taken.
    fn take_in(&mut self, states: &[StateId]) -> usize {
        for &state in states {
            if !std::mem::replace(&mut self.is_member[state.index()], true) {
                self.members.push(state);
            }
        }
        states.len()
    }

    fn first_absent(&self, states: &[StateId]) -> Option<usize> {
        states
            .iter()
            .position(|state| !self.is_member[state.index()])
    }
}
