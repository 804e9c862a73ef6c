//! What an answer is judged against: an alphabet, a language and rules.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Offered, Reference, Refusal, Rules};
use crate::automata::{
    Alphabet, Budget, Dfa, Fingerprint, Language, Nfa, Spent, Symbol, Word, intersection,
    least_words, words_in_order,
};
use crate::machine::{Form, Machine, Writes};
use crate::notation::condition::{self, Condition};
use crate::notation::{Context, Origin, Plus};
use crate::text::phrase::counted;
use crate::text::{Limits, message};

/// So many of the least words are tried where there is no DFA to search.
const SHORT_WORDS: usize = 1 << 14;
const LONGEST_SHORT_WORD: usize = 100;

pub(crate) struct Question {
    pub alphabet: Alphabet,
    pub plus: Option<Plus>,
    /// What a task starts from. The first is the reference too, unless the task builds one.
    pub given: Vec<Given>,
    /// The words that a task is about.
    pub stated_words: Vec<Word>,
    /// Those of a choice.
    pub options: Vec<Offered>,
    pub target: Target,
    /// In place of a reference, for a language that has no DFA.
    pub condition: Option<Condition>,
    /// The reference's sort, if it is a transducer. The alphabet is then that of its inputs.
    pub writes: Option<Writes>,
    /// The words that do not count, either way.
    pub ignored: Option<Arc<Dfa>>,
    pub rules: Rules,
}

pub(crate) struct Given {
    pub reference: Arc<Reference>,
    /// If not, it is the minimal DFA of a condition, which students have only in words.
    pub is_shown: bool,
}

impl Given {
    /// Shown as it was written.
    pub fn new(reference: Arc<Reference>) -> Self {
        Self {
            is_shown: !matches!(reference.machine.form, Form::Condition(_)),
            reference,
        }
    }
}

pub(crate) enum Target {
    /// The reference, and then each other interpretation of the question that earns full marks. A proof
    /// or a choice may have none.
    References(Vec<Arc<Reference>>),
    /// What a key knows: enough to tell right from wrong.
    Sealed {
        /// Of each interpretation, less the ignored words.
        fingerprints: Vec<Fingerprint>,
        words: Vec<ListedWord>,
    },
}

/// A word of a key, with the reference's verdict on it.
pub(crate) struct ListedWord {
    pub word: Word,
    pub accepted: bool,
}

impl Question {
    /// The reference and the other interpretations. There are none in a key that keeps them secret.
    pub fn interpretations(&self) -> &[Arc<Reference>] {
        match &self.target {
            Target::References(interpretations) => interpretations,
            Target::Sealed { .. } => &[],
        }
    }

    /// `None` for a key that keeps it secret.
    pub fn reference(&self) -> Option<&Reference> {
        self.interpretations().first().map(Arc::as_ref)
    }

    /// Whether more languages than one are right.
    pub fn has_leeway(&self) -> bool {
        self.ignored.is_some() || self.interpretations().len() > 1
    }

    /// A language less the words that do not count.
    pub fn counted<'a>(
        &self,
        language: &'a Language,
        budget: Budget,
    ) -> Result<Cow<'a, Language>, Spent> {
        Ok(match &self.ignored {
            Some(ignored) => Cow::Owned(language.without(ignored, budget)?),
            None => Cow::Borrowed(language),
        })
    }

    /// Whether fingerprints show that a language, less the ignored words, is right.
    pub(super) fn is_right(&self, counted: &Language) -> bool {
        let Some(own) = &counted.fingerprint else {
            return false;
        };
        match &self.target {
            Target::Sealed { fingerprints, .. } => fingerprints.contains(own),
            Target::References(interpretations) => {
                let mut right = interpretations
                    .iter()
                    .map(|interpretation| &interpretation.counted().fingerprint);
                right.any(|fingerprint| fingerprint.as_ref() == Some(own))
            }
        }
    }

    /// Whether fingerprints show that a language would earn full marks.
    pub fn is_answered_by(&self, language: &Language, budget: Budget) -> bool {
        self.counted(language, budget)
            .is_ok_and(|counted| self.is_right(&counted))
    }

    /// The words that count, and that every interpretation accepts, or that every one rejects.
    pub fn undisputed(&self, accepted: bool, budget: Budget) -> Result<Dfa, Spent> {
        let with_verdict = |interpretation: &Arc<Reference>| {
            if accepted {
                interpretation
                    .counted()
                    .canonical
                    .clone()
                    .ok_or(Spent::Memory)
            } else {
                interpretation.others(budget)
            }
        };
        let both = |a: Result<Dfa, _>, b: Result<Dfa, _>| intersection(&a?, &b?, budget);
        let each = self.interpretations().iter().map(with_verdict);
        each.reduce(both).unwrap_or(Err(Spent::Memory))
    }

    /// The reference's minimal DFA, if there is a reference and that
    /// was within the budget.
    pub fn minimal_dfa(&self) -> Option<&Dfa> {
        self.reference()?.language.canonical.as_ref()
    }

    /// Whether a word is in the language, which need not be regular.
    pub fn has(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool, Spent> {
        budget.spend(word.len())?;
        match &self.condition {
            Some(condition) => condition::holds(condition, word, &self.alphabet, budget),
            None => Ok(self.minimal_dfa().ok_or(Spent::Memory)?.accepts(word)),
        }
    }

    /// The least words over the alphabet, in order.
    pub fn short_words(&self) -> impl Iterator<Item = Word> {
        let words = words_in_order(&self.alphabet).take(SHORT_WORDS);
        words.take_while(|word| word.len() <= LONGEST_SHORT_WORD)
    }

    /// Up to so many of the least words inside the language, or outside it. Without a DFA, only
    /// short words are found.
    pub fn least_words(&self, is_inside: bool, count: usize, mut budget: Budget) -> Vec<Word> {
        if let Some(dfa) = self.minimal_dfa() {
            let is_on_side = |state| dfa.is_accepting(state) == is_inside;
            return least_words(dfa, count.min(255) as u8, is_on_side);
        }
        let is_on_side = |word: &Word| self.has(word, &mut budget) == Ok(is_inside);
        self.short_words().filter(is_on_side).take(count).collect()
    }

    /// For a task that only asks whether words are in the language.
    pub(super) fn check_has_language(&self) -> Result<(), Refusal> {
        match self.condition {
            Some(_) => Ok(()),
            None => self.given_machines::<1>().map(drop),
        }
    }

    /// That of the right language, if there is just one, and it was within the budget.
    pub fn only_fingerprint(&self) -> Option<&Fingerprint> {
        match &self.target {
            _ if self.has_leeway() => None,
            Target::References(_) => self.reference()?.language.fingerprint.as_ref(),
            Target::Sealed { fingerprints, .. } => {
                fingerprints.first().filter(|_| fingerprints.len() == 1)
            }
        }
    }

    /// Of any DFA with the reference's language.
    pub fn fewest_states(&self) -> Option<usize> {
        let dfa = self.minimal_dfa()?;
        if self.rules.needs_every_move() {
            Some(dfa.state_count())
        } else {
            Some(dfa.live_state_count().max(1))
        }
    }

    /// How answers are read.
    pub fn context<'a>(&'a self, limits: &'a Limits) -> Context<'a> {
        let alphabet = (!self.alphabet.is_empty()).then_some(&self.alphabet);
        Context {
            alphabet,
            plus: self.plus,
            origin: Origin::Answer,
            writes: self.writes.is_some(),
            ..Context::new(limits)
        }
    }

    /// A machine over the problem's alphabet and whatever else its moves read.
    /// Symbols that it merely declares go.
    pub fn over_alphabet(&self, nfa: &Nfa) -> Nfa {
        if nfa.alphabet() == &self.alphabet {
            return nfa.clone();
        }
        let used = nfa.alphabet().spell(&nfa.used_symbols());
        nfa.over(&self.alphabet.union(&used.into_iter().collect()))
    }

    /// The reference, unless it is what students start from or is secret.
    pub fn solution(&self) -> Option<&Reference> {
        let reference = self.interpretations().first()?;
        let is_given = |given: &Given| Arc::ptr_eq(&given.reference, reference);
        (!self.given.iter().any(is_given)).then_some(reference)
    }

    /// The machines that students see.
    pub fn shown(&self) -> impl Iterator<Item = &Machine> {
        let shown = self.given.iter().filter(|given| given.is_shown);
        shown.map(|given| &given.reference.machine)
    }

    /// Makes the result of a construction the reference.
    pub(super) fn set_solution(&mut self, machine: Machine, budget: Budget) {
        let solution = Reference::new(machine, &self.alphabet, budget);
        self.target = Target::References(vec![Arc::new(solution)]);
    }

    /// The machines that students start from, if they are as many as the task needs.
    pub(super) fn given_machines<const N: usize>(&self) -> Result<[Arc<Reference>; N], Refusal> {
        let is_too_large = |given: &Given| given.reference.language.canonical.is_none();
        if let Some(number) = self.given.iter().position(is_too_large) {
            let why = "the given machine's DFA is too large for a task; \
                       raise `steps` and `memory` under `limits`";
            return Err(Refusal::of_given(number, why));
        }
        let machines: Vec<_> = self.given.iter().map(|own| own.reference.clone()).collect();
        machines.try_into().map_err(|_| {
            Refusal::because(message!(
                "this task needs {} under `given`, and has {}",
                counted(N, "machine"),
                self.given.len()
            ))
        })
    }

    /// The same, for a task that works on the given states and moves.
    pub(super) fn given_automata<const N: usize>(&self) -> Result<[Arc<Reference>; N], Refusal> {
        let is_other = |given: &Given| !given.reference.machine.is_plain_automaton();
        if let Some(number) = self.given.iter().position(is_other) {
            let why = "this task needs an automaton with one symbol on each move";
            return Err(Refusal::of_given(number, why));
        }
        self.given_machines()
    }
}
