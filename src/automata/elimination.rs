//! From a machine to a short regular expression, by state elimination.

use std::collections::{BTreeMap, BTreeSet};

use super::terms::{Shape, Term, Terms};
use super::trim::trim;
use super::{Alphabet, Budget, Nfa, Op, Regex, Spent, canonical};

/// The shortest of the expressions for the machine, its minimal DFA, and that of its mirror image.
pub(crate) fn to_regex(nfa: &Nfa, budget: Budget) -> Result<Regex, Spent> {
    let mut best = eliminate(nfa, budget);
    let quick = budget.at_most(1 << 20);
    let forwards = canonical(nfa, quick).map(|dfa| dfa.to_nfa());
    let backwards = canonical(&nfa.reversed(), quick).map(|dfa| dfa.to_nfa().reversed());
    for other in [forwards, backwards].into_iter().flatten() {
        if let Ok(regex) = eliminate(&other, quick)
            && !best
                .as_ref()
                .is_ok_and(|best| best.0.len() <= regex.0.len())
        {
            best = Ok(regex);
        }
    }
    best
}

fn eliminate(nfa: &Nfa, mut budget: Budget) -> Result<Regex, Spent> {
    let mut graph = Graph::of(&trim(nfa));
    while let Some(state) = graph.choose(&mut budget)? {
        graph.bypass(state, &mut budget)?;
    }
    Ok(graph.whole())
}

/// An arrow that is labelled by an expression. After the machine's states come a new start
/// state and a new accepting state.
pub(crate) struct Arrow {
    pub from: usize,
    pub label: Regex,
    pub to: usize,
}

pub(crate) struct Removal {
    pub state: usize,
    /// Those that were made or changed to get round it.
    pub arrows: Vec<Arrow>,
}

/// State elimination with its steps.
pub(crate) struct Elimination {
    pub first_arrows: Vec<Arrow>,
    pub removals: Vec<Removal>,
    pub result: Regex,
}

/// Eliminates every state of the machine as it is, the useless ones too.
pub(crate) fn elimination(nfa: &Nfa, mut budget: Budget) -> Result<Elimination, Spent> {
    let mut graph = Graph::of(nfa);
    let states = nfa.state_count();
    let mut first_arrows = Vec::new();
    for from in [states].into_iter().chain(0..states) {
        first_arrows.extend(graph.out[from].keys().map(|&to| graph.arrow(from, to)));
    }
    let mut removals = Vec::new();
    let mut size = 0;
    while let Some(state) = graph.choose(&mut budget)? {
        let is_other = |other: &usize| *other != state;
        let sources: Vec<_> = graph.into[state].iter().copied().filter(is_other).collect();
        let targets: Vec<_> = graph.out[state].keys().copied().filter(is_other).collect();
        graph.bypass(state, &mut budget)?;
        let mut arrows = Vec::new();
        for from in sources {
            for &to in &targets {
                let arrow = graph.arrow(from, to);
                size += size_of_val(&arrow.label.0[..]);
                budget.hold(size)?;
                arrows.push(arrow);
            }
        }
        removals.push(Removal { state, arrows });
    }
    Ok(Elimination {
        first_arrows,
        removals,
        result: graph.whole(),
    })
}

/// A machine's states, then the source and the sink, with a term on each arrow.
struct Graph {
    alphabet: Alphabet,
    terms: Terms,
    out: Vec<BTreeMap<usize, Term>>,
    into: Vec<BTreeSet<usize>>,
    /// The states that are still to be removed.
    left: BTreeSet<usize>,
}

impl Graph {
    fn of(nfa: &Nfa) -> Self {
        let (source, sink) = (nfa.state_count(), nfa.state_count() + 1);
        let mut graph = Self {
            alphabet: nfa.alphabet().clone(),
            terms: Terms::default(),
            out: vec![BTreeMap::new(); sink + 1],
            into: vec![BTreeSet::new(); sink + 1],
            left: (0..source).collect(),
        };
        let epsilon = graph.terms.sequence(&[]);
        for edge in nfa.edges() {
            let term = match edge.symbol {
                Some(symbol) => graph.terms.intern(Shape::Symbol(symbol)),
                None => epsilon,
            };
            graph.add(edge.from.index(), term, edge.to.index());
        }
        for start in nfa.starts() {
            graph.add(source, epsilon, start.index());
        }
        for state in nfa.accepting_states() {
            graph.add(state.index(), epsilon, sink);
        }
        graph
    }

    /// Takes the state whose removal adds least to the total size (Delgado and Morais).
    fn choose(&mut self, budget: &mut Budget) -> Result<Option<usize>, Spent> {
        let arrows = |&state: &usize| self.into[state].len() + self.out[state].len();
        budget.spend(16 * self.left.iter().map(arrows).sum::<usize>())?;
        let left = self.left.iter().copied();
        let cheapest = left.min_by_key(|&state| self.growth(state));
        Ok(cheapest.and_then(|state| self.left.take(&state)))
    }

    fn arrow(&self, from: usize, to: usize) -> Arrow {
        let label = match self.out[from].get(&to) {
            Some(&term) => self.terms.postfix(term, &self.alphabet),
            None => Regex(vec![Op::Nothing]),
        };
        Arrow { from, label, to }
    }

    /// What is left between the source and the sink.
    fn whole(&self) -> Regex {
        let sink = self.out.len() - 1;
        self.arrow(sink - 1, sink).label
    }

    fn add(&mut self, from: usize, term: Term, to: usize) {
        let term = self.out[from]
            .get(&to)
            .map_or(term, |&old| self.terms.either(old, term));
        self.out[from].insert(to, term);
        self.into[to].insert(from);
    }

    fn growth(&self, state: usize) -> usize {
        let size = |from: usize, to: usize| {
            self.out[from]
                .get(&to)
                .map_or(0, |&term| self.terms.sizes[term])
        };
        let total = |(count, sum), size| (count + 1_usize, sum + size);
        let (ins, size_in) = self.into[state]
            .iter()
            .filter(|&&s| s != state)
            .map(|&s| size(s, state))
            .fold((0, 0), total);
        let (outs, size_out) = self.out[state]
            .keys()
            .filter(|&&s| s != state)
            .map(|&s| size(state, s))
            .fold((0, 0), total);
        size_in * outs.saturating_sub(1)
            + size_out * ins.saturating_sub(1)
            + size(state, state) * (ins * outs).saturating_sub(1)
    }

    fn bypass(&mut self, state: usize, budget: &mut Budget) -> Result<(), Spent> {
        let mut outgoing = std::mem::take(&mut self.out[state]);
        let repeated = outgoing.remove(&state).map(|term| self.terms.star(term));
        for &to in outgoing.keys() {
            self.into[to].remove(&state);
        }
        for from in std::mem::take(&mut self.into[state]) {
            let Some(before) = self.out[from].remove(&state) else {
                continue;
            };
            for (&to, &after) in &outgoing {
                let parts: Vec<_> = [Some(before), repeated, Some(after)]
                    .into_iter()
                    .flatten()
                    .collect();
                let path = self.terms.sequence(&parts);
                self.add(from, path, to);
                budget.spend(self.terms.sizes[path])?;
                budget.hold(256 * self.terms.sizes[self.out[from][&to]] + self.terms.bytes)?;
            }
        }
        Ok(())
    }
}
