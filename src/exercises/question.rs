//! What an answer is judged against: an alphabet, a language and rules.

use std::sync::{Arc, OnceLock};

use super::Rules;
use crate::automata::{Alphabet, Budget, Dfa, Fingerprint, Language, Nfa, Word};
use crate::machine::Machine;
use crate::notation::{Context, Origin, Plus};
use crate::text::{Limits, Message};

pub(crate) struct Question {
    pub alphabet: Alphabet,
    pub plus: Option<Plus>,
    pub target: Target,
    pub rules: Rules,
}

pub(crate) enum Target {
    Reference(Arc<Reference>),
    /// What a key knows of the language: enough to tell right from wrong.
    Sealed {
        fingerprint: Fingerprint,
        words: Vec<ListedWord>,
    },
}

/// A word of a key, with the reference's verdict on it.
pub(crate) struct ListedWord {
    pub word: Word,
    pub accepted: bool,
}

/// The staff's machine: the solution, or what a construction starts from.
pub(crate) struct Reference {
    pub machine: Machine,
    /// Over the problem's alphabet.
    pub language: Language,
    reversed: OnceLock<Option<Fingerprint>>,
}

impl Reference {
    /// Minimizes the machine, once for the whole class.
    pub fn new(machine: Machine, alphabet: &Alphabet, budget: Budget) -> Self {
        let language = Language::new(machine.nfa.over(alphabet), budget);
        Self {
            machine,
            language,
            reversed: OnceLock::new(),
        }
    }

    /// The fingerprint of the language read backwards, if that is within the budget.
    pub fn reversed(&self, budget: Budget) -> Option<&Fingerprint> {
        let work_out = || {
            let backwards = self.language.nfa.reversed();
            Language::new(backwards, budget.at_most(1 << 20)).fingerprint
        };
        self.reversed.get_or_init(work_out).as_ref()
    }
}

impl Question {
    /// `None` for a key that keeps it secret.
    pub fn reference(&self) -> Option<&Reference> {
        match &self.target {
            Target::Reference(reference) => Some(reference),
            Target::Sealed { .. } => None,
        }
    }

    /// The reference's minimal DFA, if there is a reference and that
    /// was within the budget.
    pub fn minimal_dfa(&self) -> Option<&Dfa> {
        self.reference()?.language.canonical.as_ref()
    }

    /// That of the right language, if it was within the budget.
    pub fn fingerprint(&self) -> Option<&Fingerprint> {
        match &self.target {
            Target::Reference(reference) => reference.language.fingerprint.as_ref(),
            Target::Sealed { fingerprint, .. } => Some(fingerprint),
        }
    }

    /// Of any right DFA.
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

    /// The reference as the machine that students start from, or why it cannot be that.
    pub(super) fn given(&self) -> Result<Arc<Reference>, Message> {
        match &self.target {
            Target::Reference(given) if given.language.canonical.is_some() => Ok(given.clone()),
            _ => Err("the given machine's DFA is too large for a task; \
                      raise `steps` and `memory` under `limits`"
                .into()),
        }
    }

    /// The same, for a construction that works on the given states and moves.
    pub(super) fn given_automaton(&self) -> Result<Arc<Reference>, Message> {
        if let Some(reference) = self.reference()
            && !reference.machine.is_plain_automaton()
        {
            let why = "this task needs an automaton with one symbol on each \
                       move as its reference";
            return Err(why.into());
        }
        self.given()
    }
}
