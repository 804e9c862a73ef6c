//! An exact grader and equivalence checker for finite automata.
//!
//! The supported interface is the command line and its JSON, and `run` lets a program
//! embed it. Without the default feature `cli` there is no disk and no thread, and
//! [`check`] takes a key and a student's files to their results.

// Much of the core is reached only from the command line. The full
// build finds what is unused.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod assignment;
mod automata;
mod class;
#[cfg(feature = "cli")]
mod cli;
mod documents;
mod drawing;
mod exercises;
mod feedback;
mod formats;
#[cfg(feature = "cli")]
mod generate;
mod grade;
mod intake;
mod machine;
mod notation;
mod page;
mod parallel;
mod report;
#[cfg(feature = "cli")]
mod review;
#[cfg(test)]
mod tests;
mod text;

#[cfg(feature = "cli")]
pub use cli::run;
pub use page::{Checked, KeyError, check};
