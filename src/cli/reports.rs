//! The report flags that `grade` and `check` share.

use std::io::{self, Write};
use std::path::{Path, PathBuf, absolute};

use clap::Args;

use super::destination::{Destination, are_apart};
use super::disk::is_standard_stream;
use super::output::to_stdout;
use super::status::usage;
use crate::class::Gradebook;
use crate::parallel;
use crate::report::{annotations, csv, json, junit};
use crate::text::{FileError, message};

const HEADING: &str = "Reports (`-` is standard output, in place of the terminal report)";

#[derive(Args)]
#[command(next_help_heading = HEADING)]
pub(super) struct ReportFlags {
    /// Every result, for programs
    #[arg(long, value_name = "FILE")]
    pub json: Option<PathBuf>,
    /// JUnit XML, for CI
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// A row for each student
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// One page with diagrams, which works offline
    #[arg(long, value_name = "FILE")]
    pub html: Option<PathBuf>,
    /// Also print annotations for GitHub Actions
    #[arg(long)]
    github: bool,
}

impl ReportFlags {
    /// Where these flags send reports.
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        let flags = [&self.json, &self.junit, &self.csv, &self.html];
        flags.into_iter().flatten()
    }

    /// The reports that these flags ask for. Each command has its own page, `html`.
    pub fn prepare<'a, Results: AsRef<Gradebook>>(
        &self,
        html: Writer<'a, Results>,
    ) -> Result<Reports<'a, Results>, FileError> {
        let mut reports = Reports {
            wanted: Vec::new(),
            paths: Vec::new(),
        };
        reports.add(self.json.as_deref(), &|own: &Results, out| {
            json::write(own.as_ref(), out)
        })?;
        reports.add(self.junit.as_deref(), &|own, out| {
            junit::write(own.as_ref(), out)
        })?;
        reports.add(self.csv.as_deref(), &|own, out| {
            csv::write(own.as_ref(), out)
        })?;
        reports.add(self.html.as_deref(), html)?;
        Ok(reports)
    }

    /// Prints the annotations, if they are asked for. `folder` goes before each file's path.
    pub fn annotate(
        &self,
        book: &Gradebook,
        folder: &str,
        reports: &Reports<impl Sized>,
    ) -> Result<(), FileError> {
        if !self.github {
            return Ok(());
        }
        if reports.use_stdout() {
            // The runner reads both streams, and standard output is a report's.
            let _ = annotations::write(book, folder, &mut io::stderr());
            return Ok(());
        }
        to_stdout(|out| annotations::write(book, folder, out))
    }
}

/// Writes one kind of report.
pub(super) type Writer<'a, Results> =
    &'a (dyn Fn(&Results, &mut dyn Write) -> io::Result<()> + Sync);

/// The reports that were asked for, at paths known to be writable. `Results` is what a command
/// will have to write them from.
pub(super) struct Reports<'a, Results = Gradebook> {
    wanted: Vec<(Destination, Writer<'a, Results>)>,
    pub paths: Vec<PathBuf>,
}

impl<'a, Results> Reports<'a, Results> {
    /// Adds a report, if a path was given for it.
    pub fn add(
        &mut self,
        path: Option<&Path>,
        writer: Writer<'a, Results>,
    ) -> Result<(), FileError> {
        let Some(path) = path else {
            return Ok(());
        };
        let is_the_same = |other: &PathBuf| absolute(other).ok() == absolute(path).ok();
        if self.paths.iter().any(is_the_same) {
            let message = message!("two reports cannot both go to `{}`", path.display());
            return Err(usage(message));
        }
        self.wanted.push((Destination::check(path)?, writer));
        self.paths.push(path.to_owned());
        Ok(())
    }

    /// Whether one of them takes the place of the terminal report.
    pub fn use_stdout(&self) -> bool {
        self.paths.iter().any(|path| is_standard_stream(path))
    }

    /// Writes them side by side, where they cannot meet. Of several errors, the first counts.
    pub fn write(&self, results: &Results) -> Result<(), FileError>
    where
        Results: Sync,
    {
        let write = |(destination, writer): &(Destination, Writer<Results>)| {
            destination.write(|out| writer(results, out))
        };
        if !are_apart(&self.paths) {
            return self.wanted.iter().try_for_each(write);
        }
        let written = parallel::map(self.wanted.iter().collect(), write);
        written.into_iter().collect()
    }
}
