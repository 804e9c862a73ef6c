//! All students to a gradebook, and what is seen only by looking at them together.

mod change;
mod earlier;
#[cfg(feature = "cli")]
mod export;
mod gradebook;
#[cfg(feature = "cli")]
mod grading;
mod groups;
mod look_alikes;
#[cfg(feature = "cli")]
mod overrides;

pub(crate) use change::Change;
pub(crate) use earlier::Earlier;
#[cfg(feature = "cli")]
pub(crate) use export::{Export, Filling};
pub(crate) use gradebook::{Gradebook, Row};
pub(crate) use groups::Group;
