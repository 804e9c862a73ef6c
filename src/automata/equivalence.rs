//! Comparing languages: by canonical forms where they fit the budget, else on the fly.

use super::race::{Wanted, least_word};
use super::{
    Budget, Dfa, Fingerprint, Nfa, Product, Spent, Word, accepts, canonical, difference,
    fingerprint, least_words,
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
    let first = least_word(&left.nfa, &right.nfa, Wanted::EitherOnly, budget);
    if first == Ok(None) {
        return searched(Ok(Vec::new()), Ok(Vec::new()));
    }
    let first = first.ok().flatten();
    let only = |this: &Nfa, that: &Nfa| match &first {
        Some(word) if accepts(this, word) => Ok(vec![word.clone()]),
        _ => least_word(this, that, Wanted::OnlyLeft, budget).map(Vec::from_iter),
    };
    searched(only(&left.nfa, &right.nfa), only(&right.nfa, &left.nfa))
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
    let on_the_fly = || least_word(left, right, Wanted::EitherOnly, budget);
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
