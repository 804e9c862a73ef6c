//! Equivalence by bisimulation up to congruence (Bonchi and Pous), breadth-first.
//!
//! A pair of sets is skipped when unions of earlier pairs already relate it. A suffix that parts the
//! skipped pair would part one of those, which a lesser word reached, so the least word is kept.

use super::sets::{SetPool, Successors};
use super::words::WordTree;
use super::{Budget, Nfa, Spent, StateId, SymbolId};

/// The least word that exactly one of two sorted, ε-closed sets accepts.
pub(super) fn least_difference(
    nfa: &Nfa,
    left: &[StateId],
    right: &[StateId],
    mut budget: Budget,
) -> Result<Option<Vec<SymbolId>>, Spent> {
    let differ = |left, right| nfa.any_accepting(left) != nfa.any_accepting(right);
    if differ(left, right) {
        return Ok(Some(Vec::new()));
    }
    let mut relation = Relation::new(nfa.state_count());
    relation.add(left, right);
    let (mut lefts, mut rights) = (Successors::new(nfa), Successors::new(nfa));
    let (mut words, mut next) = (WordTree::default(), 0);
    while let Some(&(left, right)) = relation.pairs.get(next) {
        budget.spend(lefts.compute(nfa, relation.pool.get(left)))?;
        budget.spend(rights.compute(nfa, relation.pool.get(right)))?;
        for symbol in nfa.alphabet().ids() {
            let (left, right) = (
                &lefts.by_symbol[symbol.index()],
                &rights.by_symbol[symbol.index()],
            );
            if nfa.any_accepting(left) != nfa.any_accepting(right) {
                let word = words.push(next, symbol);
                return Ok(Some(words.word(word)));
            }
            if left != right
                && !(relation.implies(left, right, &mut budget)?
                    && relation.implies(right, left, &mut budget)?)
            {
                words.push(next, symbol);
                relation.add(left, right);
            }
        }
        budget.hold(2 * relation.pool.bytes() + 64 * relation.pairs.len())?;
        next += 1;
    }
    Ok(None)
}

/// Each pair gives two rules: a set that holds all of one side may take in the other side.
struct Relation {
    pool: SetPool,
    pairs: Vec<(usize, usize)>,
    /// Rules as (condition, consequence), each listed under one state of its condition. As in a SAT
    /// solver, a rule is looked at only when that state joins the set.
    watched: Vec<Vec<(usize, usize)>>,
    unconditional: Vec<usize>,
    seen: Vec<bool>,
}

impl Relation {
    fn new(states: usize) -> Self {
        Self {
            pool: SetPool::new(),
            pairs: Vec::new(),
            watched: vec![Vec::new(); states],
            unconditional: Vec::new(),
            seen: vec![false; states],
        }
    }

    fn add(&mut self, left: &[StateId], right: &[StateId]) {
        let (a, b) = (self.pool.intern(left), self.pool.intern(right));
        self.pairs.push((a, b));
        for (condition, rule) in [(left, (a, b)), (right, (b, a))] {
            match condition.first() {
                Some(state) => self.watched[state.index()].push(rule),
                None => self.unconditional.push(rule.1),
            }
        }
    }

    /// Whether the rules grow `from` until it holds all of `goal`.
    fn implies(
        &mut self,
        from: &[StateId],
        goal: &[StateId],
        budget: &mut Budget,
    ) -> Result<bool, Spent> {
        let mut set = Vec::new();
        let take_in = |set: &mut Vec<StateId>, seen: &mut [bool], states: &[StateId]| {
            set.extend(
                states
                    .iter()
                    .filter(|state| !std::mem::replace(&mut seen[state.index()], true)),
            );
            states.len()
        };
        let mut steps = take_in(&mut set, &mut self.seen, from);
        for &consequence in &self.unconditional {
            steps += take_in(&mut set, &mut self.seen, self.pool.get(consequence));
        }
        let (mut next, mut missing) = (0, goal);
        loop {
            missing = &missing[missing
                .iter()
                .take_while(|state| self.seen[state.index()])
                .count()..];
            let Some(&state) = set.get(next).filter(|_| !missing.is_empty()) else {
                break;
            };
            next += 1;
            let mut rules = std::mem::take(&mut self.watched[state.index()]);
            rules.retain(|&(condition, consequence)| {
                let condition_set = self.pool.get(condition);
                let absent = condition_set
                    .iter()
                    .position(|state| !self.seen[state.index()]);
                steps += 1 + absent.unwrap_or(condition_set.len());
                match absent {
                    Some(at) => {
                        self.watched[condition_set[at].index()].push((condition, consequence))
                    }
                    None => steps += take_in(&mut set, &mut self.seen, self.pool.get(consequence)),
                }
                absent.is_none()
            });
            self.watched[state.index()] = rules;
        }
        set.iter()
            .for_each(|state| self.seen[state.index()] = false);
        budget.spend(steps)?;
        Ok(missing.is_empty())
    }
}
