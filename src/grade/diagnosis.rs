//! What kind of mistake a wrong answer is. Each finding is proved, never guessed.

use super::answer::Answer;
use super::{Finding, Grader};
use crate::assignment::Reference;
use crate::automata::{
    Budget, Comparison, Dfa, Language, Product, SymbolId, canonical, conflation, least_difference,
    least_words,
};
use crate::formats::phrase::{self, counted, listed, quoted, spelt};
use crate::formats::{self, Context, Form, Plus};

const FEW_WORDS: u8 = 5;
/// Renaming symbols is tried on machines up to this size, over alphabets up to that.
const MOST_STATES: usize = 500;
const MOST_SYMBOLS: usize = 12;

/// `comparison` is with the reference, which a key does not have.
pub(super) fn diagnose(
    answer: &Answer,
    comparison: Option<&Comparison>,
    grader: &Grader,
) -> Vec<Finding> {
    let budget = answer.budget();
    let reference = answer.problem.reference();
    let product = comparison.and_then(|comparison| comparison.product.as_ref());
    let extent = product
        .and_then(|product| few_words(product).or_else(|| complement(product)))
        .or_else(|| comparison.and_then(inclusion));
    let mut findings: Vec<_> = [
        extent,
        reference.and_then(|reference| reverse(&answer.language, reference, budget)),
        reference.and_then(|reference| other_symbols(&answer.language, reference, budget)),
        other_problem(answer, grader),
    ]
    .into_iter()
    .flatten()
    .collect();
    findings
        .iter_mut()
        .for_each(|finding| finding.of_language = true);
    findings.extend(other_plus(answer));
    let deterministic =
        answer.machine.form == Form::Automaton && answer.machine.nfa.is_deterministic();
    if let Some(target) = reference
        .and_then(|reference| reference.language.canonical.as_ref())
        .filter(|_| deterministic)
    {
        findings.extend(too_few_states(answer));
        findings.extend(conflated(answer, target));
    }
    findings
}

fn few_words(product: &Product) -> Option<Finding> {
    if !product.is_small() {
        return None;
    }
    let wrong = least_words(&product.dfa, FEW_WORDS + 1, |state| {
        product.dfa.is_accepting(state)
    });
    match &wrong[..] {
        [only] if only.is_empty() => Some(Finding::hint(
            "only-empty-word",
            "only the empty word is wrong",
        )),
        [only] => Some(Finding::hint(
            "few-words",
            format!("only {} is wrong", phrase::word(only)),
        )),
        _ => (wrong.len() <= FEW_WORDS.into()).then(|| {
            Finding::hint(
                "few-words",
                format!(
                    "only {} are wrong",
                    listed(wrong.iter().map(|word| phrase::word(word)))
                ),
            )
        }),
    }
}

fn complement(product: &Product) -> Option<Finding> {
    let always_differ = product
        .dfa
        .states()
        .all(|state| product.dfa.is_accepting(state));
    always_differ.then(|| {
        Finding::hint(
            "complement",
            "this is the complement: it accepts exactly the words that it should reject",
        )
    })
}

fn inclusion(comparison: &Comparison) -> Option<Finding> {
    match [&comparison.only_left, &comparison.only_right]
        .map(|words| words.as_ref().is_ok_and(Vec::is_empty))
    {
        [true, _] => Some(Finding::hint(
            "too-little",
            "it accepts too little: no wrong word gets in, but some right ones are left out",
        )),
        [_, true] => Some(Finding::hint(
            "too-much",
            "it accepts too much: every right word gets in, but so do others",
        )),
        _ => None,
    }
}

fn reverse(language: &Language, reference: &Reference, budget: Budget) -> Option<Finding> {
    (language.fingerprint.as_ref()? == reference.reversed(budget)?)
        .then(|| Finding::hint("reverse", "it accepts the right words written backwards"))
}

fn other_symbols(language: &Language, reference: &Reference, budget: Budget) -> Option<Finding> {
    let (own, target) = (
        language.canonical.as_ref()?,
        reference.language.canonical.as_ref()?,
    );
    let shape = |dfa: &Dfa| {
        (
            dfa.live_state_count(),
            dfa.states()
                .filter(|&state| dfa.is_accepting(state))
                .count(),
        )
    };
    if own.state_count() > MOST_STATES
        || own.alphabet().len() > 2 * MOST_SYMBOLS
        || target.alphabet().len() > MOST_SYMBOLS
        || shape(own) != shape(target)
    {
        return None;
    }
    // From the canonical form, so that the finding depends on the language alone.
    let (nfa, dead) = (own.to_nfa(), own.dead_state());
    let used: Vec<_> = own
        .alphabet()
        .ids()
        .filter(|&id| own.states().any(|state| Some(own.next(state, id)) != dead))
        .collect();
    let unchanged: Vec<_> = used
        .iter()
        .map(|&id| target.alphabet().find(own.alphabet().name(id)))
        .collect();
    let mends = |renaming: &Vec<SymbolId>| {
        let mut new_ids = vec![None; own.alphabet().len()];
        used.iter()
            .zip(renaming)
            .for_each(|(old, &new)| new_ids[old.index()] = Some(new));
        canonical(&nfa.renamed(target.alphabet(), &new_ids), budget).as_ref() == Ok(target)
    };
    let renaming = renamings(&unchanged, target.alphabet().len())
        .into_iter()
        .find(mends)?;
    let pairs = used
        .iter()
        .zip(renaming)
        .map(|(&old, new)| (own.alphabet().name(old), target.alphabet().name(new)));
    let changed: Vec<_> = pairs.filter(|(old, new)| old != new).collect();
    let how = match changed[..] {
        [(a, b), (c, d)] if a == d && b == c => format!("{} and {} swapped", quoted(a), quoted(b)),
        _ => listed(
            changed
                .iter()
                .map(|(old, new)| format!("{} in place of {}", quoted(new), quoted(old))),
        ),
    };
    Some(Finding::hint(
        "other-symbols",
        format!("it would be right with {how}"),
    ))
}

/// One-to-one renamings other than `unchanged`: all of them for a small alphabet, else the
/// symbols in order, and each swap of two.
fn renamings(unchanged: &[Option<SymbolId>], symbols: usize) -> Vec<Vec<SymbolId>> {
    let ids = || (0..symbols).map(SymbolId::new);
    let mut found = vec![Vec::new()];
    if symbols <= 4 {
        for _ in unchanged {
            found = found
                .iter()
                .flat_map(|start: &Vec<_>| {
                    ids()
                        .filter(|id| !start.contains(id))
                        .map(|id| [&start[..], &[id]].concat())
                })
                .collect();
        }
    } else {
        found = vec![ids().take(unchanged.len()).collect()];
        for (a, b) in ids().flat_map(|a| ids().take(a.index()).map(move |b| (a, b))) {
            let swapped = |id: SymbolId| {
                if id == a {
                    b
                } else if id == b {
                    a
                } else {
                    id
                }
            };
            found.extend(
                unchanged
                    .iter()
                    .map(|id| id.map(swapped))
                    .collect::<Option<_>>(),
            );
        }
    }
    found.retain(|renaming| {
        renaming.len() == unchanged.len()
            && !renaming
                .iter()
                .zip(unchanged)
                .all(|(&new, &old)| Some(new) == old)
    });
    found
}

fn other_problem(answer: &Answer, grader: &Grader) -> Option<Finding> {
    let own = answer.language.fingerprint.as_ref()?;
    let other = grader
        .assignment
        .problems
        .iter()
        .find(|other| other.fingerprint() == Some(own))?;
    Some(Finding::hint(
        "other-problem",
        format!(
            "this is the language of {}; was the wrong file handed in?",
            other.id
        ),
    ))
}

fn other_plus(answer: &Answer) -> Option<Finding> {
    let (plus, advice) = match answer.machine.doubtful_plus? {
        Plus::Union => (
            Plus::Repeat,
            "it would be right if `+` meant one or more, but here it is union; write `aa*` for one or more",
        ),
        Plus::Repeat => (
            Plus::Union,
            "it would be right if `+` meant union, but here it is one or more; write `|` for union",
        ),
    };
    let context = Context {
        plus: Some(plus),
        ..answer.context
    };
    let mut nfa = formats::read_text(answer.machine.source.clone(), answer.file_name, context)
        .ok()?
        .nfa;
    // JFLAP's `+` is union whatever the assignment says, so its text is read as a plain expression.
    if let (true, Form::Regex(expression)) = (nfa == answer.machine.nfa, &answer.machine.form) {
        nfa = formats::regex::parse(&expression.replace('!', "ε"), context)
            .ok()?
            .to_nfa();
    }
    let is_right = match answer.problem.reference() {
        Some(reference) => {
            least_difference(&nfa, &reference.language.nfa, answer.budget()) == Ok(None)
        }
        None => {
            Language::new(nfa, answer.budget()).fingerprint.as_ref() == answer.problem.fingerprint()
        }
    };
    is_right.then(|| Finding::hint("other-plus", advice))
}

fn too_few_states(answer: &Answer) -> Option<Finding> {
    let needed = answer.problem.fewest_states()?;
    let count = answer.machine.nfa.state_count();

    (count < needed && count == answer.machine.named_states).then(|| {
        Finding::hint(
            "too-few-states",
            format!(
                "no DFA for this language has only {}",
                counted(count, "state")
            ),
        )
    })
}

fn conflated(answer: &Answer, target: &Dfa) -> Option<Finding> {
    let found = conflation(&answer.machine.nfa, target)
        .filter(|found| answer.machine.is_named(found.state))?;
    let [first, second] = found.words.each_ref().map(|word| phrase::word(word));
    let [good, bad] = found
        .words
        .each_ref()
        .map(|word| phrase::word(&[&word[..], &found.suffix].concat()));
    let reason = match &found.suffix[..] {
        [] => "only the first should be accepted".to_owned(),
        suffix => format!(
            "with {} added, {good} should be accepted and {bad} should not",
            quoted(&spelt(&suffix[..suffix.len().min(100)]))
        ),
    };
    let message = format!(
        "{first} and {second} both lead to {}, but they need different states: {reason}",
        answer.machine.short_name(found.state)
    );
    Some(Finding::hint("conflated-words", message))
}
