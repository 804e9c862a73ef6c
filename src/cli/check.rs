//! `nerode check`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use super::guard::Inputs;
use super::misplaced::tell_of_misplaced;
use super::output::on_screen;
use super::reference::ReferenceFlags;
use super::reports::{ReportFlags, Reports};
use super::status::Finished;
use super::watch::Watch;
use crate::assignment::Assignment;
use crate::class::Gradebook;
use crate::grade::{Grader, Outcome};
use crate::intake::{HandIn, Request};
use crate::report::{autograder, html, json, terminal};
use crate::text::file_name::is_archive;
use crate::text::phrase::listed;
use crate::text::{Code, FileError, Finding, message};

/// Check one person's answers before they are handed in
#[derive(Args)]
#[command(after_help = "\
Examples:
  nerode check my-answers
  nerode check draft.jff --problem 2 -r hw1-key.yaml --watch")]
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
    /// Checks the answers once, or with `--watch` until it is stopped.
    pub fn run(self) -> Finished {
        if self.watch {
            self.watched().repeat(|| self.check())
        } else {
            self.check()
        }
    }

    fn watched(&self) -> Watch<'_> {
        let mut paths: Vec<&Path> = self.paths.iter().map(PathBuf::as_path).collect();
        paths.push(self.reference.path());
        let mut reports: Vec<_> = self.reports.paths().collect();
        reports.extend(&self.gradescope);
        reports.extend(&self.prairielearn);
        let written = reports.into_iter().filter_map(|path| path.file_name());
        Watch {
            paths,
            written: written.collect(),
        }
    }

    fn check(&self) -> Finished {
        let assignment = self.reference.load()?;
        let only = match &self.problem {
            Some(id) => Some(problem_called(id, &assignment)?),
            None => None,
        };
        let mut reports = self.reports.prepare(&html::write_own)?;
        reports.add(self.gradescope.as_deref(), &write_gradescope)?;
        reports.add(self.prairielearn.as_deref(), &write_prairielearn)?;
        let inputs = Inputs::of(&assignment, self.reference.path()).with(&self.paths);
        reports
            .paths
            .iter()
            .try_for_each(|path| inputs.spare(path))?;
        tell_of_misplaced(&assignment);

        let book = self.grade(&assignment, only, &reports)?;
        if book.results.is_empty() {
            return Err(self.unclear_problem(&assignment));
        }
        self.show(&book, &assignment, &reports)?;
        reports.write(&book)?;
        let named_but_unchecked = only.is_none()
            && !self.is_whole_hand_in()
            && !book.unmatched.is_empty()
            && book.results.len() < self.paths.len();
        Ok(book.is_all_correct() && !named_but_unchecked)
    }

    fn grade(
        &self,
        assignment: &Assignment,
        only: Option<usize>,
        reports: &Reports,
    ) -> Result<Gradebook, FileError> {
        let mut grader = Grader::new(assignment);
        grader.keep_machines = self.reports.html.is_some();
        grader.keep_shots = grader.keep_machines;
        let mut excluded = reports.paths.clone();
        excluded.push(self.reference.path().to_owned());
        let request = Request {
            matcher: &grader.matcher,
            limits: &assignment.limits,
            excluded: &excluded,
        };
        let hand_in = HandIn::collect(&self.paths, only, &request)?;
        let student = hand_in.student.clone();
        let graded = grader.grade(&student.name, || hand_in.open(&assignment.limits));

        let is_whole = self.is_whole_hand_in();
        let wanted = |number, outcome: &Outcome| match only {
            Some(only) => number == only,
            // Whoever names single files asks about those alone.
            None => is_whole || !outcome.has_no_named_file(),
        };
        Ok(Gradebook::of_student(assignment, student, graded, wanted))
    }

    /// Whether the paths should answer every problem.
    fn is_whole_hand_in(&self) -> bool {
        let mut paths = self.paths.iter();
        paths.any(|path| path.is_dir() || is_archive(&path.to_string_lossy()))
    }

    fn unclear_problem(&self, assignment: &Assignment) -> FileError {
        let ids = listed(assignment.problems.iter().map(|problem| &problem.id));
        let message = "the name does not say which problem this answers";
        let help = message!("say which with `--problem`; the problems are {}", ids);
        Finding::error(Code::Usage, message)
            .help(help)
            .in_file(&self.paths[0])
    }

    /// Problems without an answer have no result, but the author of a document should know.
    fn unanswered(&self, book: &Gradebook, assignment: &Assignment) -> Option<String> {
        let has_result = |id: &&String| book.results.iter().any(|outcome| outcome.problem == **id);
        let ids = assignment.problems.iter().map(|problem| &problem.id);
        let ids = listed(ids.filter(|id| !has_result(id)));
        let is_document = book
            .results
            .iter()
            .any(|outcome| outcome.answer.piece.is_some());
        (is_document && self.problem.is_none() && !ids.is_empty())
            .then(|| format!("No answer was found for {}.", ids.as_str()))
    }

    fn show(
        &self,
        book: &Gradebook,
        assignment: &Assignment,
        reports: &Reports,
    ) -> Result<(), FileError> {
        if !reports.use_stdout() {
            on_screen(|screen| {
                terminal::write_own(book, screen)?;
                self.unanswered(book, assignment)
                    .map_or(Ok(()), |line| screen.line(&line))
            })?;
        }
        self.reports.annotate(book, "", reports)
    }
}

/// By its id, or as a file may be named for it: `1b` is `q01b`.
pub(super) fn problem_called(name: &str, assignment: &Assignment) -> Result<usize, Finding> {
    assignment.find(name).or_else(|unknown| {
        let found = Grader::new(assignment).matcher.exactly(name);
        let is_graded = |&number: &usize| number < assignment.problems.len();
        found.filter(is_graded).ok_or(unknown)
    })
}

fn write_gradescope(book: &Gradebook, out: &mut dyn Write) -> io::Result<()> {
    json::write(&autograder::gradescope(book), out)
}

fn write_prairielearn(book: &Gradebook, out: &mut dyn Write) -> io::Result<()> {
    json::write(&autograder::prairielearn(book), out)
}
