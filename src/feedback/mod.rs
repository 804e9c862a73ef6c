//! Why a wrong answer is wrong, and what it earns.

pub(crate) mod credit;
pub(crate) mod description;
pub(crate) mod diagnosis;
pub(crate) mod mending;
pub(crate) mod renaming;
pub(crate) mod repair;
pub(crate) mod repair_steps;
pub(crate) mod score;
pub(crate) mod walk;
