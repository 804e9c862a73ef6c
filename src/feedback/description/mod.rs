//! What a wrong answer does, as conditions and in English. Each condition is proved.

mod asked;
mod conjunction;
mod describer;
mod parts;
mod prices;
mod samples;
mod search;
mod set;
mod sieve;

pub(crate) use describer::Describer;
pub(crate) use describer::Description;
