//! One problem that has been drawn.

use crate::automata::{
    Budget, Dfa, Fingerprint, Nfa, canonical, complement, fingerprint, word_count,
};
use crate::machine::Machine;
use crate::text::yaml;

/// Far more than any problem of a fair size takes.
pub(super) const BUDGET: Budget = Budget {
    steps: 1 << 18,
    bytes: 1 << 22,
};

pub(super) struct Draft {
    /// What `--states` is about, for its kind.
    pub size: usize,
    pub prompt: String,
    /// Each key with its value in YAML.
    pub settings: Vec<(&'static str, String)>,
    pub given: Vec<Machine>,
    /// Of what it gives and what it asks for.
    pub languages: Vec<Fingerprint>,
}

impl Draft {
    pub fn new(size: usize, prompt: impl Into<String>) -> Self {
        Self {
            size,
            prompt: prompt.into(),
            settings: Vec::new(),
            given: Vec::new(),
            languages: Vec::new(),
        }
    }

    /// With a key whose value is a text.
    pub fn with(mut self, key: &'static str, text: &str) -> Self {
        self.settings.push((key, yaml::scalar(text).into_owned()));
        self
    }

    /// With one more language. `None` if that is dull.
    pub fn about(mut self, nfa: &Nfa) -> Option<Self> {
        let minimal = canonical(nfa, BUDGET).ok().filter(is_worth_asking)?;
        self.languages.push(fingerprint(&minimal));
        Some(self)
    }

    /// With one more given machine. `None` if its language is dull.
    pub fn giving(self, machine: Machine) -> Option<Self> {
        let mut draft = self.about(&machine.nfa)?;
        draft.given.push(machine);
        Some(draft)
    }
}

/// Infinitely many words are in the language, and infinitely many are not.
fn is_worth_asking(minimal: &Dfa) -> bool {
    word_count(minimal).is_infinite() && word_count(&complement(minimal.clone())).is_infinite()
}
