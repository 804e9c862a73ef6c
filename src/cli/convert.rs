//! `nerode convert`

use std::path::PathBuf;

use clap::Args;

use super::Finished;
use super::input::ReadingFlags;
use super::output::Destination;
use crate::automata::{Budget, Spent, into_canonical, remove_epsilon, subset_construction};
use crate::formats::phrase::quoted;
use crate::formats::{self, Diagnostic, Format, Machine, Unwritable};

/// Write a machine in another format, or draw it
#[derive(Args)]
#[command(after_help = "\
Examples:
  nerode convert q1.jff --to svg -o q1.svg
  nerode convert q3.yaml --determinize --to table
  nerode convert q4.regex --minimize --to tikz -o q4.tex")]
pub(super) struct Convert {
    /// A machine in any format, or - for standard input
    file: PathBuf,
    /// The format to write
    #[arg(long, value_name = "FORMAT")]
    to: Format,
    /// First remove the ε-moves, keeping the states
    #[arg(long, group = "construction")]
    remove_epsilon: bool,
    /// First apply the subset construction, naming each state by its set
    #[arg(long, group = "construction")]
    determinize: bool,
    /// Write the canonical form: the complete minimal DFA, numbered breadth-first
    #[arg(long, group = "construction")]
    minimize: bool,
    /// Where to write
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
    #[command(flatten)]
    reading: ReadingFlags,
}

impl Convert {
    pub fn run(self) -> Finished {
        let destination = Destination::check(&self.output)?;
        let budget = self.reading.limits()?.budget();
        let machine = self
            .construct(self.reading.read_aloud(&self.file)?, budget)
            .map_err(|spent| self.reading.spent(spent))?;
        let text = formats::write(&machine, self.to, budget).map_err(|why| match why {
            Unwritable::Spent(spent) => self.reading.spent(spent),
            Unwritable::Symbol(symbol) => Diagnostic::error(
                "unwritable",
                format!("this format cannot hold the symbol {}", quoted(&symbol)),
            )
            .advice("`yaml` and `json` hold any symbol")
            .in_file(&self.file),
        })?;
        destination
            .write(|out| out.write_all(text.as_bytes()))
            .map(|()| true)
    }

    fn construct(&self, machine: Machine, budget: Budget) -> Result<Machine, Spent> {
        Ok(if self.remove_epsilon {
            machine.with_moves(remove_epsilon(&machine.nfa, budget)?)
        } else if self.determinize {
            machine.of_subsets(&subset_construction(&machine.nfa, budget)?)
        } else if self.minimize {
            let nfa = machine.into_nfa();
            Machine::numbered(into_canonical(nfa, budget)?.to_nfa())
        } else {
            machine
        })
    }
}
