//! The TA's own decisions, kept in a file so that they outlast every regrade.

mod check;
mod entry;
mod items;
mod merged;
mod pointer;
mod read;
mod rewrite;
#[cfg(test)]
mod tests;

pub(crate) use entry::{GradebookRow, Override, names_file};
pub(crate) use merged::{Author, Overrides};
pub(crate) use pointer::Pointer;
pub(crate) use read::OverrideFile;
pub(crate) use rewrite::{Edit, Inverse, rewritten};
