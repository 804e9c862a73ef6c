//! The flags that say how files are read.

use std::io::Read;
use std::path::{Path, PathBuf};

use clap::Args;

use super::output::{complain, is_stdout};
use crate::assignment::{Assignment, raise};
use crate::automata::{Alphabet, Spent};
use crate::formats::state_sets::members;
use crate::formats::{self, Context, FileError, Limits, Machine, Plus};

#[derive(Args)]
pub(super) struct RaisedLimits {
    /// Raise a limit: file_size, nesting, states, transitions, regex_size, zip_entries,
    /// unpacked_size, steps or memory, as in file_size=8M
    #[arg(long = "limit", value_name = "NAME=VALUE", value_parser = limit, display_order = 90)]
    limits: Vec<(String, String)>,
}

fn limit(text: &str) -> Result<(String, String), String> {
    let (name, value) = text.split_once('=').ok_or("write it as in file_size=8M")?;
    Limits::SUBMISSION.clone().set(name, value)?;
    Ok((name.to_owned(), value.to_owned()))
}

#[derive(Args)]
pub(super) struct ReferenceFlags {
    /// A folder of references, one reference, or a key
    #[arg(short, long, value_name = "PATH", default_value = "reference")]
    pub reference: PathBuf,
    #[command(flatten)]
    raised: RaisedLimits,
}

impl ReferenceFlags {
    pub fn raised(&self) -> &[(String, String)] {
        &self.raised.limits
    }
    pub fn load(&self) -> Result<Assignment, FileError> {
        Assignment::load(&self.reference, &self.raised.limits)
    }
}

/// For the commands that take single files.
#[derive(Args)]
pub(super) struct ReadingFlags {
    /// The symbols that Σ stands for, as in 0,1
    #[arg(long, value_name = "SYMBOLS", display_order = 80)]
    alphabet: Option<String>,
    /// What + means in a regular expression
    #[arg(long, display_order = 80)]
    plus: Option<Plus>,
    /// Which picture of a LaTeX file to read, from 1
    #[arg(long, value_name = "N", display_order = 80)]
    picture: Option<std::num::NonZeroUsize>,
    #[command(flatten)]
    raised: RaisedLimits,
}

impl ReadingFlags {
    pub fn limits(&self) -> Result<Limits, FileError> {
        Ok(raise(Limits::OWN_FILES, &self.raised.limits)?)
    }

    /// `-` is standard input.
    pub fn read(&self, path: &Path) -> Result<Machine, FileError> {
        let (limits, mut bytes) = (self.limits()?, Vec::new());
        let read = if is_stdout(path) {
            std::io::stdin()
                .take(limits.file_size + 1)
                .read_to_end(&mut bytes)
        } else {
            std::fs::File::open(path).and_then(|file| {
                bytes.reserve(file.metadata()?.len().min(limits.file_size) as usize + 1);
                file.take(limits.file_size + 1).read_to_end(&mut bytes)
            })
        };
        read.map_err(|cause| FileError::io(path, "read the file", cause))?;
        let alphabet: Option<Alphabet> = self
            .alphabet
            .as_ref()
            .map(|symbols| members(symbols).into_iter().collect());
        let context = Context {
            limits: &limits,
            alphabet: alphabet.as_ref(),
            plus: self.plus,
            picture: self.picture.map(|number| number.get() - 1),
        };
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let mut machine =
            formats::read(bytes, &name, context).map_err(|error| error.in_file(path))?;
        if let Some(alphabet) = alphabet {
            machine.nfa = machine.nfa.over(&alphabet.union(machine.nfa.alphabet()));
        }
        Ok(machine)
    }

    /// Reads the file, and says on standard error where it had to choose a reading.
    pub fn read_aloud(&self, path: &Path) -> Result<Machine, FileError> {
        let machine = self.read(path)?;
        machine
            .diagnostics
            .iter()
            .for_each(|warning| complain(&warning.clone().in_file(path)));
        Ok(machine)
    }

    pub fn spent(&self, spent: Spent) -> FileError {
        self.limits()
            .map_or_else(|error| error, |limits| limits.spent(spent).into())
    }
}
