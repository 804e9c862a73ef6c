//! `nerode schema`

use clap::{Args, ValueEnum};
use schemars::JsonSchema;
use schemars::generate::SchemaSettings;

use super::output::to_stdout;
use super::status::Finished;
use crate::assignment::AssignmentFile;
use crate::class::Gradebook;
use crate::formats::MACHINE_SCHEMA;

/// Print a JSON Schema, for editors and for programs that read the results
#[derive(Args)]
#[command(after_help = "Example:\n  nerode schema assignment > assignment.schema.json")]
pub(super) struct Schema {
    /// What the schema describes
    of: Subject,
}

#[derive(Clone, Copy, ValueEnum)]
enum Subject {
    Machine,
    Assignment,
    Results,
}

impl Schema {
    /// Prints the schema.
    pub fn run(self) -> Finished {
        let settings = SchemaSettings::draft2020_12();
        let text = match self.of {
            Subject::Machine => MACHINE_SCHEMA.trim_end().to_owned(),
            Subject::Assignment => schema_of::<AssignmentFile>(settings),
            Subject::Results => schema_of::<Gradebook>(settings.for_serialize()),
        };
        to_stdout(|out| writeln!(out, "{text}"))?;
        Ok(true)
    }
}

fn schema_of<T: JsonSchema>(settings: SchemaSettings) -> String {
    let schema = settings.into_generator().into_root_schema_for::<T>();
    format!("{:#}", schema.as_value())
}
