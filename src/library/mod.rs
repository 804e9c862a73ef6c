//! The public items for other programs, but for `run` and `check`.

mod counterexample;
mod error;
#[cfg(feature = "cli")]
mod grades;
mod language;
mod operations;
mod options;

pub use counterexample::Counterexample;
pub use error::Error;
#[cfg(feature = "cli")]
pub use grades::{Answer, Grades, Student, Verdict, grade_folder};
pub use language::Language;
pub use options::ReadOptions;
