//! Comparing two NFAs without determinizing them, by a race of searches.
//!
//! Antichains and congruence, forward and backward, are each exponentially better than the others
//! somewhere, and nothing cheap tells where. So all run in short turns, the two directions side by
//! side. Each finds the least word, so the answer does not depend on the winner, and turns are
//! counted in steps, so neither does running out of budget depend on the threads.

use super::antichain::Antichain;
use super::congruence::Congruence;
use super::joined::Joined;
use super::search::{Direction, Progress, Search};
use super::{Budget, Nfa, Spent, StateId, SymbolId, Word};
use crate::parallel;

/// Before the machines are reduced, each search may take so many steps for each move. That costs
/// less than reducing does.
const STEPS_BEFORE_REDUCING: u64 = 1;
/// A turn is a quarter of the steps so far, within these bounds.
const SHORTEST_TURN: u64 = 1 << 14;
const LONGEST_TURN: u64 = 1 << 20;
/// A step of congruence takes about so many times as long as one of antichains.
const CONGRUENCE_SLOWNESS: u64 = 4;
const MOVES_WORTH_A_THREAD: usize = 1 << 12;

/// Which words count as counterexamples.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wanted {
    OnlyLeft,
    EitherOnly,
}

/// The least wanted word, or `None` if there is none.
pub(super) fn least_word(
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

/// What a search sets out to prove.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Claim {
    LeftInRight,
    RightInLeft,
    /// That there is no wanted word at all.
    Whole,
}

impl Claim {
    /// The search for a word that refutes the claim.
    pub fn search(self, joined: &Joined, direction: Direction, wanted: Wanted) -> Search<'_> {
        let Joined { nfa, left, right } = joined;
        let antichain = || Box::new(Antichain::new(nfa.state_count()));
        let congruence = || Box::new(Congruence::new(nfa.state_count()));
        match (self, wanted) {
            (Self::LeftInRight, _) => Search::new(nfa, (left, right), direction, antichain()),
            (Self::RightInLeft, _) => Search::new(nfa, (right, left), direction, antichain()),
            (Self::Whole, Wanted::EitherOnly) => {
                Search::new(nfa, (left, right), direction, congruence())
            }
            (Self::Whole, Wanted::OnlyLeft) => {
                Search::new(nfa, (&union(left, right), right), direction, congruence())
            }
        }
    }
}

fn union(left: &[StateId], right: &[StateId]) -> Vec<StateId> {
    let mut both = [left, right].concat();
    both.sort_unstable();
    both.dedup();
    both
}

struct Runner<'a> {
    claim: Claim,
    search: Search<'a>,
}

/// The runners of one direction, which share a thread.
struct Lane<'a>(Vec<Runner<'a>>);

impl<'a> Lane<'a> {
    fn new(joined: &'a Joined, direction: Direction, wanted: Wanted) -> Self {
        let claims = match wanted {
            Wanted::OnlyLeft => &[Claim::LeftInRight, Claim::Whole][..],
            Wanted::EitherOnly => &[Claim::LeftInRight, Claim::RightInLeft, Claim::Whole],
        };
        let runner = |&claim: &Claim| Runner {
            claim,
            search: claim.search(joined, direction, wanted),
        };
        Self(claims.iter().map(runner).collect())
    }

    fn take_turns(&mut self, allowance: u64, budget: Budget) {
        for Runner { claim, search } in &mut self.0 {
            let share = match claim {
                Claim::Whole => allowance / CONGRUENCE_SLOWNESS,
                _ => allowance,
            };
            search.advance(share.min(budget.steps));
        }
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
    patience: u64,
) -> Result<Option<Vec<SymbolId>>, Spent> {
    let is_large = forward.nfa.edge_count() >= MOVES_WORTH_A_THREAD;
    let mut forward = Lane::new(forward, Direction::Forward, wanted);
    let mut backward = Lane::new(backward, Direction::Backward, wanted);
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
            known.learn(runner.claim, runner.search.progress());
        }
        if let Some(answer) = known.answer() {
            return Ok(answer);
        }
        for lane in [&mut forward, &mut backward] {
            lane.0.retain(|runner| {
                known.is_open(runner.claim) && runner.search.steps() < budget.steps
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
    }
    Err(spent)
}

/// What the runners have found out between them. One inclusion may be settled forward and the other
/// backward.
struct Knowledge {
    left_in_right: Progress,
    right_in_left: Progress,
    whole: Progress,
}

impl Knowledge {
    fn new(wanted: Wanted) -> Self {
        // Each runner has tried the empty word by the time that this is first asked.
        Self {
            left_in_right: Progress::NoneUpTo(0),
            right_in_left: match wanted {
                Wanted::OnlyLeft => Progress::Settled(None),
                Wanted::EitherOnly => Progress::NoneUpTo(0),
            },
            whole: Progress::NoneUpTo(0),
        }
    }

    fn learn(&mut self, claim: Claim, news: &Progress) {
        let known = match claim {
            Claim::LeftInRight => &mut self.left_in_right,
            Claim::RightInLeft => &mut self.right_in_left,
            Claim::Whole => &mut self.whole,
        };
        match (&*known, news) {
            (Progress::Settled(_), _) => {}
            (Progress::NoneUpTo(old), Progress::NoneUpTo(new)) if old >= new => {}
            _ => known.clone_from(news),
        }
    }

    fn is_open(&self, claim: Claim) -> bool {
        let known = match claim {
            Claim::LeftInRight => &self.left_in_right,
            Claim::RightInLeft => &self.right_in_left,
            Claim::Whole => &self.whole,
        };
        matches!(known, Progress::NoneUpTo(_))
    }

    /// The least wanted word or that there is none, once either is certain.
    fn answer(&self) -> Option<Option<Vec<SymbolId>>> {
        use Progress::{NoneUpTo, Settled};
        if let Settled(word) = &self.whole {
            return Some(word.clone());
        }
        match (&self.left_in_right, &self.right_in_left) {
            (Settled(one), Settled(other)) => {
                let words = one.iter().chain(other);
                Some(words.min_by_key(|word| (word.len(), *word)).cloned())
            }
            (Settled(Some(word)), NoneUpTo(length)) | (NoneUpTo(length), Settled(Some(word))) => {
                (word.len() <= *length).then(|| Some(word.clone()))
            }
            _ => None,
        }
    }
}
