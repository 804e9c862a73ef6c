//! One problem, checked against itself before anyone is graded.

use std::sync::OnceLock;

use super::{Kind, Settings, Task};
use crate::automata::{Alphabet, Budget, Fingerprint, Language, Word, accepts};
use crate::formats::phrase::{self, counted, listed, quoted};
use crate::formats::{Context, Diagnostic, Form, Limits, Machine, Read, words};

pub(crate) struct Problem {
    pub id: String,
    pub settings: Settings,
    pub alphabet: Alphabet,
    pub target: Target,
}

pub(crate) enum Target {
    Reference(Box<Reference>),
    /// What a key knows of the language: enough to tell right from wrong.
    Sealed {
        fingerprint: Fingerprint,
        words: Vec<(Word, bool)>,
    },
}

pub(crate) struct Reference {
    pub machine: Machine,
    /// Over the problem's alphabet.
    pub language: Language,
    reversed: OnceLock<Option<Fingerprint>>,
}

impl Reference {
    /// The fingerprint of the language read backwards, if that is within the budget.
    pub fn reversed(&self, budget: Budget) -> Option<&Fingerprint> {
        self.reversed
            .get_or_init(|| {
                Language::new(self.language.nfa.reversed(), budget.at_most(1 << 20)).fingerprint
            })
            .as_ref()
    }
}

impl Settings {
    pub(super) fn declared_alphabet(&self) -> Option<Alphabet> {
        self.alphabet
            .as_ref()
            .map(|symbols| symbols.iter().map(String::as_str).collect())
    }
}

impl Problem {
    pub fn new(id: &str, settings: Settings, machine: Machine, limits: &Limits) -> Read<Self> {
        let refuse = |message: String| Diagnostic::error("bad-problem", format!("{id}: {message}"));
        let nfa = &machine.nfa;
        let alphabet = settings
            .declared_alphabet()
            .unwrap_or_else(|| nfa.alphabet().clone());
        let used = nfa
            .used_symbols()
            .into_iter()
            .map(|symbol| nfa.alphabet().name(symbol));
        let outside: Vec<_> = used
            .filter(|symbol| !alphabet.contains(symbol))
            .map(|symbol| quoted(symbol))
            .collect();
        if !outside.is_empty() {
            return Err(refuse(format!(
                "the reference uses {}, outside the problem's alphabet",
                listed(outside)
            )));
        }
        let language = Language::new(nfa.over(&alphabet), limits.budget());
        for (key, typed_words) in [
            ("accepts", &settings.accepts),
            ("rejects", &settings.rejects),
        ] {
            for typed in typed_words {
                let word = words::parse(typed, &alphabet).ok_or_else(|| {
                    refuse(format!(
                        "{} under `{key}` is not a word over the alphabet",
                        quoted(typed)
                    ))
                })?;
                let verdict = if accepts(&language.nfa, &word) {
                    "accepts"
                } else {
                    "rejects"
                };
                if verdict != key {
                    return Err(refuse(format!(
                        "the reference {verdict} {}, which is listed under `{key}`",
                        phrase::word(&word)
                    )));
                }
            }
        }
        if let Some(message) = contradiction(&settings, &machine, &language) {
            return Err(refuse(message));
        }
        let reference = Reference {
            machine,
            language,
            reversed: OnceLock::new(),
        };
        Ok(Self {
            id: id.to_owned(),
            settings,
            alphabet,
            target: Target::Reference(Box::new(reference)),
        })
    }

    pub fn reference(&self) -> Option<&Reference> {
        if let Target::Reference(reference) = &self.target {
            Some(reference)
        } else {
            None
        }
    }

    pub fn fingerprint(&self) -> Option<&Fingerprint> {
        match &self.target {
            Target::Reference(reference) => reference.language.fingerprint.as_ref(),
            Target::Sealed { fingerprint, .. } => Some(fingerprint),
        }
    }

    /// Of any right DFA.
    pub fn fewest_states(&self) -> Option<usize> {
        fewest_states(&self.settings, &self.reference()?.language)
    }

    /// How answers are read.
    pub fn context<'a>(&'a self, limits: &'a Limits) -> Context<'a> {
        let alphabet = Some(&self.alphabet).filter(|alphabet| !alphabet.is_empty());
        Context {
            alphabet,
            plus: self.settings.plus,
            ..Context::new(limits)
        }
    }
}

fn fewest_states(settings: &Settings, language: &Language) -> Option<usize> {
    let dfa = language.canonical.as_ref()?;
    Some(if settings.needs_every_move() {
        dfa.state_count()
    } else {
        dfa.live_state_count().max(1)
    })
}

/// Why no answer could be right.
fn contradiction(settings: &Settings, given: &Machine, language: &Language) -> Option<String> {
    let needs_states = matches!(
        settings.task,
        Some(Task::SubsetConstruction | Task::RemoveEpsilon)
    );
    if needs_states && (given.form != Form::Automaton || !given.long_edges.is_empty()) {
        return Some(
            "this task needs an automaton with one symbol on each move as its reference".to_owned(),
        );
    }
    if settings.task.is_some() && language.canonical.is_none() {
        return Some(
            "the given machine's DFA is too large for a task; raise `steps` and `memory` under `limits`".to_owned(),
        );
    }
    if settings.kind == Kind::Regex
        && (settings.needed_kind() != Kind::Regex || settings.require_means)
    {
        return Some(
            "`kind: regex` rules out `minimal`, `require_means` and tasks that build an automaton"
                .to_owned(),
        );
    }
    let needed =
        fewest_states(settings, language).filter(|_| settings.needed_kind() == Kind::Dfa)?;
    let most = settings.max_states.filter(|&most| most < needed)?;
    Some(format!(
        "`max_states` is {most}, but every right DFA has at least {}",
        counted(needed, "state")
    ))
}
