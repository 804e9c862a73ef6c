//! An answer that is a machine, and whether it has the right language.

use std::sync::Arc;

use super::{Judgement, ListedWord, Question, Reference, Target};
use crate::automata::{Budget, Language, Nfa, Spent, Word, accepts, compare, trim};
use crate::machine::{Form, Machine};
use crate::text::{Code, Feedback, Finding, message, phrase};

/// For the least counterexample and the next two. Results are kept for the whole run.
const LONGEST_WORDS: [usize; 3] = [50_000, 1000, 1000];

/// An automaton, expression or grammar that a student handed in.
pub(crate) struct Automaton {
    pub machine: Machine,
    /// Over the problem's alphabet and whatever else it reads.
    pub language: Language,
}

impl Automaton {
    /// Whether it was handed in as a condition.
    pub fn is_condition(&self) -> bool {
        matches!(self.machine.form, Form::Condition(_))
    }

    /// Whether it has a given machine's language, and no more of something than that has. Both are
    /// counted without what no accepted word passes through.
    pub(super) fn is_like_given_in(&self, count: fn(&Nfa) -> usize, question: &Question) -> bool {
        let own = &self.language;
        let is_like = |given: &Language| {
            given.fingerprint == own.fingerprint
                && count(&trim(&own.nfa)) <= count(&trim(&given.nfa))
        };
        own.fingerprint.is_some()
            && question
                .given
                .iter()
                .any(|given| is_like(&given.reference.language))
    }

    /// Whether its language is right, with counterexamples if it is not.
    pub(super) fn judge_language(
        &self,
        question: &Question,
        budget: Budget,
    ) -> Result<Judgement, Spent> {
        let counted = question.counted(&self.language, budget)?;
        match &question.target {
            Target::References(interpretations) => {
                Self::against_nearest(&counted, interpretations, budget)
            }
            Target::Sealed { .. } if question.is_right(&counted) => Ok(Judgement {
                is_right: true,
                ..Judgement::default()
            }),
            Target::Sealed { words, .. } => self.against_listed_words(words),
        }
    }

    /// Of equally near interpretations, the first is taken.
    fn against_nearest(
        counted: &Language,
        interpretations: &[Arc<Reference>],
        budget: Budget,
    ) -> Result<Judgement, Spent> {
        let mut judgements = Vec::new();
        for (interpretation, reference) in interpretations.iter().enumerate() {
            let mut judgement = Self::against_reference(counted, reference, budget)?;
            judgement.interpretation = interpretation;
            if judgement.is_right && interpretation > 0 {
                judgement.notes.push(right_for_another_interpretation());
            }
            if judgement.is_right || interpretations.len() == 1 {
                return Ok(judgement);
            }
            judgements.push(judgement);
        }
        let distance = |judgement: &Judgement| {
            let product = judgement.product();
            let reference = &interpretations[judgement.interpretation];
            product.map_or(f64::INFINITY, |product| reference.distance(product, budget))
        };
        let nearest = judgements
            .into_iter()
            .min_by(|a, b| distance(a).total_cmp(&distance(b)));
        Ok(nearest.unwrap_or_default())
    }

    fn against_reference(
        counted: &Language,
        reference: &Reference,
        budget: Budget,
    ) -> Result<Judgement, Spent> {
        let comparison = compare(counted, reference.counted(), budget);
        let is_right = comparison.is_equal()?;
        let mut notes = Vec::new();
        let mut listable = |found: &Result<Vec<Word>, Spent>| {
            let words = found.as_deref().unwrap_or_default();
            if let Some(least) = words.first()
                && least.len() > LONGEST_WORDS[0]
            {
                notes.push(too_long_to_list(least));
            }
            let fitting = words
                .iter()
                .zip(LONGEST_WORDS)
                .filter(|(word, most)| word.len() <= *most);
            fitting.map(|(word, _)| word.clone()).collect()
        };
        Ok(Judgement {
            is_right,
            wrongly_accepted: listable(&comparison.only_left),
            wrongly_rejected: listable(&comparison.only_right),
            comparison: Some(comparison),
            notes,
            ..Judgement::default()
        })
    }

    /// For an answer whose fingerprint is not the key's, or is not known.
    fn against_listed_words(&self, words: &[ListedWord]) -> Result<Judgement, Spent> {
        let nfa = &self.language.nfa;
        let misjudged = |should_accept: bool| {
            let alike = words
                .iter()
                .filter(|listed| listed.accepted == should_accept);
            let is_misjudged = |word: &&Word| accepts(nfa, word) != should_accept;
            let wrong = alike.map(|listed| &listed.word).filter(is_misjudged);
            wrong.take(LONGEST_WORDS.len()).cloned().collect()
        };
        let mut judgement = Judgement {
            wrongly_accepted: misjudged(false),
            wrongly_rejected: misjudged(true),
            ..Judgement::default()
        };
        if judgement.wrongly_accepted.is_empty() && judgement.wrongly_rejected.is_empty() {
            // Without a fingerprint, nothing shows that it is wrong.
            if self.language.fingerprint.is_none() {
                return Err(Spent::Memory);
            }
            let message = "it gets every short word in the key right, \
                 so the mistake is in other words";
            let note = Finding::note(Code::NoListedWord, message);
            judgement
                .notes
                .push(note.shown_from(Feedback::Counterexample));
        }
        Ok(judgement)
    }
}

fn right_for_another_interpretation() -> Finding {
    let message = "it follows another interpretation of the question, which the course accepts";
    Finding::note(Code::AlsoRight, message).secret()
}

fn too_long_to_list(word: &Word) -> Finding {
    let message = message!(
        "it misjudges {}, which is too long to list; \
         `nerode equiv` prints a counterexample in full",
        phrase::word(word)
    );
    Finding::note(Code::LongCounterexample, message).shown_from(Feedback::Counterexample)
}
