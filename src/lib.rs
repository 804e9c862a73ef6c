//! An exact grader and equivalence checker for finite automata.
//!
//! ```
//! use nerode::Language;
//!
//! let wanted = Language::parse("(a|b)*ab")?;
//! let moves = [(0, "b", 0), (0, "a", 1), (1, "a", 1), (1, "b", 2)];
//! let answer = Language::from_moves(0, moves, [2]);
//! let word = wanted.compare(&answer)?.expect("state 2 lacks its moves");
//! assert_eq!(word.to_string(), "abab");
//! # Ok::<(), nerode::Error>(())
//! ```
//!
//! | to | use |
//! | --- | --- |
//! | read, build, compare, minimize, combine or write a language | [`Language`] |
//! | check one student's files against a key, in memory | [`check`] |
#![cfg_attr(
    feature = "cli",
    doc = "| grade a folder of submissions | [`grade_folder`] |
| embed the command line | [`run`] |"
)]
//!
//! The default feature `cli` brings the disk and the threads, and with them `grade_folder` and
//! `run`. Without it, the crate builds for WebAssembly too.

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
mod library;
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
#[cfg(feature = "cli")]
pub use library::{Answer, Grades, Student, Verdict, grade_folder};
pub use library::{Counterexample, Error, Language, ReadOptions};
pub use page::{Checked, KeyError, check};

/// So that its example is run.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;
