//! The constructions step by step, as a lecture shows them.

mod block;
mod classes;
mod closure;
mod combine;
mod elimination;
pub(super) mod latex;
mod minimize;
mod product;
mod render;
mod subsets;
mod thompson;
mod topic;

#[cfg(test)]
mod tests;

pub(crate) use block::Unexplained;
pub(crate) use render::{Markup, render};
pub(crate) use topic::{Asked, Topic};
