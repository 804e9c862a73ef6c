//! One hand-in to a result for each problem, in four steps:
//!
//! 1. `gather` finds and reads the candidates, and never looks at the reference.
//! 2. `check` holds one candidate against the problem.
//! 3. `decide` says which candidate counts, or why a person must look. No verdict comes from
//!    anywhere else.
//! 4. `explain` makes the result, once.

mod alternatives;
mod budget;
mod candidate;
mod check;
mod decide;
mod explain;
mod gather;
mod grader;
mod hand_in;
mod outcome;
mod piece;
mod reason;
mod secrecy;
mod student;
mod traced;
mod ungraded;
mod why_open;

#[cfg(test)]
pub(crate) mod samples;

pub(crate) use alternatives::Alternative;
pub(crate) use gather::Tracings;
#[cfg(feature = "cli")]
pub(crate) use gather::is_note;
pub(crate) use grader::Grader;
pub(crate) use hand_in::{Cause, Content, File, Storage, Unmatched};
pub(crate) use outcome::{Outcome, Verdict};
pub(crate) use piece::GradedPiece;
pub(crate) use reason::Reason;
pub(crate) use student::Graded;
