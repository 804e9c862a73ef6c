//! Minimization: a minimal DFA, and the right classes where its states are named by them.

use super::Shortfall;
use super::set_names::{Set, SetReader};
use crate::assignment::{Feedback, Reference};
use crate::automata::{Spent, canonical, least_difference, reachable};
use crate::formats::phrase;
use crate::formats::{Diagnostic, Form, Machine};
use crate::grade::Finding;
use crate::grade::answer::Answer;
use crate::grade::rules::Breach;
use crate::grade::score::{BEST_WRONG_SHARE, Share};

pub(super) fn check(
    answer: &Answer,
    reference: &Reference,
    is_right: bool,
    not_minimal: Option<Breach>,
) -> Result<Option<Shortfall>, Spent> {
    let given = &reference.machine;
    if let Some(breach) = not_minimal {
        let fewest = answer.problem.fewest_states().unwrap_or(0);
        let before = if given.form == Form::Automaton {
            given.named_states
        } else {
            0
        };
        let (done, due) = (
            before.saturating_sub(answer.machine.named_states),
            before.saturating_sub(fewest),
        );
        let share = Share::new(
            (done as f64 / due.max(1) as f64).min(BEST_WRONG_SHARE),
            format!("It is not minimal, and saves {done} of the given machine's states"),
        );
        return Ok(Some(Shortfall::of(breach, share)));
    }
    let Some(classes) = named_classes(&answer.machine, given).filter(|_| is_right) else {
        return Ok(None);
    };
    let Some(finding) = first_wrong_class(answer, given, &classes)? else {
        return Ok(None);
    };
    Ok(Some(Shortfall {
        findings: vec![finding],
        share: Share::new(
            0.5,
            "The DFA is right, but the classes in its names are not",
        ),
    }))
}

/// `None` unless the names are plainly meant as sets: `q0` alone may be just a fresh name.
fn named_classes(machine: &Machine, given: &Machine) -> Option<Vec<Set>> {
    if given.form != Form::Automaton || !given.nfa.is_deterministic() {
        return None;
    }
    let classes: Vec<_> = SetReader::new(given)
        .sets_of(machine)
        .into_iter()
        .collect::<Option<_>>()?;
    let is_explicit = machine
        .named()
        .map(|state| machine.name(state))
        .chain(machine.captions.values().map(String::as_str))
        .any(SetReader::is_explicit);
    let mut members = classes.concat();
    members.sort_unstable();
    let is_partition = classes.iter().any(|class| class.len() > 1)
        && members.windows(2).all(|two| two[0] != two[1]);
    (is_explicit || is_partition).then_some(classes)
}

fn first_wrong_class(
    answer: &Answer,
    given: &Machine,
    classes: &[Set],
) -> Result<Option<Finding>, Spent> {
    let (machine, budget) = (&answer.machine, answer.budget());
    let vague = || {
        Finding::from(Diagnostic::error(
            "wrong-class",
            "the sets that name the states are not the classes of the given states",
        ))
    };
    let mut unplaced = reachable(&given.nfa);
    for (state, class) in machine.named().zip(classes) {
        for &member in class {
            unplaced[member.index()] = false;
            if let Some((word, _)) = least_difference(
                &given.nfa.with_starts(vec![member]),
                &machine.nfa.with_starts(vec![state]),
                budget,
            )? {
                let message = format!(
                    "{} does not belong in {}: {} is accepted from only one of the two",
                    given.short_name(member),
                    machine.short_name(state),
                    phrase::word(&word)
                );
                return Ok(Some(vague().sharpened(
                    Feedback::Counterexample,
                    machine.locate(state, Diagnostic::error("wrong-class", message)),
                )));
            }
        }
    }
    for state in given.named().filter(|state| unplaced[state.index()]) {
        // Dead states go together with the dead state's row, or under the name ∅.
        if canonical(&given.nfa.with_starts(vec![state]), budget)?.live_state_count() > 0 {
            let message = format!(
                "{} is in none of the sets that name the states",
                given.short_name(state)
            );
            return Ok(Some(vague().sharpened(
                Feedback::Counterexample,
                Diagnostic::error("wrong-class", message),
            )));
        }
    }
    Ok(None)
}
