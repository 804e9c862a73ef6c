//! The claims under `means`: exactly which words lead to each state.

use super::rules::{Breach, breach};
use crate::automata::{Op, Side, Spent, least_difference};
use crate::formats::phrase::{self, listed, quoted};
use crate::formats::{Context, Diagnostic, Form, Machine, regex};

/// Each claim that is false or cannot be read. The claims share one budget.
pub(super) fn refuted(machine: &Machine, context: Context) -> Result<Vec<Diagnostic>, Spent> {
    const REPORTED: usize = 10;
    let mut whole = context.limits.budget();
    let share = whole.at_most(whole.steps / machine.meanings.len().max(1) as u64);
    let alphabet = context.alphabet.map_or_else(
        || machine.nfa.alphabet().clone(),
        |given| given.union(machine.nfa.alphabet()),
    );
    let mut refuted = Vec::new();
    for meaning in &machine.meanings {
        whole.spend(16 * (machine.nfa.state_count() + machine.nfa.edge_count()))?;
        let (name, claim) = (machine.short_name(meaning.state), quoted(&meaning.regex));
        let ending_there = machine.nfa.with_accepting(
            machine
                .nfa
                .states()
                .map(|state| state == meaning.state)
                .collect(),
        );
        let message = match regex::parse(
            &meaning.regex,
            Context {
                alphabet: Some(&alphabet),
                ..context
            },
        ) {
            Err(error) => format!("the claim for {name} cannot be read: {}", error.message),
            Ok(regex)
                if regex
                    .0
                    .iter()
                    .any(|op| matches!(op, Op::Symbol(symbol) if !alphabet.contains(symbol))) =>
            {
                format!(
                    "the claim for {name}, {claim}, is not a regular expression over the alphabet"
                )
            }
            Ok(regex) => {
                whole.spend(16 * regex.0.len())?;
                match least_difference(&ending_there, &regex.to_nfa(), share)? {
                    Some((word, Side::Left)) => {
                        format!(
                            "{name} does not mean {claim}: {} leads to it, but does not match",
                            phrase::word(&word)
                        )
                    }
                    Some((word, Side::Right)) => format!(
                        "{name} does not mean {claim}: {} matches, but does not lead to it",
                        phrase::word(&word)
                    ),
                    None => continue,
                }
            }
        };
        refuted.push(Diagnostic::error("means", message).at(&machine.source, meaning.offset));
        if refuted.len() == REPORTED {
            break;
        }
    }
    Ok(refuted)
}

pub(super) fn unclaimed(machine: &Machine) -> Breach {
    let mut claimed = vec![false; machine.nfa.state_count()];
    machine
        .meanings
        .iter()
        .for_each(|meaning| claimed[meaning.state.index()] = true);
    let silent = listed(
        machine
            .named()
            .filter(|state| !claimed[state.index()])
            .map(|state| machine.short_name(state)),
    );
    let fault = match machine.form {
        Form::Automaton => (!silent.is_empty()).then(|| {
            format!("the problem asks what each state means, but there is no claim for {silent}")
        }),
        _ => Some("the problem asks what each state means, so it needs an automaton".to_owned()),
    };
    let advised = |error: Diagnostic| {
        error.advice(
            "in a YAML file, add `means: {q0: REGEX, …}` with the words that lead to each state",
        )
    };
    breach(
        "means",
        machine,
        fault.into_iter().map(|message| (None, message)),
    )
    .into_iter()
    .flatten()
    .map(advised)
    .collect()
}
