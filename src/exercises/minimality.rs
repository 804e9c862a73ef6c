//! Whether a DFA has the fewest states. It is a rule of some problems,
//! and the task of others.

use super::{Breach, Fault, Judgement, Question};
use crate::automata::{
    Budget, Spent, StateId, canonical, equivalence_classes, subset_construction, useful,
};
use crate::machine::{Form, Machine};
use crate::text::{Code, Feedback, Finding, Severity, message};

const NOT_MINIMAL: &str = "the DFA is not minimal";

pub(crate) enum Minimality {
    /// It is minimal, or it is no DFA and breaks only the rule on its kind.
    NoFault,
    /// States that a wrong move has made alike are one mistake,
    /// which is not charged twice.
    Excused(Vec<Finding>),
    Broken(Breach),
}

impl Minimality {
    /// Checks a machine whose language has been judged. Students see which states are surplus from
    /// the level `shown_from`.
    pub fn of(
        machine: &Machine,
        question: &Question,
        judgement: &Judgement,
        shown_from: Feedback,
        budget: Budget,
    ) -> Result<Self, Spent> {
        if !machine.is_deterministic_automaton() {
            return Self::of_nondeterministic(machine, question, judgement, budget);
        }
        let Some(breach) =
            judgement.unless_wrong(surplus_states(machine, judgement, shown_from, budget))?
        else {
            return Ok(Self::NoFault);
        };
        let is_small = machine.named_states <= question.fewest_states().unwrap_or(0);
        if is_small && !judgement.is_right {
            return Ok(Self::Excused(breach.0));
        }
        Ok(Self::Broken(breach))
    }

    /// Its size still counts, or a further move would rid a DFA of this rule.
    fn of_nondeterministic(
        machine: &Machine,
        question: &Question,
        judgement: &Judgement,
        budget: Budget,
    ) -> Result<Self, Spent> {
        let is_too_large = if machine.form != Form::Automaton {
            false
        } else if judgement.is_right {
            let minimal = canonical(&question.over_alphabet(&machine.nfa), budget)?;
            let is_useful = useful(&machine.nfa);
            let live = machine.named().filter(|state| is_useful[state.index()]);
            machine.named_states > minimal.state_count()
                || live.count() > minimal.live_state_count()
                || !machine.unreachable_states().is_empty()
        } else {
            machine.named_states > question.fewest_states().unwrap_or(0)
        };
        if !is_too_large {
            return Ok(Self::NoFault);
        }
        let message = "it has more states than a minimal DFA needs";
        let error = Finding::error(Code::Minimal, message);
        let shown = if judgement.is_right {
            error
        } else {
            error.secret()
        };
        Ok(Self::Broken(Breach(vec![shown])))
    }
}

/// The states that could be merged or dropped.
fn surplus_states(
    machine: &Machine,
    judgement: &Judgement,
    shown_from: Feedback,
    budget: Budget,
) -> Result<Option<Breach>, Spent> {
    let alike = classes_of_several(machine, budget)?
        .into_iter()
        .map(|class| {
            let states = machine.mention_all(class.iter().copied());
            Fault::at(
                class[1],
                message!("{} cannot be told apart by any word", states),
            )
        });
    let never_reached = |state| {
        Fault::at(
            state,
            message!("{} is never reached", machine.mention(state)),
        )
    };
    let lost = machine.unreachable_states().into_iter().map(never_reached);
    let Some(breach) = Breach::of(Code::Minimal, machine, alike.chain(lost)) else {
        return Ok(None);
    };
    // Whether a wrong answer is excused would tell the solution's size.
    let severity = if judgement.is_right {
        Severity::Error
    } else {
        Severity::Warning
    };
    let vague = || Finding::error(Code::Minimal, NOT_MINIMAL).with_severity(severity);
    let hidden = |exact| vague().detailed_from(shown_from, exact);
    let Breach(exact) = breach.opening_with(&format!("{NOT_MINIMAL}: "));
    Ok(Some(Breach(exact.into_iter().map(hidden).collect())))
}

/// Each sorted class of two or more equivalent states of the author's.
fn classes_of_several(machine: &Machine, budget: Budget) -> Result<Vec<Vec<StateId>>, Spent> {
    // For a DFA, each set is one reachable state, or none for a missing move.
    let subsets = subset_construction(&machine.nfa, budget)?;
    let mut classes = vec![Vec::new(); subsets.dfa.state_count()];
    for (state, class) in subsets.dfa.states().zip(equivalence_classes(&subsets.dfa)) {
        let named = subsets
            .set(state)
            .iter()
            .filter(|&&own| machine.is_named(own));
        classes[class.index()].extend(named);
    }
    classes.retain(|class| class.len() > 1);
    for class in &mut classes {
        class.sort_unstable();
    }
    Ok(classes)
}
