//! The constructions step by step, as a lecture shows them.

mod block;
mod classes;
mod closure;
mod latex;
mod minimize;
mod render;
mod subsets;
mod topic;

pub(crate) use render::{Markup, render};
pub(crate) use topic::{Topic, explain};
