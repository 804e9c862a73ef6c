//! The set that each state is said to have as its ε-closure.

use std::collections::HashMap;

use super::grammar::Grammar;
use super::lexicon::Set;
use super::sentence::Sentence;
use super::token::Sign;
use crate::automata::StateId;
use crate::exercises::AnswerKind;

/// In the order in which they are written. A state may have several.
#[derive(Default)]
pub(in crate::exercises) struct Closures(pub Vec<(StateId, Set)>);

impl Grammar for Closures {
    const KIND: AnswerKind = AnswerKind::Closures;
    const TITLES: &str = "state states set closure closures eclose ecl cl e ε epsilon ε-closure \
        ε-closures ϵ-closure λ-closure e-closure eps-closure epsilon-closure";

    fn add(&mut self, mut sentence: Sentence) -> Option<()> {
        sentence.label(Self::TITLES);
        self.0
            .extend(sentence.wholly(|rest| rest.list(|item| item.attempt(closure)))?);
        Some(())
    }

    fn finish(&self) -> Result<Option<&'static str>, &'static str> {
        if self.0.is_empty() {
            return Err("no state of the given machine was found with a set");
        }
        let mut sets = HashMap::new();
        let differs = |(state, set): &(_, Set)| {
            let earlier = sets.insert(*state, set.states.clone());
            earlier.is_some_and(|earlier| earlier != set.states)
        };
        Ok(self
            .0
            .iter()
            .any(differs)
            .then_some("a second set for one state"))
    }
}

/// `p: p, q`, `E(p) = {p, q}`, "the closure of p is {p, q}", or a table's row.
fn closure(sentence: &mut Sentence) -> Option<(StateId, Set)> {
    sentence.skip(Closures::TITLES);
    let head = sentence.attempt(call).or_else(|| sentence.state())?;
    let has_sign = [Sign::Is, Sign::Cell, Sign::Arrow]
        .into_iter()
        .any(|sign| sentence.eat(sign));
    let has_link = has_sign || sentence.keyword("is");
    let set = sentence
        .members()
        .filter(|set| has_link || set.has_brackets)?;
    match head.states[..] {
        [state] => Some((state, set)),
        _ => None,
    }
}

/// The argument of `E(p)`.
fn call(sentence: &mut Sentence) -> Option<Set> {
    sentence.keyword(Closures::TITLES);
    sentence.sign(Sign::Open('('))?;
    sentence.set().filter(|_| sentence.eat(Sign::Close))
}
