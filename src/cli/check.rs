//! `nerode check`

use std::io::{IsTerminal, Write};
use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use clap::Args;
use walkdir::WalkDir;

use super::Finished;
use super::input::ReferenceFlags;
use super::output::{complain, on_screen, remark, to_stdout};
use super::reports::ReportFlags;
use crate::formats::phrase::listed;
use crate::formats::{Diagnostic, is_litter};
use crate::grade::{Gradebook, Grader, Outcome, Verdict};
use crate::intake::{HandIn, Request, is_zip};
use crate::report::{annotations, autograder, html, json, terminal};

/// Check one person's answers before they are handed in
#[derive(Args)]
#[command(after_help = "\
Examples:
  nerode check my-answers -r key.yaml
  nerode check draft.jff --problem q2 -r key.yaml --watch")]
pub(super) struct Check {
    /// Files, or a folder or zip that should answer every problem
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    reference: ReferenceFlags,
    /// Check this problem only; a file that you name answers it, whatever it is called
    #[arg(long, value_name = "ID")]
    problem: Option<String>,
    /// Check again whenever a file is saved
    #[arg(long)]
    watch: bool,
    /// Also print annotations for GitHub Actions
    #[arg(long)]
    github: bool,
    #[command(flatten)]
    reports: ReportFlags,
    /// results.json for Gradescope
    #[arg(long, value_name = "FILE")]
    gradescope: Option<PathBuf>,
    /// results.json for PrairieLearn
    #[arg(long, value_name = "FILE")]
    prairielearn: Option<PathBuf>,
}

impl Check {
    pub fn run(self) -> Finished {
        if !self.watch {
            return self.check();
        }
        let mut seen = self.stamps();
        self.check()?;
        loop {
            remark("\nWatching for changes; Ctrl-C stops.");
            while self.stamps() == seen {
                std::thread::sleep(Duration::from_millis(200));
            }
            // An editor saves in several steps.
            std::thread::sleep(Duration::from_millis(100));
            seen = self.stamps();
            to_stdout(|out| {
                out.write_all(if std::io::stdout().is_terminal() {
                    b"\x1b[2J\x1b[H"
                } else {
                    b"\n"
                })
            })?;
            self.check().unwrap_or_else(|error| {
                complain(&error);
                false
            });
        }
    }

    /// Polling needs no support from the system, and sees through editors that replace the file.
    fn stamps(&self) -> Vec<(PathBuf, Option<(SystemTime, u64)>)> {
        let written: Vec<_> = self
            .reports
            .paths()
            .chain([&self.gradescope, &self.prairielearn].into_iter().flatten())
            .filter_map(|path| path.file_name())
            .collect();
        let is_watched = |entry: &walkdir::DirEntry| {
            entry.depth() == 0
                || !is_litter(&entry.file_name().to_string_lossy())
                    && !written.contains(&entry.file_name())
        };
        let entries = self
            .paths
            .iter()
            .chain([&self.reference.reference])
            .flat_map(|path| {
                WalkDir::new(path)
                    .sort_by_file_name()
                    .into_iter()
                    .filter_entry(is_watched)
            });
        let stamp = |path: PathBuf| {
            let stamp = path
                .metadata()
                .ok()
                .and_then(|found| Some((found.modified().ok()?, found.len())));
            (path, stamp)
        };
        entries
            .flatten()
            .filter(|entry| !entry.file_type().is_dir())
            .map(|entry| stamp(entry.into_path()))
            .collect()
    }

    fn check(&self) -> Finished {
        let assignment = self.reference.load()?;
        let only = self
            .problem
            .as_ref()
            .map(|id| assignment.find(id))
            .transpose()?;

        let gradescope =
            |book: &Gradebook, out: &mut dyn Write| json::write(&autograder::gradescope(book), out);
        let prairielearn = |book: &Gradebook, out: &mut dyn Write| {
            json::write(&autograder::prairielearn(book), out)
        };
        let reports = self.reports.prepare(
            &html::write_own,
            &[
                (&self.gradescope, &gradescope),
                (&self.prairielearn, &prairielearn),
            ],
        )?;

        let grader = Grader {
            keep_machines: self.reports.html.is_some(),
            ..Grader::new(&assignment)
        };
        let excluded = [
            &reports.paths[..],
            std::slice::from_ref(&self.reference.reference),
        ]
        .concat();
        let hand_in = HandIn::collect(
            &self.paths,
            only,
            &Request {
                matcher: &grader.matcher,
                limits: &assignment.limits,
                excluded: &excluded,
            },
        )?;
        // Whoever names single files asks about those alone.
        let is_whole = self
            .paths
            .iter()
            .any(|path| path.is_dir() || is_zip(&path.to_string_lossy()));
        let wanted = |number, outcome: &Outcome| {
            only.map_or(is_whole || outcome.verdict != Verdict::Missing, |only| {
                only == number
            })
        };
        let book = grader.check(&hand_in, wanted);
        if book.results.is_empty() {
            let help = format!(
                "say which with `--problem`; the problems are {}",
                listed(assignment.problems.iter().map(|problem| &problem.id))
            );
            return Err(Diagnostic::error(
                "usage",
                "the name does not say which problem this answers",
            )
            .help(help)
            .in_file(&self.paths[0]));
        }
        if !reports.use_stdout() {
            on_screen(|screen| terminal::write_own(&book, screen))?;
        }
        if self.github {
            // The runner reads both streams, and standard output may be a report's.
            if reports.use_stdout() {
                drop(annotations::write(&book, &mut std::io::stderr()))
            } else {
                to_stdout(|out| annotations::write(&book, out))?
            }
        }
        reports.write(&book)?;
        let named_but_unchecked = only.is_none()
            && !is_whole
            && !book.unmatched.is_empty()
            && book.results.len() < self.paths.len();
        Ok(book.is_all_correct() && !named_but_unchecked)
    }
}
