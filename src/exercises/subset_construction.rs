//! The subset construction, checked row by row.

use std::sync::Arc;

use foldhash::HashSet;

use super::exercise::{Exercise, Solution};
use super::set_names::{Set, SetReader};
use super::slip::{Slip, forgotten_closure};
use super::{Automaton, Judgement, Kind, Question, Reference, Refusal, Setup, Share, Shortfall};
use crate::automata::{Budget, Nfa, Spent, StateId, epsilon_closure, step, subset_construction};
use crate::machine::Machine;
use crate::text::phrase::{clipped, quoted};
use crate::text::{Code, Finding, Message, Role, message};

pub(super) struct SubsetConstruction {
    given: Arc<Reference>,
}

impl Exercise for SubsetConstruction {
    type Answer = Automaton;

    fn pose(question: &mut Question, _: &Setup) -> Result<Self, Refusal> {
        // Many textbooks leave ∅ out, so the DFA need not be complete
        // unless the problem says so.
        question.rules.kind = Kind::Dfa;
        let [given] = question.given_automata()?;
        Ok(Self { given })
    }

    fn asks_for(&self) -> Message {
        "the DFA of the subset construction, with states named by sets".into()
    }

    fn solve(&self, _: &Question, budget: Budget) -> Option<Solution> {
        let subsets = subset_construction(&self.given.language.nfa, budget).ok()?;
        Some(Solution::machine(self.given.machine.of_subsets(&subsets)))
    }

    fn judge(
        &self,
        answer: &Automaton,
        question: &Question,
        budget: Budget,
    ) -> Result<Judgement, Spent> {
        let mut judgement = answer.judge_language(question, budget)?;
        let checked = self.check(&answer.machine, budget);
        judgement.shortfall = judgement.unless_wrong(checked)?;
        let mut faults = judgement.shortfall.iter().flat_map(|own| &own.findings);
        let unread = faults.find(|own| own.code == Code::NotASet).cloned();
        let has_legend = || answer.machine.may_have_legend();
        if let Some(why) = unread.filter(|_| judgement.is_right && has_legend()) {
            judgement.leave_open(why);
        }
        Ok(judgement)
    }
}

impl SubsetConstruction {
    fn check(&self, machine: &Machine, budget: Budget) -> Result<Option<Shortfall>, Spent> {
        if !machine.is_plain_automaton() || !machine.nfa.is_deterministic() {
            return Ok(Some(Shortfall::not_carried_out()));
        }
        let given = &self.given.machine;
        let by_names = self.check_sets(machine, &SetReader::new(given), budget)?;
        let Some(by_names) = by_names else {
            return Ok(None);
        };
        if machine.captions.is_empty() {
            return Ok(Some(by_names));
        }
        // Labels may be JFLAP's own, and then the reading that fits them better counts.
        let by_ids = self.check_sets(machine, &SetReader::by_jflap_ids(given), budget)?;
        Ok(by_ids.map(|by_ids| {
            if by_ids.share.value > by_names.share.value {
                by_ids
            } else {
                by_names
            }
        }))
    }

    fn check_sets(
        &self,
        machine: &Machine,
        reader: &SetReader,
        mut budget: Budget,
    ) -> Result<Option<Shortfall>, Spent> {
        let given = &self.given.machine;
        let sets = reader.sets_of(machine);
        if let Some(state) = machine.named().find(|state| sets[state.index()].is_none()) {
            return Ok(Some(not_a_set(state, machine, given)));
        }
        let sets = sets.into_iter().flatten().collect();
        let nfa = &self.given.language.nfa;
        let table = Table {
            machine,
            given,
            nfa,
            sets,
        };
        let cost_of_a_row = nfa.alphabet().len() * nfa.state_count() + nfa.edge_count();
        budget.spend(machine.named_states.saturating_mul(cost_of_a_row))?;
        let reached = in_breadth_first_order(&machine.nfa, budget)?;
        let Some(row) = table.first_slip(&reached) else {
            return Ok(None);
        };
        let share = table.share_of_right_rows(&reached, budget)?;
        Ok(Some(Shortfall {
            findings: row.findings(machine),
            share,
        }))
    }
}

/// The reachable states of a DFA, in the order in which the construction finds them.
fn in_breadth_first_order(dfa: &Nfa, budget: Budget) -> Result<Vec<StateId>, Spent> {
    let singletons = subset_construction(dfa, budget)?;
    let sets = singletons.dfa.states().map(|state| singletons.set(state));
    Ok(sets.flatten().copied().collect())
}

fn not_a_set(state: StateId, machine: &Machine, given: &Machine) -> Shortfall {
    let name = quoted(machine.name(state));
    let message = message!("{} cannot be read as a set of the given states", name);
    let example = given.set_name(&given.named().take(2).collect::<Vec<_>>());
    let error = Finding::error(Code::NotASet, message).help(message!(
        "name each state by its set, as in `{}`, and the empty set `∅`; \
         in JFLAP the set may be the state's label",
        example
    ));
    Shortfall {
        findings: vec![machine.locate(state, error)],
        share: Share::new(0.0, "Its states are not named by sets"),
    }
}

/// What is wrong with a row.
struct WrongRow {
    state: StateId,
    slip: Slip,
    forgot_closure: bool,
}

impl WrongRow {
    fn findings(self, machine: &Machine) -> Vec<Finding> {
        let vague = "this is not the subset construction of the given machine";
        let state = Some(self.state);
        let mut findings = vec![self.slip.in_machine(Code::SubsetRow, vague, machine, state)];
        if self.forgot_closure {
            findings.push(forgotten_closure());
        }
        findings
    }
}

/// The student's DFA, with the set that each of its states stands for.
struct Table<'a> {
    machine: &'a Machine,
    given: &'a Machine,
    /// The given machine over the problem's alphabet.
    nfa: &'a Nfa,
    sets: Vec<Set>,
}

impl Table<'_> {
    fn set_of(&self, state: StateId) -> &[StateId] {
        &self.sets[state.index()]
    }

    fn mention(&self, set: &[StateId]) -> Message {
        Message::part(Role::State, &clipped(&self.given.set_name(set), 200))
    }

    /// Whether `found` lacks only what ε-moves add.
    fn lacks_closure(&self, found: &[StateId], right: &[StateId]) -> bool {
        epsilon_closure(self.nfa, found) == right
    }

    /// The `reached` rows come first, since a slip there may explain later ones.
    fn first_slip(&self, reached: &[StateId]) -> Option<WrongRow> {
        let mut rows = reached
            .iter()
            .copied()
            .chain(self.machine.unreachable_states());
        self.wrong_start()
            .or_else(|| self.repeated_set())
            .or_else(|| rows.find_map(|state| self.slip_in(state)))
    }

    fn wrong_start(&self) -> Option<WrongRow> {
        let state = *self.machine.nfa.starts().first()?;
        let found = self.set_of(state);
        let right = epsilon_closure(self.nfa, self.nfa.starts());
        (found != right).then(|| WrongRow {
            state,
            slip: Slip {
                place: message!("the start set {} is wrong", self.mention(found)),
                fix: message!("it should be {}", self.mention(&right)),
            },
            forgot_closure: self.lacks_closure(found, &right),
        })
    }

    fn repeated_set(&self) -> Option<WrongRow> {
        let mut seen = HashSet::default();
        let state = self
            .machine
            .named()
            .find(|&state| !seen.insert(self.set_of(state)))?;
        Some(WrongRow {
            state,
            slip: Slip {
                place: message!("two states stand for {}", self.mention(self.set_of(state))),
                fix: "each set has one row".into(),
            },
            forgot_closure: false,
        })
    }

    fn slip_in(&self, state: StateId) -> Option<WrongRow> {
        let mut symbols = self.nfa.alphabet().symbols().iter();
        let wrong_move = symbols.find_map(|symbol| self.wrong_move(state, symbol));
        wrong_move.or_else(|| self.wrong_accepting(state))
    }

    fn wrong_move(&self, state: StateId, symbol: &str) -> Option<WrongRow> {
        let set = self.set_of(state);
        let own = &self.machine.nfa;
        let column = own.alphabet().find(symbol);
        let target = column.and_then(|id| own.targets(state, Some(id)).next());
        let found = target.map(|to| self.set_of(to)).unwrap_or_default();
        let right = step(self.nfa, set, symbol);
        // An unreachable set that is not closed has a right row whether or
        // not it is closed first.
        let right_if_closed = || step(self.nfa, &epsilon_closure(self.nfa, set), symbol);
        if found == right || found == right_if_closed() {
            return None;
        }
        Some(WrongRow {
            state,
            slip: Slip {
                place: message!(
                    "the row of {} is wrong on {}",
                    self.mention(set),
                    quoted(symbol)
                ),
                fix: message!(
                    "it should go to {}, not {}",
                    self.mention(&right),
                    self.mention(found)
                ),
            },
            forgot_closure: self.lacks_closure(found, &right),
        })
    }

    fn wrong_accepting(&self, state: StateId) -> Option<WrongRow> {
        let set = self.set_of(state);
        let should_accept = self.nfa.any_accepting(set);
        let how_many = if should_accept { "an" } else { "no" };
        (self.machine.nfa.is_accepting(state) != should_accept).then(|| WrongRow {
            state,
            slip: Slip {
                place: message!("the row of {} is wrong about accepting", self.mention(set)),
                fix: message!("it holds {} accepting state", how_many),
            },
            forgot_closure: false,
        })
    }

    /// Of the rows that the construction has, other than that of ∅.
    fn share_of_right_rows(&self, reached: &[StateId], budget: Budget) -> Result<Share, Spent> {
        let right_rows = reached
            .iter()
            .filter(|&&state| self.slip_in(state).is_none());
        let right: HashSet<_> = right_rows.map(|&state| self.set_of(state)).collect();
        let solution = subset_construction(self.nfa, budget)?;
        let sets = solution.dfa.states().map(|state| solution.set(state));
        let needed: Vec<_> = sets.filter(|set| !set.is_empty()).collect();
        let done = needed.iter().filter(|set| right.contains(*set)).count();
        Ok(Share::of_parts(done, needed.len(), "row"))
    }
}
