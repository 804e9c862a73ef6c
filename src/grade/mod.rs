//! One hand-in and one problem to one result: the choice among files,
//! rules, feedback and score.

mod alternatives;
mod answer;
mod candidate;
mod choice;
mod grader;
mod hand_in;
mod homework;
mod likeness;
mod misnumbered;
mod outcome;
mod pointer;
mod readings;
mod scanning;
mod secrecy;
mod sorting;
mod startless;
mod student;
mod trying;
mod ungraded;
mod unplaced;

#[cfg(test)]
pub(crate) mod samples;

pub(crate) use alternatives::Alternative;
pub(crate) use grader::Grader;
pub(crate) use hand_in::{Cause, Content, File, Storage, Unmatched};
pub(crate) use outcome::{GradedPiece, Mistake, Outcome, Verdict};
pub(crate) use pointer::Pointer;
#[cfg(test)]
pub(crate) use sorting::sort;
pub(crate) use student::Graded;
