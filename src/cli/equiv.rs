//! `nerode equiv`

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;

use super::Finished;
use super::input::ReadingFlags;
use super::output::{Destination, complain, is_stdout, on_screen};
use crate::automata::{Side, Word, least_difference};
use crate::formats::phrase::{quoted, spelt};
use crate::formats::{Diagnostic, FileError};
use crate::report::json;

/// Decide whether two machines accept the same words
#[derive(Args)]
#[command(after_help = "\
Examples:
  nerode equiv mine.jff theirs.yaml
  echo '(0|1)*01' | nerode equiv - reference/q3.yaml --json -")]
pub(super) struct Equiv {
    /// A machine in any format, or - for standard input
    a: PathBuf,
    /// The other one
    b: PathBuf,
    /// Write the answer as JSON; - is standard output
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadingFlags,
}

#[derive(Serialize)]
struct Answer<'a> {
    equivalent: Option<bool>,
    counterexample: Option<Counterexample<'a>>,
    diagnostics: Vec<Located<'a>>,
}

#[derive(Serialize)]
struct Counterexample<'a> {
    word: &'a Word,
    accepted_by: &'static str,
}

#[derive(Serialize)]
struct Located<'a> {
    #[serde(flatten)]
    diagnostic: &'a Diagnostic,
    file: Option<&'a str>,
}

impl Equiv {
    pub fn run(self) -> Finished {
        let report = self.json.as_deref().map(Destination::check).transpose()?;
        let (a, b) = (self.reading.read(&self.a)?, self.reading.read(&self.b)?);
        let warnings: Vec<FileError> = [(&a, &self.a), (&b, &self.b)]
            .iter()
            .flat_map(|(machine, path)| {
                machine
                    .warnings()
                    .into_iter()
                    .map(|warning| warning.in_file(path))
            })
            .collect();
        let (a, b) = (a.into_nfa(), b.into_nfa());
        let found = least_difference(&a, &b, self.reading.limits()?.budget())
            .map_err(|spent| self.reading.spent(spent));
        if let Some(report) = report {
            let difference = found.as_ref().ok().and_then(Option::as_ref);
            let diagnostics = warnings.iter().chain(found.as_ref().err());
            let answer = Answer {
                equivalent: found.as_ref().ok().map(Option::is_none),
                counterexample: difference.map(|(word, side)| Counterexample {
                    word,
                    accepted_by: if *side == Side::Left { "a" } else { "b" },
                }),
                diagnostics: diagnostics
                    .map(|entry| Located {
                        diagnostic: &entry.diagnostic,
                        file: Some(&*entry.file).filter(|file| !file.is_empty()),
                    })
                    .collect(),
            };
            report.write(|out| json::write(&answer, out))?;
        }
        if !self.json.as_deref().is_some_and(is_stdout) {
            warnings.iter().for_each(complain);
            found.iter().try_for_each(|difference| {
                on_screen(|screen| screen.line(&self.sentence(difference.as_ref())))
            })?;
        }
        Ok(found?.is_none())
    }

    fn sentence(&self, difference: Option<&(Word, Side)>) -> String {
        let Some((word, side)) = difference else {
            return "equivalent".to_owned();
        };
        let (accepting, rejecting) = if *side == Side::Left {
            (&self.a, &self.b)
        } else {
            (&self.b, &self.a)
        };
        // However long it is, the word is the answer.
        let word = if word.is_empty() {
            "the empty word".to_owned()
        } else {
            format!("`{}`", spelt(word))
        };
        let name = |path: &PathBuf| {
            if is_stdout(path) {
                quoted("-")
            } else {
                path.display().to_string()
            }
        };
        format!(
            "not equivalent: {} accepts {word}, and {} rejects it",
            name(accepting),
            name(rejecting)
        )
    }
}
