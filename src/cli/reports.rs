//! The report flags that `grade` and `check` share.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use super::output::{Destination, is_stdout};
use super::usage;
use crate::formats::FileError;
use crate::grade::Gradebook;
use crate::report::{csv, json, junit};

#[derive(Args)]
#[command(next_help_heading = "Reports (`-` is standard output, in place of the terminal report)")]
pub(super) struct ReportFlags {
    /// Every result, for programs
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// JUnit XML, for CI
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// A row for each student
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// One page with diagrams, which works offline
    #[arg(long, value_name = "FILE")]
    pub html: Option<PathBuf>,
}

pub(super) type Writer<'a> = &'a (dyn Fn(&Gradebook, &mut dyn Write) -> io::Result<()> + Sync);

/// The reports that were asked for, at paths known to be writable.
pub(super) struct Reports<'a> {
    wanted: Vec<(Destination, Writer<'a>)>,
    pub paths: Vec<PathBuf>,
}

impl ReportFlags {
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.json, &self.junit, &self.csv, &self.html]
            .into_iter()
            .flatten()
    }

    /// `further` holds the command's own reports.
    pub fn prepare<'a>(
        &self,
        html: Writer<'a>,
        further: &[(&Option<PathBuf>, Writer<'a>)],
    ) -> Result<Reports<'a>, FileError> {
        let shared: [(_, Writer); 4] = [
            (&self.json, &|book, out| json::write(book, out)),
            (&self.junit, &junit::write),
            (&self.csv, &csv::write),
            (&self.html, html),
        ];
        let mut reports = Reports {
            wanted: Vec::new(),
            paths: Vec::new(),
        };
        for (path, writer) in shared
            .iter()
            .chain(further)
            .filter_map(|&(path, writer)| Some((path.as_ref()?, writer)))
        {
            let whole = |path: &Path| std::path::absolute(path).ok();
            if reports
                .paths
                .iter()
                .any(|other| whole(other) == whole(path))
            {
                return Err(usage(format!(
                    "two reports cannot both go to `{}`",
                    path.display()
                )));
            }
            reports.wanted.push((Destination::check(path)?, writer));
            reports.paths.push(path.clone());
        }
        Ok(reports)
    }
}

impl Reports<'_> {
    pub fn use_stdout(&self) -> bool {
        self.paths.iter().any(|path| is_stdout(path))
    }

    pub fn write(&self, book: &Gradebook) -> Result<(), FileError> {
        self.wanted
            .iter()
            .try_for_each(|(destination, writer)| destination.write(|out| writer(book, out)))
    }
}
