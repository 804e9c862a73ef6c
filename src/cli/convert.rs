//! `nerode convert`

use std::path::{Path, PathBuf};

use clap::Args;

use super::choice::one_of;
use super::destination::Destination;
use super::input::{Input, OneInput};
use super::reading::ReadingFlags;
use super::status::{Finished, usage};
use crate::automata::{Budget, Spent, into_canonical, remove_epsilon, subset_construction};
use crate::drawing::trace::pictures_of_steps;
use crate::formats::Writable;
use crate::machine::{Machine, Unwritable};
use crate::report::pieces;
use crate::text::{Code, FileError, Finding};

/// Write a machine in another format, or draw it
#[derive(Args)]
#[command(after_help = "\
Examples:
  nerode convert q1.jff --to svg -o q1.svg
  nerode convert q3.yaml --determinize --to table
  nerode convert q4.regex --minimize --to tikz -o q4.tex
  nerode convert -e '(0|1)*01' --minimize --to mermaid
  nerode convert screenshot.png --alphabet 0,1 --to table
  nerode convert homework.tex
  nerode convert homework.tex --line 40 --to svg -o q2.svg")]
pub(super) struct Convert {
    #[command(flatten)]
    input: OneInput,
    /// The format to write; without it, a document's pieces are listed
    #[arg(long, value_name = "FORMAT", value_parser = one_of::<Writable>())]
    #[arg(required_unless_present = "file")]
    to: Option<Writable>,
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
    /// For a picture, draw each step of its tracing into this folder
    #[arg(long, value_name = "FOLDER", conflicts_with = "to")]
    steps: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadingFlags,
}

impl Convert {
    /// Reads the machine, applies the construction if there is one, and writes it.
    pub fn run(self) -> Finished {
        if let Some(folder) = &self.steps {
            return self.draw_steps(folder).map(|()| true);
        }
        let destination = Destination::check(&self.output)?;
        let Some(format) = self.to else {
            destination.write_bytes(self.list_of_pieces()?.as_bytes())?;
            return Ok(true);
        };
        let budget = self.reading.budget();
        let given = self.reading.read_aloud(&self.input.get())?;
        if given.writes.is_some() && (self.remove_epsilon || self.determinize) {
            return Err(usage(
                "of the constructions, only `--minimize` is for a transducer",
            ));
        }
        let machine = self.construct(given, budget);
        let machine = machine.map_err(|spent| self.reading.spent(spent))?;
        let parts = format.write(&machine, budget);
        let in_file = |why: Unwritable| {
            why.finding(&self.reading.limits())
                .in_file(self.input.get().path())
        };
        let mut parts = parts.map_err(in_file)?;
        destination.write(|out| parts.try_for_each(|part| out.write_all(part.as_bytes())))?;
        Ok(true)
    }

    fn draw_steps(&self, folder: &Path) -> Result<(), FileError> {
        let no_picture = Finding::error(Code::Usage, "`--steps` is for a PNG or a JPEG");
        let Input::File(path) = self.input.get() else {
            return Err(no_picture.into());
        };
        let (tracing, pixels) = self.reading.with_file(&path, |file| {
            let pixels = file.picture()?.ok_or(no_picture)?;
            Ok((file.tracing(&pixels), pixels))
        })?;
        let overlay = tracing.map(|own| ("6-tracing.svg", own.drawn_over(&pixels).into_bytes()));
        std::fs::create_dir_all(folder)
            .map_err(|cause| FileError::io(folder, "make the folder", cause))?;
        let mut files = pictures_of_steps(&pixels).into_iter().chain(overlay);
        files.try_for_each(|(name, bytes)| {
            Destination::check(&folder.join(name))?.write_bytes(&bytes)
        })
    }

    fn list_of_pieces(&self) -> Result<String, FileError> {
        let input = self.input.get();
        match self.reading.scan(&input)? {
            Some(scanned) if !scanned.is_one_machine => Ok(pieces::list(&scanned.document)),
            _ => {
                let error = Finding::error(Code::Usage, "`--to` is missing");
                Err(error
                    .help("say which format to write; only a document of several pieces needs none")
                    .in_file(input.path()))
            }
        }
    }

    fn construct(&self, machine: Machine, budget: Budget) -> Result<Machine, Spent> {
        if self.remove_epsilon {
            Ok(machine.with_moves(remove_epsilon(&machine.nfa, budget)?))
        } else if self.determinize {
            Ok(machine.of_subsets(&subset_construction(&machine.nfa, budget)?))
        } else if let Some(sort) = machine.writes.filter(|_| self.minimize) {
            Ok(Machine::of_behaviour(&into_canonical(
                machine.behaviour(sort),
                budget,
            )?))
        } else if self.minimize {
            let nfa = machine.into_nfa();
            Ok(Machine::numbered(into_canonical(nfa, budget)?.to_nfa()))
        } else {
            Ok(machine)
        }
    }
}
