//! Which problem each entry of a document answers.

mod numbers;
mod places;

pub(crate) use places::{CONFLICT, Name, Placing, may_answer_only_problem, place_all};
