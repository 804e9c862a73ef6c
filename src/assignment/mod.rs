//! What was asked: the problems, their rules and their references, from named bytes.

mod file;
mod folder;
pub(crate) mod key;
pub(crate) mod matcher;
mod model;
pub(crate) mod overrides;
mod points;
mod problem;
mod settings;

pub(crate) use file::AssignmentFile;
pub(crate) use folder::{Folder, is_assignment_file};
pub(crate) use model::Assignment;
pub(crate) use overrides::{Override, Overrides};
pub(crate) use points::Points;
pub(crate) use problem::Problem;
pub(crate) use settings::{Credit, Settings};
