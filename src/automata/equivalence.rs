//! Comparing languages: by canonical forms where they fit the budget, else on the fly.

use super::antichain::{self, Inclusion};
use super::bisimulation::bisimilarity_classes;
use super::epsilon::remove_epsilon_sparsely;
use super::trim::{kept_ids, restrict, useful};
use super::{
    Budget, Dfa, Edge, Fingerprint, Nfa, Product, Spent, StateId, SymbolId, Word, accepts,
    canonical, congruence, difference, epsilon_closure, fingerprint, least_words,
};

/// How many counterexamples are listed in each direction.
const LISTED: u8 = 3;

/// A machine, with its canonical form and fingerprint if they were within the budget.
#[derive(Clone, Debug)]
pub(crate) struct Language {
    pub nfa: Nfa,
    pub canonical: Option<Dfa>,
    pub fingerprint: Option<Fingerprint>,
}

impl Language {
    pub fn new(nfa: Nfa, budget: Budget) -> Self {
        let canonical = canonical(&nfa, budget).ok();
        Self {
            fingerprint: canonical.as_ref().map(fingerprint),
            canonical,
            nfa,
        }
    }

    /// `dfa` must be minimal.
    pub fn of_dfa(dfa: Dfa) -> Self {
        Self {
            nfa: dfa.to_nfa(),
            fingerprint: Some(fingerprint(&dfa)),
            canonical: Some(dfa),
        }
    }

    /// The same less some words. That needs the canonical form.
    pub fn without(&self, words: &Dfa, budget: Budget) -> Result<Self, Spent> {
        let own = self.canonical.as_ref().ok_or(Spent::Memory)?;
        difference(own, words, budget).map(Self::of_dfa)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

/// The least words that only one side accepts. An empty list proves that there are none.
pub(crate) struct Comparison {
    pub only_left: Result<Vec<Word>, Spent>,
    pub only_right: Result<Vec<Word>, Spent>,
    /// Of the two canonical forms, where they differ.
    pub product: Option<Product>,
}

impl Comparison {
    pub fn is_equal(&self) -> Result<bool, Spent> {
        match (&self.only_left, &self.only_right) {
            (Ok(words), _) | (_, Ok(words)) if !words.is_empty() => Ok(false),
            (Err(spent), _) | (_, Err(spent)) => Err(*spent),
            _ => Ok(true),
        }
    }
}

pub(crate) fn compare(left: &Language, right: &Language, budget: Budget) -> Comparison {
    let searched = |only_left, only_right| Comparison {
        only_left,
        only_right,
        product: None,
    };
    if left.fingerprint.is_some() && left.fingerprint == right.fingerprint {
        return searched(Ok(Vec::new()), Ok(Vec::new()));
    }
    if let (Some(a), Some(b)) = (&left.canonical, &right.canonical)
        && let Ok(product) = Product::new(a, b, budget)
    {
        let listed = if product.is_small() { LISTED } else { 1 };
        let (only_left, only_right) = (product.only_left(listed), product.only_right(listed));
        return Comparison {
            only_left: Ok(only_left),
            only_right: Ok(only_right),
            product: Some(product),
        };
    }
    let joined = Joined::new(&left.nfa, &right.nfa, budget);
    let first = joined.least_difference(budget);
    if first == Ok(None) {
        return searched(Ok(Vec::new()), Ok(Vec::new()));
    }
    let first = first.ok().flatten();
    let only = |machine: &Nfa, claim| match &first {
        Some(word) if accepts(machine, word) => Ok(vec![word.clone()]),
        _ => joined.least_outside(claim, budget).map(Vec::from_iter),
    };
    searched(
        only(&left.nfa, (&joined.left, &joined.right)),
        only(&right.nfa, (&joined.right, &joined.left)),
    )
}

/// The least word that exactly one of the machines accepts, and which one.
pub(crate) fn least_difference(
    left: &Nfa,
    right: &Nfa,
    budget: Budget,
) -> Result<Option<(Word, Side)>, Spent> {
    let by_canonical_forms = || {
        let product = Product::new(
            &canonical(left, budget)?,
            &canonical(right, budget)?,
            budget,
        )?;
        Ok(least_words(&product.dfa, 1, |state| product.dfa.is_accepting(state)).pop())
    };
    let on_the_fly = || Joined::new(left, right, budget).least_difference(budget);
    let word = if left.is_deterministic() && right.is_deterministic() {
        by_canonical_forms().or_else(|_| on_the_fly())
    } else {
        on_the_fly().or_else(|_| by_canonical_forms())
    }?;
    Ok(word.map(|word| {
        let side = if accepts(left, &word) {
            Side::Left
        } else {
            Side::Right
        };
        (word, side)
    }))
}

/// Two machines as one. As far as the budget allows, it has no ε-moves, useless or bisimilar states.
pub(super) struct Joined {
    pub nfa: Nfa,
    pub left: Vec<StateId>,
    pub right: Vec<StateId>,
}

impl Joined {
    pub fn new(left: &Nfa, right: &Nfa, budget: Budget) -> Self {
        let alphabet = left.alphabet().union(right.alphabet());
        let (left, right) = (left.over(&alphabet), right.over(&alphabet));
        let shifted = |state: StateId| StateId::new(state.index() + left.state_count());
        let right_starts: Vec<_> = right.starts().iter().copied().map(shifted).collect();
        let right_edges = right.edges().map(|edge| Edge {
            from: shifted(edge.from),
            to: shifted(edge.to),
            ..edge
        });
        let mut both = Nfa::new(
            alphabet.clone(),
            [left.starts(), &right_starts].concat(),
            [left.accepting(), right.accepting()].concat(),
            left.edges().chain(right_edges),
        );
        if both.has_epsilon() {
            match remove_epsilon_sparsely(&both, budget) {
                Ok(without) => both = without,
                Err(_) => {
                    return Self {
                        left: epsilon_closure(&both, left.starts()),
                        right: epsilon_closure(&both, &right_starts),
                        nfa: both,
                    };
                }
            }
        }
        let keep = useful(&both);
        let (ids, both) = (kept_ids(&keep), restrict(&both, &keep));
        let classes =
            bisimilarity_classes(&both, budget).unwrap_or_else(|_| both.states().collect());
        let mut firsts = Vec::new();
        for state in both.states() {
            if classes[state.index()].index() == firsts.len() {
                firsts.push(state);
            }
        }
        let edges = firsts.iter().flat_map(|&first| {
            let (from, classes) = (classes[first.index()], &classes);
            both.moves(first).iter().map(move |step| Edge {
                from,
                symbol: step.symbol,
                to: classes[step.to.index()],
            })
        });
        let merged = |starts: &[StateId]| {
            let mut set: Vec<_> = starts
                .iter()
                .filter_map(|state| Some(classes[ids[state.index()]?.index()]))
                .collect();
            set.sort_unstable();
            set.dedup();
            set
        };
        let accepting = firsts
            .iter()
            .map(|&first| both.is_accepting(first))
            .collect();
        let nfa = Nfa::new(alphabet, Vec::new(), accepting, edges);
        Self {
            nfa,
            left: merged(left.starts()),
            right: merged(&right_starts),
        }
    }

    fn least_difference(&self, budget: Budget) -> Result<Option<Word>, Spent> {
        self.search(
            &[(&self.left, &self.right), (&self.right, &self.left)],
            (&self.left, &self.right),
            budget,
        )
    }

    fn least_outside(
        &self,
        (smaller, bigger): Inclusion,
        budget: Budget,
    ) -> Result<Option<Word>, Spent> {
        let mut both = [smaller, bigger].concat();
        both.sort_unstable();
        both.dedup();
        self.search(&[(smaller, bigger)], (&both, bigger), budget)
    }

    /// Each method is exponentially better than the other somewhere, and both find the same word.
    /// So they take turns, with a growing allowance.
    fn search(
        &self,
        claims: &[Inclusion],
        (left, right): Inclusion,
        budget: Budget,
    ) -> Result<Option<Word>, Spent> {
        let mut allowance = 1 << 22;
        loop {
            let turn = budget.at_most(allowance);
            let last = allowance >= budget.steps;
            let found: Result<Option<Vec<SymbolId>>, _> =
                antichain::least_counterexample(&self.nfa, claims, turn).or_else(|_| {
                    congruence::least_difference(
                        &self.nfa,
                        left,
                        right,
                        turn.at_most(allowance / 4),
                    )
                });
            match found {
                Err(_) if !last => allowance = allowance.saturating_mul(8),
                _ => return found.map(|word| word.map(|word| self.nfa.alphabet().spell(&word))),
            }
        }
    }
}
