//! `nerode grade`

mod export;
mod feedback;
mod progress;

use std::io::Write;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::Args;

use super::choice::one_of;
use super::disk::{self, is_same_file};
use super::guard::Inputs;
use super::misplaced::misplaced;
use super::output::on_screen;
use super::reference::{ReferenceFlags, load_overrides};
use super::reports::{ReportFlags, Reports};
use super::status::{Finished, usage};
use crate::assignment::{Assignment, Overrides};
use crate::class::{Earlier, Gradebook};
use crate::grade::Grader;
use crate::intake::{Class, Layout, Pattern, Request, Told};
use crate::report::{html, terminal};
use crate::text::phrase::quoted;
use crate::text::{Code, FileError, Finding, message};
use export::ExportFlags;
use progress::Progress;

const MOST_JOBS: usize = 256;

/// Grade a folder or zip of submissions
#[derive(Args)]
#[command(after_help = "\
Examples:
  nerode grade
  nerode grade download.zip -r reference --html report.html --feedback pages
  nerode grade download.zip --gradebook export.csv
  nerode grade uploads --pattern '{student}_{attempt}_{file}'
  nerode grade --junit junit.xml --exit-zero")]
pub(super) struct Grade {
    /// A folder, or the zip that the course platform gave you
    #[arg(default_value = "submissions")]
    submissions: PathBuf,
    #[command(flatten)]
    reference: ReferenceFlags,
    /// How the submissions are laid out [default: recognised]
    #[arg(long, value_parser = one_of::<Layout>())]
    layout: Option<Layout>,
    /// Any other layout, with {student}, {id}, {attempt}, {problem}, {file} and *
    #[arg(long, conflicts_with = "layout")]
    pattern: Option<Pattern>,
    /// Everyone enrolled, so that those who handed in nothing are listed
    #[arg(long, value_name = "CSV")]
    roster: Option<PathBuf>,
    /// Your own points and comments [default: overrides.yaml beside the references]
    #[arg(long, value_name = "FILE")]
    overrides: Option<PathBuf>,
    /// List whose verdict or score differs from this earlier --json report
    #[arg(long, value_name = "OLD.json")]
    since: Option<PathBuf>,
    /// Describe each wrong answer, and search for the fewest edits that mend it
    #[arg(long)]
    repair: bool,
    /// How many students to grade at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    reports: ReportFlags,
    /// A page for each student, with that student's work alone
    #[arg(long, value_name = "DIR")]
    feedback: Option<PathBuf>,
    #[command(flatten)]
    export: ExportFlags,
}

impl Grade {
    /// Grades the class on as many workers as were asked for, and writes the reports.
    pub fn run(self) -> Finished {
        // For rayon, 0 is one for each core.
        let jobs = self.jobs.map_or(0, |jobs| jobs.get().min(MOST_JOBS));
        match rayon::ThreadPoolBuilder::new().num_threads(jobs).build() {
            Ok(pool) => pool.install(|| self.grade_and_report()),
            Err(cause) => Err(usage(message!("cannot start the workers: {}", cause))),
        }
    }

    fn grade_and_report(&self) -> Finished {
        let assignment = self.reference.load()?;
        let overrides = load_overrides(self.overrides.as_deref(), &assignment)?;
        let earlier = self.since.as_deref().map(load_earlier).transpose()?;
        let copy = self.export.load(&assignment)?;

        let write_page =
            |book: &Gradebook, out: &mut dyn Write| html::write_class(book, &assignment, out);
        let write_copy;
        let mut reports = self.reports.prepare(&write_page)?;
        if let Some(copy) = &copy {
            write_copy = |book: &Gradebook, out: &mut dyn Write| copy.write(book, &assignment, out);
            reports.add(Some(&copy.path), &write_copy)?;
        }
        self.spare_inputs(&assignment, &overrides, &reports)?;
        if let Some(folder) = &self.feedback {
            feedback::prepare(folder)?;
        }

        let mut book = self.grade(&assignment, &overrides, &reports)?;
        book.warnings.extend(misplaced(
            &assignment,
            self.overrides.is_some(),
            &[&self.submissions],
        ));
        book.changes = earlier.map(|earlier| earlier.changes_in(&book));

        let write_reports = || reports.write(&book);
        let (shown, written) = rayon::join(|| show(&book, &reports), write_reports);
        written?;
        if let Some(copy) = &copy {
            copy.tell_notes();
        }
        if let Some(folder) = &self.feedback {
            feedback::write_pages(&book, &assignment, folder)?;
        }
        let all_correct = book.is_all_correct();
        // Freeing a large class takes a while, and nobody needs to wait for it.
        rayon::spawn(move || drop(book));
        shown?;
        Ok(all_correct)
    }

    fn spare_inputs(
        &self,
        assignment: &Assignment,
        overrides: &Overrides,
        reports: &Reports,
    ) -> Result<(), FileError> {
        let always = || {
            Inputs::of(assignment, self.reference.path()).with([&overrides.path, &self.submissions])
        };
        for path in &reports.paths {
            // The earlier results and the export may be brought up to date where they are.
            let is_json = self.reports.json.as_ref() == Some(path);
            let is_copy = !self.reports.paths().any(|report| report == path);
            let is_export = |roster: &&PathBuf| {
                self.export
                    .gradebook
                    .as_ref()
                    .is_some_and(|export| is_same_file(export, roster))
            };
            always()
                .with(self.since.iter().filter(|_| !is_json))
                .with(self.export.gradebook.iter().filter(|_| !is_copy))
                .with(self.roster.iter().filter(|roster| !is_export(roster)))
                .spare(path)?;
        }
        self.feedback
            .iter()
            .try_for_each(|folder| always().spare_all_in(folder))
    }

    fn grade(
        &self,
        assignment: &Assignment,
        overrides: &Overrides,
        reports: &Reports,
    ) -> Result<Gradebook, FileError> {
        let mut grader = Grader::new(assignment);
        grader.repair = self.repair;
        grader.keep_machines = self.reports.html.is_some() || self.feedback.is_some();
        let request = Request {
            matcher: &grader.matcher,
            limits: &assignment.limits,
            excluded: &self.own_paths(reports),
        };
        let class = self.collect_class(&request)?;
        let progress = Progress::new(class.hand_ins.len());
        let book = Gradebook::of_class(&grader, class, overrides, &|| progress.advance());
        progress.finish();
        Ok(book)
    }

    /// What this run reads and writes, which is no submission even if it lies among them.
    fn own_paths(&self, reports: &Reports) -> Vec<PathBuf> {
        let flags = [
            &self.roster,
            &self.since,
            &self.export.gradebook,
            &self.feedback,
            &self.overrides,
        ];
        let mut paths: Vec<_> = flags.into_iter().flatten().cloned().collect();
        paths.push(self.reference.path().to_owned());
        paths.extend_from_slice(&reports.paths);
        paths
    }

    fn collect_class(&self, request: &Request) -> Result<Class, FileError> {
        let roster = match self.roster.as_deref() {
            Some(path) => Some((path, disk::load(path)?)),
            None => None,
        };
        let told = self
            .pattern
            .as_ref()
            .map_or(Told::Layout(self.layout), Told::Pattern);
        let class = Class::collect(&self.submissions, told, roster, request)?;
        if class.hand_ins.is_empty() {
            let help = "each student needs a folder, or a file such as `name_q1.yaml`; \
                `--layout` lists what else is understood, and `--pattern` describes any other";
            let help = match (class.strays.first(), &self.pattern) {
                (Some(stray), Some(_)) => {
                    message!("the pattern must fit paths such as {}", quoted(&stray.file))
                }
                _ => help.into(),
            };
            let error = Finding::error(Code::Usage, "no student's work was found");
            return Err(error.help(help).in_file(&self.submissions));
        }
        Ok(class)
    }
}

fn load_earlier(path: &Path) -> Result<Earlier, FileError> {
    Earlier::read(disk::load(path)?).map_err(|error| error.in_file(path))
}

fn show(book: &Gradebook, reports: &Reports) -> Result<(), FileError> {
    if reports.use_stdout() {
        return Ok(());
    }
    on_screen(|screen| terminal::write_class(book, screen))
}
