//! The flags that say how single files are read.

use std::fs::File;
use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::path::Path;

use clap::Args;

use super::choice::one_of;
use super::disk::is_standard_stream;
use super::limits::RaisedLimits;
use super::output::complain;
use crate::automata::{Alphabet, Budget, Spent};
use crate::documents::read_machine;
use crate::machine::Machine;
use crate::notation::sets::members;
use crate::notation::{Context, Plus};
use crate::text::{FileError, Finding, Limit, Limits, Piece, Source};

/// For the commands that take single files.
#[derive(Args)]
pub(super) struct ReadingFlags {
    /// The symbols that Σ stands for, as in 0,1
    #[arg(long, value_name = "SYMBOLS", display_order = 80)]
    alphabet: Option<String>,
    /// What + means in a regular expression
    #[arg(long, value_parser = one_of::<Plus>(), display_order = 80)]
    plus: Option<Plus>,
    /// Which picture of a LaTeX file to read, from 1
    #[arg(long, value_name = "N", display_order = 80)]
    picture: Option<NonZeroUsize>,
    #[command(flatten)]
    raised: RaisedLimits,
}

impl ReadingFlags {
    fn limits(&self) -> Limits {
        Limits::OWN_FILES.with_all(&self.raised.changes())
    }

    /// What each search may spend.
    pub fn budget(&self) -> Budget {
        self.limits().budget()
    }

    /// The error for a search that has spent its budget.
    pub fn spent(&self, spent: Spent) -> FileError {
        self.limits().spent(spent).into()
    }

    /// The machine in a file. `-` is standard input.
    pub fn read(&self, path: &Path) -> Result<Machine, FileError> {
        let bytes = read_bounded(path, self.limits().get(Limit::FileSize));
        let bytes = bytes.map_err(|cause| FileError::io(path, "read the file", cause))?;
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        self.machine_in(&name, bytes)
            .map_err(|error| error.in_file(path))
    }

    /// Reads the file, and says on standard error where it had to choose a reading.
    pub fn read_aloud(&self, path: &Path) -> Result<Machine, FileError> {
        let machine = self.read(path)?;
        for warning in &machine.findings {
            complain(&warning.clone().in_file(path));
        }
        Ok(machine)
    }

    fn machine_in(&self, name: &str, bytes: Vec<u8>) -> Result<Machine, Finding> {
        let limits = self.limits();
        let alphabet = self.alphabet.as_deref().map(alphabet_of);
        let context = Context {
            limits: &limits,
            alphabet: alphabet.as_ref(),
            plus: self.plus,
        };
        let choice = self.picture.map(|number| number.get() - 1);
        // The piece ends here, so that the text is freed along with the machine's names.
        let piece = Piece::of_file(Source::decode(name, bytes, &limits)?);
        let mut machine = read_machine(&piece, choice, context)?;
        if let Some(alphabet) = alphabet {
            machine.nfa = machine.nfa.over(&alphabet.union(machine.nfa.alphabet()));
        }
        Ok(machine)
    }
}

fn alphabet_of(symbols: &str) -> Alphabet {
    members(symbols).into_iter().collect()
}

/// Up to one byte more than `most`, so that the caller sees when there is too much.
fn read_bounded(path: &Path, most: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if is_standard_stream(path) {
        io::stdin().take(most + 1).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        bytes.reserve(file.metadata()?.len().min(most) as usize + 1);
        file.take(most + 1).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}
