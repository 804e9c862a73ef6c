//! The searches take turns, first on the machines as they are and then on reduced ones.
//!
//! Turns are counted in steps, so running out of budget does not depend on the threads.

use super::joined::Joined;
use super::knowledge::Knowledge;
use super::method::{Method, Wanted};
use super::search::{Direction, Progress, Resumable};
use crate::automata::{Budget, Nfa, Spent, SymbolId, Word};
use crate::parallel;

/// Before the machines are reduced, each search may take so many steps for each move. That costs
/// less than reducing does.
const STEPS_BEFORE_REDUCING: u64 = 1;
/// A turn is a quarter of the steps so far, within these bounds.
const SHORTEST_TURN: u64 = 1 << 14;
const LONGEST_TURN: u64 = 1 << 20;
/// Congruence gets one step for so many of the others', since its steps take that much longer.
const CONGRUENCE_SLOWNESS: u64 = 4;
const MOVES_WORTH_A_THREAD: usize = 1 << 12;

/// The least wanted word, or `None` if there is none.
pub(crate) fn least_word(
    left: &Nfa,
    right: &Nfa,
    wanted: Wanted,
    budget: Budget,
) -> Result<Option<Word>, Spent> {
    let moves = left.edge_count() + right.edge_count();
    let is_large = moves >= MOVES_WORTH_A_THREAD;
    let (forward, backward) = parallel::both(
        is_large,
        || Joined::new(left.clone(), right),
        || Joined::new(left.reversed(), &right.reversed()),
    );
    let alphabet = forward.nfa.alphabet().clone();
    let first_try = SHORTEST_TURN + STEPS_BEFORE_REDUCING * moves as u64;
    let word = race(&forward, &backward, wanted, budget, first_try).or_else(|_| {
        let (forward, backward) = parallel::both(
            is_large,
            || forward.reduced(budget),
            || backward.reduced(budget),
        );
        race(&forward, &backward, wanted, budget, u64::MAX)
    })?;
    Ok(word.map(|word| alphabet.spell(&word)))
}

struct Runner<'a> {
    method: Method,
    search: Box<dyn Resumable + 'a>,
}

/// The runners of one direction, which share a thread.
struct Lane<'a>(Vec<Runner<'a>>);

impl<'a> Lane<'a> {
    fn new(joined: &'a Joined, direction: Direction, wanted: Wanted) -> Self {
        let runner = |method: Method| Runner {
            method,
            search: method.start(joined, direction, wanted),
        };
        Self(Method::all_for(wanted).map(runner).collect())
    }

    fn take_turns(&mut self, allowance: u64, budget: Budget) {
        for Runner { method, search } in &mut self.0 {
            let share = match method {
                Method::Congruence => allowance / CONGRUENCE_SLOWNESS,
                _ => allowance,
            };
            search.advance(share.min(budget.steps));
            if method.answers_alone() && matches!(search.progress(), Progress::Settled(_)) {
                return;
            }
        }
    }

    fn only_deepens(&self) -> bool {
        let mut runners = self.0.iter();
        runners.all(|runner| runner.method == Method::Deepening)
    }

    fn sizes(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|runner| runner.search.bytes())
    }
}

/// Each search may spend the steps of the budget, and together they may hold its memory. They get
/// no further turn once they have been allowed `patience` steps.
fn race(
    forward: &Joined,
    backward: &Joined,
    wanted: Wanted,
    budget: Budget,
    mut patience: u64,
) -> Result<Option<Vec<SymbolId>>, Spent> {
    let is_large = forward.nfa.edge_count() >= MOVES_WORTH_A_THREAD;
    let (mut forward, mut backward) = parallel::both(
        is_large,
        || Lane::new(forward, Direction::Forward, wanted),
        || Lane::new(backward, Direction::Backward, wanted),
    );
    let mut known = Knowledge::new(wanted);
    let (mut allowance, mut spent) = (0, Spent::Steps);
    while allowance < patience && !(forward.0.is_empty() && backward.0.is_empty()) {
        let turn = (allowance / 4).clamp(SHORTEST_TURN, LONGEST_TURN);
        allowance += turn;
        parallel::both(
            is_large || allowance > SHORTEST_TURN,
            || forward.take_turns(allowance, budget),
            || backward.take_turns(allowance, budget),
        );
        for runner in forward.0.iter().chain(&backward.0) {
            known.learn(runner.method, runner.search.progress());
        }
        if let Some(answer) = known.answer() {
            return Ok(answer);
        }
        for lane in [&mut forward, &mut backward] {
            lane.0.retain(|runner| {
                known.is_open(runner.method) && runner.search.steps() < budget.steps
            });
        }
        // The largest search is the likeliest to be losing.
        while let Err(memory) = budget.hold(forward.sizes().chain(backward.sizes()).sum()) {
            let largest = forward.sizes().chain(backward.sizes()).max();
            for lane in [&mut forward, &mut backward] {
                lane.0
                    .retain(|runner| Some(runner.search.bytes()) < largest);
            }
            spent = memory;
        }
        // Deepening proves nothing, and on a long word it is slow, so alone it soon gives up.
        if forward.only_deepens() && backward.only_deepens() {
            patience = patience.min(allowance.saturating_mul(2));
        }
    }
    Err(spent)
}
