//! Comparing two NFAs without determinizing them, by a race of searches.
//!
//! Each method, from each end of the word, is exponentially better than the others somewhere, and
//! nothing cheap tells where. So all run in short turns, the two directions side by side. Each
//! finds the least word, so the answer does not depend on the winner.

mod antichain;
mod bisimulation;
mod congruence;
mod deepening;
mod joined;
mod knowledge;
mod method;
mod search;
mod turns;

#[cfg(test)]
mod tests;

pub(super) use method::Wanted;
pub(super) use turns::least_word;
