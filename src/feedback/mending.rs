//! The repair of a wrong expression.

use serde::Serialize;

use crate::assignment::Problem;
use crate::automata::{Budget, Comparison, Fingerprint, Language, Regex, Word, compare};
use crate::exercises::{Automaton, Judgement, Question, Reference};
use crate::machine::Form;
use crate::notation::expression::{self, Example, Mended, Trial};
use crate::notation::{Conventions, Dialect};
use crate::parallel::Memo;
use crate::text::phrase::listed;
use crate::text::{Code, Finding, Limits, Message, Role, message};

/// For each edited expression that is judged. Those of homework take a small part of it.
const STEPS: u64 = 1 << 18;

/// For each problem's id, and each text with its habits and its language.
pub(super) type Searched = Memo<(String, String, Dialect, Fingerprint), Option<Mended>>;

#[derive(Clone, Debug, Serialize)]
#[serde(transparent)]
pub(crate) struct MendedText {
    text: String,
    /// The edits in words, and the text.
    #[serde(skip)]
    pub sentence: Message,
}

impl MendedText {
    pub(super) fn of(Mended { text, changes }: &Mended) -> Self {
        let edits = match &changes[..] {
            [first, second] if first.what == second.what => message!("{}, twice", first.what),
            _ => listed(changes.iter().map(|change| change.what)),
        };
        let on_one_line = Message::part(Role::Code, &text.replace('\n', " "));
        Self {
            text: text.clone(),
            sentence: message!("{}: {}", edits, on_one_line),
        }
    }
}

/// The hint that says where to look, without what to do there.
pub(super) fn look_at(mended: &Mended) -> Finding {
    let mut topics: Vec<_> = mended.changes.iter().map(|change| change.topic).collect();
    topics.dedup();
    Finding::hint(
        Code::LookAt,
        message!(
            "a small change would make it right: check {}",
            listed(topics)
        ),
    )
}

/// `None` for an answer that is no expression, and where there is only a key.
pub(super) fn find(
    Automaton { machine, language }: &Automaton,
    judgement: &Judgement,
    problem: &Problem,
    searched: &Searched,
    limits: &Limits,
) -> Option<Mended> {
    let Form::Regex(text) = &machine.form else {
        return None;
    };
    let question = &problem.question;
    let reference = question.interpretations().get(judgement.interpretation)?;
    let comparison = judgement.comparison.as_ref()?;
    let conventions = Conventions {
        context: question.context(limits),
        dialect: machine.dialect,
        declared: machine.declared_alphabet.as_ref(),
    };
    let search = || {
        let judge =
            |regex: &Regex| trial(regex, question, reference, limits.budget().at_most(STEPS));
        let alphabet = language.nfa.alphabet();
        expression::mend(text, conventions, alphabet, &examples(comparison), &judge)
    };
    // Another alphabet can change what a sign means, and is too rare to be part of the key.
    if conventions
        .declared
        .is_some_and(|declared| declared != &question.alphabet)
    {
        return search();
    }
    let fingerprint = language.fingerprint.clone()?;
    searched.get(
        (
            problem.id.clone(),
            text.clone(),
            machine.dialect,
            fingerprint,
        ),
        search,
    )
}

fn trial(regex: &Regex, question: &Question, reference: &Reference, budget: Budget) -> Trial {
    let language = Language::new(question.over_alphabet(&regex.to_nfa()), budget);
    let Ok(counted) = question.counted(&language, budget) else {
        return Trial::Wrong(None);
    };
    let comparison = compare(&counted, reference.counted(), budget);
    if comparison.is_equal() == Ok(true) {
        return Trial::Right;
    }
    Trial::Wrong(examples(&comparison).into_iter().next())
}

fn examples(comparison: &Comparison) -> Vec<Example> {
    let mut examples = Vec::new();
    for (words, is_right) in [
        (&comparison.only_right, true),
        (&comparison.only_left, false),
    ] {
        let example = |word: &Word| Example {
            word: word.clone(),
            is_right,
        };
        examples.extend(words.iter().flatten().map(example));
    }
    examples
}
