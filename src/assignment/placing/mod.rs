//! Which problem each entry of a document answers.

mod numbers;
mod places;

pub(crate) use places::{Name, Place, places};
