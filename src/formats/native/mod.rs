//! nerode's own YAML and JSON, and the dialects of it that other tools write.

mod builder;
mod keys;
mod read;
mod simulator;
mod states;
mod transitions;
mod write;

pub(super) use read::{read, read_tree, sureness};
pub(super) use write::write_json;
pub(crate) use write::write_yaml;

/// The JSON Schema of a machine in its usual spelling, for editors.
pub(crate) const MACHINE_SCHEMA: &str = include_str!("schema.json");
