//! The claims under `means`: exactly which words lead to each state.

use crate::automata::{Budget, Nfa, Op, Side, Spent, least_difference};
use crate::machine::{Form, Machine, Meaning};
use crate::notation::condition::{self, opens_like_a_condition};
use crate::notation::expression::{self, Reading};
use crate::notation::{Context, Conventions, Notes};
use crate::text::phrase::{self, quoted};
use crate::text::{Code, Finding, Limit, Message, message};

const MOST_REPORTED: usize = 10;
/// What it costs to set up a comparison, for each state and move.
const STEPS_TO_COPY: usize = 16;

/// Each claim that is false or cannot be read. The claims share one budget.
pub(super) fn refuted(machine: &Machine, context: Context) -> Result<Vec<Finding>, Spent> {
    let mut refuted = Vec::new();
    if machine.meanings.is_empty() {
        return Ok(refuted);
    }
    let nfa = &machine.nfa;
    let mut budget = context.limits.budget();
    let for_each_claim = budget.at_most(budget.steps / machine.meanings.len() as u64);
    let alphabet = context
        .alphabet
        .unwrap_or(nfa.alphabet())
        .union(nfa.alphabet());
    let limits = &context
        .limits
        .clone()
        .with(Limit::Steps, for_each_claim.steps);
    let context = Context {
        limits,
        alphabet: Some(&alphabet),
        ..context
    };
    for meaning in &machine.meanings {
        budget.spend(STEPS_TO_COPY * (nfa.state_count() + nfa.edge_count()))?;
        let fault = match read_claim(meaning, machine, context) {
            Ok(claim) => {
                budget.spend(STEPS_TO_COPY * (claim.state_count() + claim.edge_count()))?;
                refutation(meaning, &claim, machine, for_each_claim)?
            }
            Err(why) => Some(why),
        };
        if let Some(fault) = fault {
            let error = Finding::error(Code::Means, fault);
            refuted.push(machine.locate_at(meaning.offset, error));
        }
        if refuted.len() == MOST_REPORTED {
            break;
        }
    }
    Ok(refuted)
}

fn read_claim(meaning: &Meaning, machine: &Machine, context: Context) -> Result<Nfa, Message> {
    let state = machine.mention(meaning.state);
    let unreadable =
        |error: Finding| message!("the claim for {} cannot be read: {}", state, error.message);
    let conventions = Conventions::plain(context);
    let mut fault_as_condition = None;
    if opens_like_a_condition(&meaning.claim) {
        match condition::read(&meaning.claim, conventions, &mut Notes::default()) {
            Ok((_, dfa)) => return Ok(dfa.to_nfa()),
            Err(error) => fault_as_condition = Some(error),
        }
    }
    let is_foreign = |op: &Op| matches!(op, Op::Symbol(symbol) if !context.has_symbol(symbol));
    match (
        expression::read(&meaning.claim, conventions),
        fault_as_condition,
    ) {
        (Ok(Reading { regex, .. }), _) if !regex.0.iter().any(is_foreign) => Ok(regex.to_nfa()),
        (_, Some(error)) | (Err(error), None) => Err(unreadable(error)),
        (Ok(_), None) => Err(message!(
            "the claim for {}, {}, is not a regular expression over the alphabet",
            state,
            quoted(&meaning.claim)
        )),
    }
}

/// The least word that shows a claim to be false, in a sentence.
fn refutation(
    meaning: &Meaning,
    claim: &Nfa,
    machine: &Machine,
    budget: Budget,
) -> Result<Option<Message>, Spent> {
    let is_the_state = machine.nfa.states().map(|state| state == meaning.state);
    let ending_there = machine.nfa.with_accepting(is_the_state.collect());
    let difference = least_difference(&ending_there, claim, budget)?;
    let Some((word, side)) = difference else {
        return Ok(None);
    };
    let how = match side {
        Side::Left => "leads to it, but does not match",
        Side::Right => "matches, but does not lead to it",
    };
    Ok(Some(message!(
        "{} does not mean {}: {} {}",
        machine.mention(meaning.state),
        quoted(&meaning.claim),
        phrase::word(&word),
        how
    )))
}

/// The error for a problem that requires a claim for every state, if one is lacking.
pub(super) fn unclaimed(machine: &Machine) -> Option<Finding> {
    let mut is_claimed = vec![false; machine.nfa.state_count()];
    for meaning in &machine.meanings {
        is_claimed[meaning.state.index()] = true;
    }
    let silent = machine.named().filter(|state| !is_claimed[state.index()]);
    let silent = machine.mention_all(silent);
    let fault = match machine.form {
        Form::Automaton if silent.is_empty() => return None,
        Form::Automaton => message!("but there is no claim for {}", silent),
        _ => "so it needs an automaton".into(),
    };
    let message = message!("the problem asks what each state means, {}", fault);
    let help = "in a YAML file, add `means: {q0: REGEX, \
                …}` with the words that lead to each state";
    Some(Finding::error(Code::Means, message).help(help))
}
