//! The mathematics, on typed ids and flat arrays. Nothing here reads, writes or recurses on input.

mod alphabet;
mod bank;
mod bit_sets;
mod boolean;
mod budget;
mod canonical;
mod closure;
mod combination;
mod conflation;
mod counting;
mod determinize;
mod dfa;
mod elimination;
mod epsilon;
mod equivalence;
mod explore;
mod ids;
mod matching;
mod minimize;
mod nfa;
mod pairs;
mod partition;
mod positions;
mod product;
mod race;
mod regex;
mod repair;
mod rounds;
mod sets;
mod simulate;
mod standard;
mod terms;
mod thompson;
mod transducer;
mod trim;
mod words;

#[cfg(test)]
pub(crate) mod naive;
#[cfg(test)]
mod tests;

pub(crate) use alphabet::{Alphabet, Symbol, Word};
pub(crate) use bank::Bank;
pub(crate) use boolean::{complement, difference, intersection};
pub(crate) use budget::{Budget, Spent};
pub(crate) use canonical::{Fingerprint, canonical, canonical_over, fingerprint, into_canonical};
pub(crate) use closure::epsilon_closure;
pub(crate) use combination::{Combination, Combined};
pub(crate) use conflation::conflation;
pub(crate) use counting::{Census, word_count};
pub(crate) use determinize::{Subsets, subset_construction};
pub(crate) use dfa::Dfa;
pub(crate) use elimination::{Arrow, elimination, to_regex};
pub(crate) use epsilon::remove_epsilon;
pub(crate) use equivalence::{Comparison, Language, Side, compare, least_difference};
pub(crate) use explore::{Explorer, TooLarge};
pub(crate) use ids::{StateId, SymbolId};
pub(crate) use matching::{Matching, Places, Puzzle, best_matching};
pub(crate) use minimize::equivalence_classes;
pub(crate) use nfa::{Edge, Nfa, NfaBuilder};
pub(crate) use pairs::{Pair, Pairs, SideBySide};
pub(crate) use positions::Positions;
pub(crate) use product::Product;
pub(crate) use regex::{Op, Regex};
pub(crate) use repair::{Edit, Goal, RepairRules, can_be_repaired, edited, repair};
pub(crate) use rounds::refinement_rounds;
pub(crate) use simulate::{Run, accepts, run, step, trace};
pub(crate) use standard::standard_form;
pub(crate) use thompson::thompson;
pub(crate) use transducer::{
    NO_OUTPUT, WrongOutput, pair, unpaired, without_first_output, written_on,
};
pub(crate) use trim::{live, reachable, trim, useful, without_useless_moves};
pub(crate) use words::{
    access_words, least_word_where, least_words, pumped_words, separating_suffix, words_in_order,
};
