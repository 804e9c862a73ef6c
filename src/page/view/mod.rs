//! The student's page as one file: its problems, its script, the key and the engine.

mod page;
mod script;

pub(crate) use page::{Page, editor_page};
pub(crate) use script::editor_script;
