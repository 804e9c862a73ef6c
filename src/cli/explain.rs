//! `nerode explain`

use clap::Args;

use super::choice::one_of;
use super::input::OneInput;
use super::output::to_stdout;
use super::reading::ReadingFlags;
use super::status::Finished;
use crate::report::explain::{Markup, Topic, explain, render};

/// Show a construction step by step, as a lecture does
#[derive(Args)]
#[command(after_help = "\
Examples:
  nerode explain subsets q6.yaml
  nerode explain minimize q1.jff --format latex")]
pub(super) struct Explain {
    /// The construction
    #[arg(value_parser = one_of::<Topic>())]
    topic: Topic,
    #[command(flatten)]
    input: OneInput,
    /// How to write it
    #[arg(long, value_parser = one_of::<Markup>(), default_value = "text")]
    format: Markup,
    #[command(flatten)]
    reading: ReadingFlags,
}

impl Explain {
    /// Prints the explanation.
    pub fn run(self) -> Finished {
        let machine = self.reading.read_aloud(&self.input.get())?;
        let blocks = explain(self.topic, &machine, self.reading.budget());
        let blocks = blocks.map_err(|spent| self.reading.spent(spent))?;
        to_stdout(|out| out.write_all(render(&blocks, self.format).as_bytes()))?;
        Ok(true)
    }
}
