//! The TA's own decisions, kept in a file so that they outlast every regrade.

mod entry;
mod items;
mod pointer;
mod read;
mod rewrite;
#[cfg(test)]
mod tests;

pub(crate) use entry::{GradebookRow, Override, names_file};
pub(crate) use pointer::Pointer;
pub(crate) use read::Overrides;
pub(crate) use rewrite::{Edit, rewritten};
