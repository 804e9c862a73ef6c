//! What can be explained.

use super::block::Block;
use super::{classes, closure, minimize, subsets};
use crate::automata::{Budget, Spent, canonical};
use crate::machine::Machine;
use crate::text::Choice;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    Closure,
    Subsets,
    Minimize,
    Classes,
}

impl Choice for Topic {
    fn all() -> impl Iterator<Item = Self> {
        [Self::Closure, Self::Subsets, Self::Minimize, Self::Classes].into_iter()
    }

    fn name(self) -> &'static str {
        match self {
            Self::Closure => "closure",
            Self::Subsets => "subsets",
            Self::Minimize => "minimize",
            Self::Classes => "classes",
        }
    }

    fn about(self) -> Option<&'static str> {
        Some(match self {
            Self::Closure => "The ε-closure of each state",
            Self::Subsets => "The subset construction, row by row",
            Self::Minimize => "The partitions ≡0, ≡1, … and the minimal DFA",
            Self::Classes => "The Myhill–Nerode classes, and a suffix for each pair",
        })
    }
}

/// The paragraphs and tables that show a construction on this machine.
pub(crate) fn explain(
    topic: Topic,
    machine: &Machine,
    budget: Budget,
) -> Result<Vec<Block>, Spent> {
    match topic {
        Topic::Closure => Ok(closure::explain(machine)),
        Topic::Subsets => subsets::explain(machine, budget),
        Topic::Minimize => minimize::explain(machine, budget),
        Topic::Classes => Ok(classes::explain(&canonical(&machine.nfa, budget)?)),
    }
}
