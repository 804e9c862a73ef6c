//! Which problem each entry of a document answers.
//!
//! It takes three steps. `mappings` finds every way in which the labels on a path of headings spell
//! an id. `groups` sorts those by where the ids start, and weighs each group by its `Merit`.
//! `alignment` builds an alignment from each good group, and keeps what the best one and its rivals
//! agree on. `doubts` then takes back what the order of the problems speaks against.
//!
//! It counts whether a heading has a piece, but neither a piece's content nor a reference takes part.

mod alignment;
mod doubts;
mod groups;
mod ids;
mod layout;
mod mappings;
mod places;

pub(crate) use places::{CONFLICT, Name, Placing, TIE, may_answer_only_problem, place_all};
