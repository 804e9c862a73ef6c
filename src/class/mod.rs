//! All students to a gradebook, and what is seen only by looking at them together.

mod change;
#[cfg(feature = "cli")]
mod course;
#[cfg(feature = "cli")]
mod disputes;
mod earlier;
#[cfg(feature = "cli")]
mod export;
#[cfg(feature = "cli")]
mod fitting;
mod gradebook;
#[cfg(feature = "cli")]
mod grading;
mod groups;
#[cfg(feature = "cli")]
mod identities;
#[cfg(feature = "cli")]
mod interpretations;
#[cfg(feature = "cli")]
mod lapses;
mod look_alikes;
#[cfg(feature = "cli")]
mod marks;
#[cfg(feature = "cli")]
mod overrides;
mod queue;
mod stale;

pub(crate) use change::Change;
#[cfg(feature = "cli")]
pub(crate) use course::{Course, GradingOptions};
pub(crate) use earlier::Earlier;
#[cfg(feature = "cli")]
pub(crate) use export::{Export, Filled, Filling, FreeRow};
pub(crate) use gradebook::{Gradebook, Row};
#[cfg(feature = "cli")]
pub(crate) use grading::GradedClass;
pub(crate) use groups::Group;
pub(crate) use queue::{Item, Subject, Topic, queue};
#[cfg(feature = "cli")]
pub(crate) use stale::{Lapse, StaleEntry};
