//! The search for the fewest edits that mend a wrong automaton,
//! within the problem's rules.

use crate::assignment::Problem;
use crate::automata::{self, Budget, Edit, Nfa, RepairRules, canonical, reachable, restrict};
use crate::exercises::Kind;
use crate::machine::{Form, Machine};

/// Enough for nearly all repairs that the search can find at all, in milliseconds each.
const STEPS: u64 = 1 << 20;

/// Verified edits.
pub(super) struct Repair {
    pub edits: Vec<Edit>,
    /// The machine that they apply to, over the problem's alphabet.
    pub nfa: Nfa,
}

/// The repair to show, for the machine as it was handed in.
pub(super) fn find(machine: &Machine, problem: &Problem, budget: Budget) -> Option<Repair> {
    let every_state = vec![true; machine.nfa.state_count()];
    search(machine, &every_state, problem, budget)
}

/// How many edits count for the score. They may not use unreachable states, or a hidden
/// copy of every likely answer would be one edit from right.
pub(super) fn edits_for_score(
    shown: Option<&Repair>,
    machine: &Machine,
    problem: &Problem,
    budget: Budget,
) -> Option<usize> {
    let reached = reachable(&machine.nfa);
    if reached.contains(&false) {
        Some(search(machine, &reached, problem, budget)?.edits.len())
    } else {
        Some(shown?.edits.len())
    }
}

/// `keep` marks the states that the search may use.
fn search(machine: &Machine, keep: &[bool], problem: &Problem, budget: Budget) -> Option<Repair> {
    if machine.form != Form::Automaton {
        return None;
    }
    let mut target = problem.question.minimal_dfa()?.clone();
    let nfa = problem
        .question
        .over_alphabet(&restrict(&machine.nfa, keep));
    if nfa.alphabet() != target.alphabet() {
        target = canonical(&target.to_nfa().over(nfa.alphabet()), budget).ok()?;
    }
    let named_states = machine.named().filter(|state| keep[state.index()]).count();
    let rules = rules_to_keep(&nfa, named_states, problem);
    let edits = automata::repair(&nfa, &target, rules, budget.at_most(STEPS))?;
    Some(Repair { edits, nfa })
}

/// A repair must not break a rule that the answer keeps.
fn rules_to_keep(nfa: &Nfa, named_states: usize, problem: &Problem) -> RepairRules {
    let rules = &problem.question.rules;
    let stay_deterministic = rules.kind == Kind::Dfa && nfa.is_deterministic();
    let is_complete = nfa.alphabet() == &problem.question.alphabet
        && nfa.edge_count() == nfa.state_count() * nfa.alphabet().len();
    let has_room = rules.max_states.is_none_or(|most| nfa.state_count() < most);
    RepairRules {
        named_states,
        stay_deterministic,
        stay_complete: stay_deterministic && is_complete && rules.needs_every_move(),
        may_add_state: has_room && !problem.reference_is_given(),
    }
}
