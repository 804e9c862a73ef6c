//! The ways to look for a word on which two machines differ.

use super::antichain::Antichain;
use super::congruence::Congruence;
use super::deepening::Deepening;
use super::joined::Joined;
use super::search::{Direction, Resumable, Search};
use crate::automata::StateId;

/// Which words count as counterexamples.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    OnlyLeft,
    EitherOnly,
}

/// A way to look for a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    /// Antichains, for a word of the left machine alone.
    LeftInRight,
    RightInLeft,
    Congruence,
    Deepening,
}

impl Method {
    /// Those that are of use for these words.
    pub fn all_for(wanted: Wanted) -> impl Iterator<Item = Self> {
        let all = [
            Self::Congruence,
            Self::Deepening,
            Self::LeftInRight,
            Self::RightInLeft,
        ];
        all.into_iter()
            .filter(move |&method| wanted == Wanted::EitherOnly || method != Self::RightInLeft)
    }

    /// Whether it looks for any wanted word, and not just for those of one machine.
    pub fn answers_alone(self) -> bool {
        matches!(self, Self::Congruence | Self::Deepening)
    }

    /// Its search, which has tried only the empty word so far.
    pub fn start(
        self,
        Joined { nfa, left, right }: &Joined,
        direction: Direction,
        wanted: Wanted,
    ) -> Box<dyn Resumable + '_> {
        let antichain = || Box::new(Antichain::new(nfa.state_count()));
        let congruence = || Box::new(Congruence::new(nfa.state_count()));
        // The wanted words are those on which this set and the right one differ.
        let other = match wanted {
            Wanted::OnlyLeft => union(left, right),
            Wanted::EitherOnly => left.clone(),
        };
        match self {
            Self::LeftInRight => Box::new(Search::new(nfa, (left, right), direction, antichain())),
            Self::RightInLeft => Box::new(Search::new(nfa, (right, left), direction, antichain())),
            Self::Congruence => {
                Box::new(Search::new(nfa, (&other, right), direction, congruence()))
            }
            Self::Deepening => Box::new(Deepening::new(nfa, [other, right.clone()], direction)),
        }
    }
}

fn union(left: &[StateId], right: &[StateId]) -> Vec<StateId> {
    let mut both = [left, right].concat();
    both.sort_unstable();
    both.dedup();
    both
}
