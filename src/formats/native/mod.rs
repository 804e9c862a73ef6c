//! nerode's own YAML and JSON, and the dialects of it that other tools write.

mod keys;
mod read;
mod states;
mod transitions;
mod write;

pub(super) use read::{read, sureness};
pub(super) use write::write_json;
pub(crate) use write::write_yaml;

/// The JSON Schema of a machine in its usual spelling, for editors.
pub(crate) const MACHINE_SCHEMA: &str = include_str!("schema.json");
