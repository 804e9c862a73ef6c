//! The description of a wrong answer, found once for each language.

use std::sync::Arc;

use schemars::JsonSchema;
use serde::Serialize;

use super::asked::Asked;
use super::search::Vocabulary;
use super::sieve::Sieve;
use crate::assignment::Problem;
use crate::automata::{
    Alphabet, Budget, Dfa, Fingerprint, canonical_over, difference, fingerprint, intersection,
    word_count,
};
use crate::exercises::{Automaton, Reference};
use crate::machine::Form;
use crate::notation::condition::{self, Condition, is_stated_in, the_words, words_that};
use crate::notation::{Context, Conventions, Notes};
use crate::parallel::Memo;
use crate::text::{Code, Feedback, Finding, Limits, message};

const MOST_SYMBOLS: usize = 64;
const MOST_STATES: usize = 5000;

/// Conditions of at most three parts. Each is proved.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct Description {
    /// The answer's language is exactly this.
    #[serde(skip_serializing_if = "Option::is_none")]
    language: Option<Said>,
    /// Every word like this is wrongly accepted, and there are infinitely many.
    #[serde(skip_serializing_if = "Option::is_none")]
    wrongly_accepted: Option<Said>,
    /// Every word like this is wrongly rejected, and there are infinitely many.
    #[serde(skip_serializing_if = "Option::is_none")]
    wrongly_rejected: Option<Said>,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(into = "String")]
#[schemars(inline, with = "String")]
struct Said {
    condition: Condition,
    shown_from: Feedback,
}

impl From<Said> for String {
    fn from(said: Said) -> Self {
        condition::write(&said.condition)
    }
}

impl Description {
    /// What a student sees of it at this level, if anything.
    pub(crate) fn at_level(self, level: Feedback) -> Option<Self> {
        let all = [self.language, self.wrongly_accepted, self.wrongly_rejected];
        Self::of(all.map(|said| said.filter(|said| said.shown_from <= level)))
    }

    fn of(all: [Option<Said>; 3]) -> Option<Self> {
        let says_something = all.iter().any(Option::is_some);
        let [language, wrongly_accepted, wrongly_rejected] = all;
        says_something.then_some(Self {
            language,
            wrongly_accepted,
            wrongly_rejected,
        })
    }
}

/// A description, and the same in English.
#[derive(Clone)]
pub(crate) struct Described {
    pub description: Description,
    pub hints: Vec<Finding>,
}

#[derive(Default)]
pub(crate) struct Describer {
    /// For each alphabet, and the text of a reference's condition.
    sieves: Memo<(Alphabet, Option<String>), Arc<Sieve>>,
    /// For each problem's id.
    asked: Memo<String, Arc<Asked>>,
    described: Memo<(String, Fingerprint), Option<Described>>,
}

impl Describer {
    /// For an answer that is wrong.
    pub fn describe(
        &self,
        answer: &Automaton,
        problem: &Problem,
        budget: Budget,
    ) -> Option<Described> {
        let own = answer.language.canonical.as_ref()?;
        if is_too_large(own, &problem.question.alphabet) {
            return None;
        }
        let key = (problem.id.clone(), answer.language.fingerprint.clone()?);
        self.described.get(key, || {
            let asked = self.asked(problem, budget);
            let description = find(own, problem, &asked, budget)?;
            let hints = hints(&description, &asked);
            Some(Described { description, hints })
        })
    }

    /// The condition that a reference states, or a short one with its language.
    pub fn condition_of(&self, reference: &Reference, budget: Budget) -> Option<Condition> {
        if let Form::Condition(stated) = &reference.machine.form {
            return Some(stated.clone());
        }
        let dfa = reference.language.canonical.as_ref()?;
        if is_too_large(dfa, dfa.alphabet()) {
            return None;
        }
        let vocabulary = Vocabulary::new(self.sieve(dfa.alphabet(), None), &[]);
        vocabulary
            .exactly(dfa, budget)
            .filter(|found| words_of(found, dfa.alphabet()).as_ref() == Some(dfa))
    }

    /// The question's condition, if a student would know the question in it.
    pub fn familiar_condition(&self, problem: &Problem, budget: Budget) -> Option<Condition> {
        self.asked(problem, budget).to_compare_with().cloned()
    }

    fn sieve(&self, alphabet: &Alphabet, stated: Option<&Condition>) -> Arc<Sieve> {
        let own = stated.map(Condition::parts).unwrap_or_default();
        let key = (alphabet.clone(), stated.map(condition::write));
        self.sieves
            .get(key, || Arc::new(Sieve::new(alphabet, &own)))
    }

    fn asked(&self, problem: &Problem, budget: Budget) -> Arc<Asked> {
        let question = &problem.question;
        self.asked.get(problem.id.clone(), || {
            let reference = question.reference();
            let condition = reference.and_then(|reference| self.condition_of(reference, budget));
            let is_stated = reference
                .is_some_and(|reference| matches!(reference.machine.form, Form::Condition(_)));
            let sieve = self.sieve(&question.alphabet, condition.as_ref().filter(|_| is_stated));
            let own = condition.as_ref().map(Condition::parts).unwrap_or_default();
            let prompt = problem.settings.prompt.as_deref().unwrap_or_default();
            Arc::new(Asked {
                vocabulary: Vocabulary::new(sieve, &own),
                is_in_prompt: condition
                    .as_ref()
                    .is_some_and(|own| is_stated_in(own, prompt)),
                condition,
                is_stated,
                accepted: question.undisputed(true, budget).ok(),
                rejected: question.undisputed(false, budget).ok(),
            })
        })
    }
}

fn is_too_large(language: &Dfa, alphabet: &Alphabet) -> bool {
    language.state_count() > MOST_STATES || alphabet.len() > MOST_SYMBOLS
}

/// Read back from the text that will be given, so that no proof rests on the search.
fn words_of(condition: &Condition, alphabet: &Alphabet) -> Option<Dfa> {
    let context = Context {
        alphabet: Some(alphabet),
        ..Context::new(&Limits::SUBMISSION)
    };
    let text = condition::write(condition);
    let read = condition::read(&text, Conventions::plain(context), &mut Notes::default());
    read.ok().map(|(_, dfa)| dfa)
}

fn find(answer: &Dfa, problem: &Problem, asked: &Asked, budget: Budget) -> Option<Description> {
    let question = &problem.question;
    let alphabet = &question.alphabet;
    let own = canonical_over(answer, alphabet, budget).ok()?;
    let is_exact = |condition: &Condition| {
        let words = words_of(condition, alphabet);
        words.is_some_and(|words| fingerprint(&words) == fingerprint(answer))
    };
    let language = asked.vocabulary.exactly(&own, budget).filter(is_exact);
    let infinite_part_of = |misjudged: Dfa| {
        let condition = asked.vocabulary.part_of(&misjudged, budget)?;
        let words = words_of(&condition, alphabet)?;
        let is_inside = difference(&words, &misjudged, budget)
            .ok()?
            .accepts_nothing();
        (is_inside && word_count(&words).is_infinite()).then_some(condition)
    };
    let too_much = asked
        .rejected
        .as_ref()
        .and_then(|others| intersection(&own, others, budget).ok());
    let too_little = asked
        .accepted
        .as_ref()
        .and_then(|right| difference(right, &own, budget).ok());
    let said = |condition: Condition| {
        let is_secret = asked.is_given_away_by(&condition, question, budget);
        let shown_from = if is_secret {
            Feedback::Repair
        } else {
            Feedback::Hint
        };
        Said {
            condition,
            shown_from,
        }
    };
    let all = [
        language,
        too_much.and_then(infinite_part_of),
        too_little.and_then(infinite_part_of),
    ];
    Description::of(all.map(|condition| condition.map(said)))
}

fn hints(description: &Description, asked: &Asked) -> Vec<Finding> {
    let mut hints = Vec::new();
    let language = description.language.as_ref();
    hints.extend(language.map(|said| its_language(said, asked)));
    let sides = [
        (
            &description.wrongly_accepted,
            Code::WronglyAccepted,
            "accepted",
        ),
        (
            &description.wrongly_rejected,
            Code::WronglyRejected,
            "rejected",
        ),
    ];
    for (said, code, verb) in sides {
        let Some(Said {
            condition,
            shown_from,
        }) = said
        else {
            continue;
        };
        // Beside the whole language, only a simple part adds anything.
        let is_simple = condition.parts().len() == 1 && *condition != Condition::EVERYTHING;
        if is_simple || language.is_none_or(|whole| whole.shown_from > *shown_from) {
            let message = message!("all {} are wrongly {}", words_that(condition), verb);
            hints.push(Finding::hint(code, message).shown_from(*shown_from));
        }
    }
    for hint in &mut hints {
        hint.of_language = true;
    }
    hints
}

fn its_language(said: &Said, asked: &Asked) -> Finding {
    let hint = |message| Finding::hint(Code::ItsLanguage, message).shown_from(said.shown_from);
    let own = message!("it accepts {}", the_words(&said.condition));
    let Some(wanted) = asked.to_compare_with() else {
        return hint(own);
    };
    let both = hint(message!(
        "{}; the question asks for {}",
        own,
        the_words(wanted)
    ));
    if asked.is_in_prompt {
        both
    } else {
        hint(own).detailed_from(Feedback::Repair, both)
    }
}
