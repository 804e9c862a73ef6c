//! What was asked: the problems, their rules and their references, from named bytes.

mod by_hand;
mod description;
mod file;
mod folder;
pub(crate) mod key;
pub(crate) mod matcher;
mod model;
pub(crate) mod overrides;
pub(crate) mod placing;
mod points;
mod problem;
mod read_settings;
mod settings;
mod standard;
mod statement;

#[cfg(test)]
pub(crate) mod samples;

pub(crate) use by_hand::RubricItem;
pub(crate) use description::Folder;
pub(crate) use file::AssignmentFile;
pub(crate) use folder::is_assignment_file;
pub(crate) use model::Assignment;
pub(crate) use overrides::{GradebookRow, Override, Overrides, Pointer};
pub(crate) use points::{Difference, Points};
#[cfg(test)]
pub(crate) use problem::Leeway;
pub(crate) use problem::Problem;
#[cfg(test)]
pub(crate) use settings::Pictures;
pub(crate) use settings::{Credit, Settings};
