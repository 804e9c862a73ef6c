//! `nerode schema`

use clap::{Args, ValueEnum};
use schemars::generate::SchemaSettings;

use super::Finished;
use super::output::to_stdout;
use crate::assignment::AssignmentFile;
use crate::formats::MACHINE_SCHEMA;
use crate::grade::Gradebook;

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
    pub fn run(self) -> Finished {
        let settings = SchemaSettings::draft2020_12();
        let text = match self.of {
            Subject::Machine => MACHINE_SCHEMA.trim_end().to_owned(),
            Subject::Assignment => {
                format!(
                    "{:#}",
                    settings
                        .into_generator()
                        .into_root_schema_for::<AssignmentFile>()
                        .as_value()
                )
            }
            Subject::Results => format!(
                "{:#}",
                settings
                    .for_serialize()
                    .into_generator()
                    .into_root_schema_for::<Gradebook>()
                    .as_value()
            ),
        };
        to_stdout(|out| writeln!(out, "{text}")).map(|()| true)
    }
}
