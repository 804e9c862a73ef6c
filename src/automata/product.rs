//! Two DFAs run side by side, over the union of their alphabets.

use foldhash::HashMap;

use super::{Budget, Dfa, Spent, StateId, Word, least_words};

pub(crate) struct Product {
    /// Accepts the words on which the two disagree.
    pub dfa: Dfa,

    right_accepts: Vec<bool>,
}

impl Product {
    pub fn new(left: &Dfa, right: &Dfa, mut budget: Budget) -> Result<Self, Spent> {
        let alphabet = left.alphabet().union(right.alphabet());
        let (left_ids, right_ids) = (
            alphabet.ids_in(left.alphabet()),
            alphabet.ids_in(right.alphabet()),
        );
        let mut dfa = Dfa::without_states(&alphabet);
        // `None` is where a machine goes on a symbol that it does not have.
        let mut pairs = vec![(Some(Dfa::START), Some(Dfa::START))];
        let mut ids = HashMap::with_capacity_and_hasher(
            left.state_count() + right.state_count(),
            Default::default(),
        );
        ids.insert(pairs[0], Dfa::START);
        let mut right_accepts = Vec::new();
        while let Some(&(a, b)) = pairs.get(dfa.state_count()) {
            let in_right = b.is_some_and(|b| right.is_accepting(b));
            dfa.accepting
                .push(a.is_some_and(|a| left.is_accepting(a)) != in_right);
            right_accepts.push(in_right);
            for (&x, &y) in left_ids.iter().zip(&right_ids) {
                let pair = (
                    a.zip(x).map(|(a, x)| left.next(a, x)),
                    b.zip(y).map(|(b, y)| right.next(b, y)),
                );
                dfa.table.push(*ids.entry(pair).or_insert_with(|| {
                    pairs.push(pair);
                    StateId::new(pairs.len() - 1)
                }));
            }
            budget.spend(alphabet.len())?;
            budget.hold(96 * pairs.len() + 4 * dfa.table.len())?;
        }
        Ok(Self { dfa, right_accepts })
    }

    /// In a large product, each further word can be as long as the product is large.
    pub fn is_small(&self) -> bool {
        self.dfa.state_count() <= 1 << 16
    }

    pub fn right_accepts(&self, state: StateId) -> bool {
        self.right_accepts[state.index()]
    }

    pub fn only_left(&self, count: u8) -> Vec<Word> {
        least_words(&self.dfa, count, |state| {
            self.dfa.is_accepting(state) && !self.right_accepts(state)
        })
    }

    pub fn only_right(&self, count: u8) -> Vec<Word> {
        least_words(&self.dfa, count, |state| {
            self.dfa.is_accepting(state) && self.right_accepts(state)
        })
    }
}
