//! The search for the fewest edits that mend a wrong automaton,
//! within the problem's rules.

use crate::assignment::Problem;
use crate::automata::{
    self, Budget, Dfa, Edit, Goal, Nfa, RepairRules, StateId, can_be_repaired, canonical_over,
    live, reachable, standard_form,
};
use crate::exercises::{Kind, Reference};
use crate::machine::{Form, Machine};
use crate::notation::expression::Mended;
use crate::parallel::Memo;

/// A longer list of edits is a new machine, and teaches nothing about the old one.
const MOST_EDITS: usize = 4;
/// Enough for nearly all repairs that the search can find at all, in milliseconds each.
const STEPS: u64 = 1 << 20;

/// The edits for each problem's id, machine, rules and steps.
pub(super) type Searched = Memo<(String, Nfa, RepairRules, u64), Option<Vec<Edit>>>;

/// Verified edits.
pub(super) struct Repair {
    pub edits: Vec<Edit>,
    /// The machine that they apply to, over the problem's alphabet.
    pub nfa: Nfa,
}

#[derive(Default)]
pub(super) struct Repairs {
    /// For the machine as it was handed in.
    pub shown: Option<Repair>,
    /// How many edits count for the score.
    pub counted: Option<usize>,
    /// For an expression.
    pub mended: Option<Mended>,
}

impl Repairs {
    /// How many edits the student is shown.
    pub fn shown_length(&self) -> Option<usize> {
        self.shown.as_ref().map(|repair| repair.edits.len())
    }
}

/// Every single edit is tried, so the order of states cannot matter. Beyond that the search is
/// bounded, so it counts on the standard form, which also has nothing that is useless.
pub(super) fn find(
    machine: &Machine,
    problem: &Problem,
    searched: &Searched,
    budget: Budget,
) -> Repairs {
    if machine.form != Form::Automaton || problem.reference().is_none() {
        return Repairs::default();
    }
    let nfa = problem.question.over_alphabet(&machine.nfa);
    if !can_be_repaired(&nfa) {
        return Repairs::default();
    }
    let rules = rules_to_keep(&nfa, machine.named_states, problem);
    // Else a hidden copy of every likely answer would be one edit from right.
    let one_slip = RepairRules {
        most_edits: 1,
        may_choose_machine: false,
        ..rules
    };
    if let Some(edits) = fewest_edits(&nfa, one_slip, problem, budget) {
        return Repairs {
            shown: Some(Repair { edits, nfa }),
            counted: Some(1),
            mended: None,
        };
    }

    let search = |nfa: &Nfa, rules, steps| {
        let key = (problem.id.clone(), nfa.clone(), rules, steps);
        searched.get(key, || {
            fewest_edits(nfa, rules, problem, budget.at_most(steps))
        })
    };
    let needed_states = problem
        .question
        .minimal_dfa()
        .map_or(0, Dfa::live_state_count);
    let standard = standard_form(&nfa, machine.named_states, needed_states);
    // A foreign symbol that only useless moves read is gone too.
    let standard_nfa = problem.question.over_alphabet(&standard.nfa);
    let standard_rules = rules_to_keep(&standard_nfa, standard.named_states, problem);
    let standard_edits = search(&standard_nfa, standard_rules, STEPS);
    let counted = standard_edits.as_ref().map(|edits| edits.len().max(2));
    let edits = match standard.old_states {
        Some(old_states) => standard_edits.map(|edits| renumbered(edits, &old_states)),
        None if counted.is_some() => search(&nfa, rules, 4 * STEPS),
        // What is left aside seldom helps, and then mostly in few edits.
        None => search(&nfa, rules, STEPS / 4),
    };
    Repairs {
        shown: edits.map(|edits| Repair { edits, nfa }),
        counted,
        mended: None,
    }
}

/// A state that the edits add keeps its number.
fn renumbered(edits: Vec<Edit>, old_states: &[StateId]) -> Vec<Edit> {
    let old = |state: StateId| old_states.get(state.index()).copied().unwrap_or(state);
    edits.into_iter().map(|edit| edit.renumbered(old)).collect()
}

/// Towards whichever interpretation of the question takes the fewest.
fn fewest_edits(
    nfa: &Nfa,
    rules: RepairRules,
    problem: &Problem,
    budget: Budget,
) -> Option<Vec<Edit>> {
    let towards = |reference: &Reference| {
        let target = reference.language.canonical.as_ref()?;
        let target = canonical_over(target, nfa.alphabet(), budget).ok()?;
        let goal = Goal {
            target: &target,
            ignored: problem.question.ignored.as_deref(),
        };
        automata::repair(nfa, goal, rules, budget)
    };
    let interpretations = problem.question.interpretations().iter();
    interpretations
        .filter_map(|interpretation| towards(interpretation))
        .min_by_key(Vec::len)
}

/// They come from the problem, so that breaking a rule never makes a repair shorter.
fn rules_to_keep(nfa: &Nfa, named_states: usize, problem: &Problem) -> RepairRules {
    let rules = &problem.question.rules;
    let has_room = rules.max_states.is_none_or(|most| nfa.state_count() < most);
    let uses_epsilon = nfa
        .edges()
        .any(|edge| edge.symbol.is_none() && !edge.is_epsilon_loop());
    RepairRules {
        most_edits: MOST_EDITS,
        named_states,
        stay_deterministic: rules.kind == Kind::Dfa,
        stay_complete: rules.kind == Kind::Dfa
            && rules.needs_every_move()
            && nfa.alphabet() == &problem.question.alphabet
            && !lacks_only_a_trap(nfa),
        may_add_state: has_room && !problem.is_task(),
        may_add_epsilon: match rules.kind {
            Kind::Dfa | Kind::Nfa => false,
            Kind::EpsilonNfa => true,
            _ => uses_epsilon,
        },
        may_choose_machine: true,
    }
}

/// Whether missing moves stand for a dead state. More of them are then no further fault.
fn lacks_only_a_trap(nfa: &Nfa) -> bool {
    let (is_reached, is_live) = (reachable(nfa), live(nfa));
    let lacks_a_move = |state: StateId| {
        let mut symbols = nfa.alphabet().ids();
        symbols.any(|symbol| nfa.targets(state, Some(symbol)).next().is_none())
    };
    !is_live.contains(&false)
        && nfa
            .states()
            .any(|state| is_reached[state.index()] && lacks_a_move(state))
}
