//! What kind of mistake a wrong answer is. Each finding is proved, never guessed.

use super::renaming::other_symbols;
use crate::assignment::Assignment;
use crate::automata::{Budget, Comparison, Dfa, Language, Product, Word, conflation, least_words};
use crate::exercises::{Automaton, Judgement, Question, Reference};
use crate::machine::Machine;
use crate::text::phrase::{self, clipped, counted, listed, spelt};
use crate::text::{Code, Finding, Message, Role, message};

const FEW_WORDS: u8 = 5;

/// The hints for a wrong answer, against the interpretation that it was judged by. A key has none.
pub(super) fn diagnose(
    answer: &Automaton,
    question: &Question,
    judgement: &Judgement,
    assignment: &Assignment,
) -> Vec<Finding> {
    let budget = assignment.limits.budget();
    let Automaton { machine, language } = answer;
    let reference = question.interpretations().get(judgement.interpretation);
    let target = reference.and_then(|reference| reference.language.canonical.as_ref());
    let mut hints = Vec::new();
    hints.extend(judgement.comparison.as_ref().and_then(extent));
    hints.extend(reference.and_then(|reference| reverse(language, reference, budget)));
    if let (Some(own), Some(target)) = (&language.canonical, target) {
        hints.extend(other_symbols(own, target, budget));
    }
    hints.extend(other_problem(language, assignment));
    for hint in &mut hints {
        hint.of_language = true;
    }
    // These argue from every right DFA, which needs one right language.
    if let Some(target) = target
        && machine.is_deterministic_automaton()
        && !question.has_leeway()
    {
        hints.extend(too_few_states(machine, question));
        hints.extend(conflated(machine, target));
    }
    hints
}

/// How much is wrong: a few words, all of them, or those of one side.
fn extent(comparison: &Comparison) -> Option<Finding> {
    let product = comparison.product.as_ref();
    product
        .and_then(few_words)
        .or_else(|| product.and_then(complement))
        .or_else(|| inclusion(comparison))
}

fn few_words(product: &Product) -> Option<Finding> {
    if !product.is_small() {
        return None;
    }
    let dfa = &product.dfa;
    let wrong = least_words(dfa, FEW_WORDS + 1, |state| dfa.is_accepting(state));
    if wrong.len() > FEW_WORDS.into() {
        return None;
    }
    let code = match &wrong[..] {
        [only] if only.is_empty() => Code::OnlyEmptyWord,
        _ => Code::FewWords,
    };
    let words = listed(wrong.iter().map(|word| phrase::word(word)));
    Some(Finding::hint(
        code,
        message!("it is right on every word but {}", words),
    ))
}

fn complement(product: &Product) -> Option<Finding> {
    let always_differ = product.dfa.accepts_everything();
    let message = "this is the complement: \
                   it accepts exactly the words that it should reject";
    always_differ.then(|| Finding::hint(Code::Complement, message))
}

fn inclusion(comparison: &Comparison) -> Option<Finding> {
    if comparison.only_left.as_ref().is_ok_and(Vec::is_empty) {
        let message = "it accepts too little: it rejects all that it should, \
             but also some words that it should accept";
        Some(Finding::hint(Code::TooLittle, message))
    } else if comparison.only_right.as_ref().is_ok_and(Vec::is_empty) {
        let message = "it accepts too much: it accepts all that it should, \
             but also some words that it should reject";
        Some(Finding::hint(Code::TooMuch, message))
    } else {
        None
    }
}

fn reverse(language: &Language, reference: &Reference, budget: Budget) -> Option<Finding> {
    let own = language.fingerprint.as_ref()?;
    let backwards = reference.reversed(budget)?;
    let message = "it accepts the right words written backwards";
    (own == backwards).then(|| Finding::hint(Code::Reverse, message))
}

fn other_problem(language: &Language, assignment: &Assignment) -> Option<Finding> {
    let budget = assignment.limits.budget();
    let mut problems = assignment.problems.iter();
    let other = problems.find(|other| other.is_answered_by(language, budget))?;
    let message = message!(
        "this would be a right answer to {}; was the wrong file handed in?",
        other.id
    );
    Some(Finding::hint(Code::OtherProblem, message))
}

fn too_few_states(machine: &Machine, question: &Question) -> Option<Finding> {
    let count = machine.nfa.state_count();
    if count >= question.fewest_states()? || count != machine.named_states {
        return None;
    }
    let message = message!(
        "it needs more states: no DFA with only {} can be right",
        counted(count, "state")
    );
    Some(Finding::hint(Code::TooFewStates, message))
}

/// Two words that lead to one state, but that a right DFA tells apart.
fn conflated(machine: &Machine, target: &Dfa) -> Option<Finding> {
    let found = conflation(&machine.nfa, target)?;
    if !machine.is_named(found.state) {
        return None;
    }
    let [first, second] = &found.words;
    let suffix = &found.suffix;
    let reason = if suffix.is_empty() {
        let [first, second] = [first, second].map(|word| phrase::word(word));
        message!("{} should be accepted and {} should not", first, second)
    } else {
        let start_of_suffix = spelt(&suffix[..suffix.len().min(100)]);
        let extended = |word: &Word| phrase::word(&[&word[..], suffix].concat());
        message!(
            "if {} comes next, {} should be accepted and {} should not",
            Message::part(Role::Word, &clipped(&start_of_suffix, 70)),
            extended(first),
            extended(second)
        )
    };
    let message = message!(
        "{} and {} both lead to {}, but they need different states: {}",
        phrase::word(first),
        phrase::word(second),
        machine.mention(found.state),
        reason
    );
    Some(Finding::hint(Code::ConflatedWords, message))
}
