//! `nerode explain`

use clap::Args;

use super::choice::one_of;
use super::input::{OneOrTwo, SeveralInputs};
use super::output::to_stdout;
use super::reading::{ReadingFlags, complain_of};
use super::status::Finished;
use crate::exercises::Operation;
use crate::machine::Machine;
use crate::report::explain::{Asked, Markup, Topic, Unexplained, render};
use crate::text::{Code, FileError, Finding};

/// Show a construction step by step, as a lecture does
#[derive(Args)]
#[command(after_help = "\
Examples:
  nerode explain subsets q6.yaml
  nerode explain minimize q1.jff --format latex
  nerode explain product a.jff b.jff --operation union
  nerode explain regex-to-nfa -e '(0|1)*1'")]
pub(super) struct Explain {
    /// The construction
    #[arg(value_parser = one_of::<Topic>())]
    topic: Topic,
    #[command(flatten)]
    inputs: SeveralInputs<OneOrTwo>,
    /// For `product`, where it is intersection unless given, and for `combine`
    #[arg(long, value_parser = one_of::<Operation>())]
    operation: Option<Operation>,
    /// How to write it
    #[arg(long, value_parser = one_of::<Markup>(), default_value = "text")]
    format: Markup,
    #[command(flatten)]
    reading: ReadingFlags,
}

impl Explain {
    /// Prints the explanation.
    pub fn run(self) -> Finished {
        let asked = Asked {
            machines: &self.machines()?,
            operation: self.operation,
            budget: self.reading.budget(),
        };
        let blocks = self.topic.explain(&asked).map_err(|why| match why {
            Unexplained::Spent(spent) => self.reading.spent(spent),
            Unexplained::Unfit(why) => Finding::error(Code::Usage, why).into(),
        })?;
        to_stdout(|out| out.write_all(render(&blocks, self.format).as_bytes()))?;
        Ok(true)
    }

    fn machines(&self) -> Result<Vec<Machine>, FileError> {
        let both = match &self.inputs.0 {
            OneOrTwo::One(only) => return Ok(vec![self.reading.read_aloud(only)?]),
            OneOrTwo::Two(both) => both,
        };
        let machines = self.reading.read_both(both)?;
        for (machine, input) in machines.iter().zip(both) {
            complain_of(machine, input);
        }
        Ok(machines.into())
    }
}
