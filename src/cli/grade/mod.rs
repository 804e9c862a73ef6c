//! `nerode grade`

mod copy;
mod feedback;
mod progress;

use std::io::Write;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use clap::Args;

use super::class::{ClassFlags, ExportFlags, backup_of};
use super::destination::are_apart;
use super::disk::{self, folder_of, is_same_file};
use super::guard::Inputs;
use super::output::{on_screen, remark_on};
use super::reference::load_overrides;
use super::reports::{ReportFlags, Reports};
use super::status::{Finished, usage};
use crate::assignment::{Assignment, Overrides};
use crate::class::{Course, Earlier, Gradebook, GradedClass, GradingOptions};
use crate::intake::Layout;
use crate::report::html;
use crate::report::terminal::{self, Framing};
use crate::text::{FileError, message};
use progress::Progress;

const MOST_JOBS: usize = 256;

/// Grade a folder or zip of submissions
#[derive(Args)]
#[command(after_help = "\
Examples:
  nerode grade
  nerode grade download.zip -r reference --html report.html --feedback pages
  nerode grade download.zip --gradebook export.csv --feedback back.zip
  nerode grade uploads --pattern '{student}_{attempt}_{file}'
  nerode grade --junit junit.xml --exit-zero")]
pub(super) struct Grade {
    #[command(flatten)]
    class: ClassFlags,
    /// Tell of each answer, file and warning, however large the class
    #[arg(long)]
    details: bool,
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
    /// A page for each student, with their work alone; Moodle takes back the zip
    #[arg(long, value_name = "DIR|FILE.zip")]
    feedback: Option<PathBuf>,
    #[command(flatten)]
    export: ExportFlags,
    /// Where the copy goes [default: EXPORT-graded.csv]
    #[arg(long, value_name = "FILE", requires = "gradebook")]
    gradebook_out: Option<PathBuf>,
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
        // They wait until the terminal report, which is written meanwhile, is finished.
        let notes = OnceLock::new();
        let copy = self.copy_of_export();
        let write_copy = |graded: &_, out: &mut dyn Write| {
            let path = copy.as_deref().unwrap_or(Path::new(""));
            let written = copy::write(graded, &self.export, path, out)?;
            notes.get_or_init(|| written);
            Ok(())
        };
        let mut reports = self.reports.prepare(&html::write_class)?;
        reports.add(copy.as_deref(), &write_copy)?;

        let graded = self.grade(&reports.paths)?;
        let show = || self.show(&graded.book, &reports);
        let (shown, written) = rayon::join(show, || self.write_all(&reports, &graded));
        if let (Some(path), Some(notes)) = (&copy, notes.get()) {
            remark_on(path, notes);
        }
        written?;
        if let Some(path) = &self.feedback {
            feedback::advise(&graded, path);
        }
        shown?;
        let all_correct = graded.book.is_all_correct();
        // Freeing a large class takes a while, and nobody needs to wait for it.
        rayon::spawn(move || drop(graded));
        Ok(all_correct)
    }

    /// The reports and the students' pages.
    fn write_all(
        &self,
        reports: &Reports<GradedClass>,
        graded: &GradedClass,
    ) -> Result<(), FileError> {
        let Some(pages) = &self.feedback else {
            return reports.write(graded);
        };
        let write_pages = || feedback::write(graded, pages);
        let is_among_pages =
            |path: &PathBuf| path.starts_with(pages) || is_same_file(folder_of(path), pages);
        if reports.paths.iter().any(is_among_pages)
            || !are_apart(reports.paths.iter().chain([pages]))
        {
            return reports.write(graded).and_then(|()| write_pages());
        }
        let (written, pages_written) = rayon::join(|| reports.write(graded), write_pages);
        written.and(pages_written)
    }

    /// Every input is read, and every output checked, before the work starts.
    fn grade(&self, outputs: &[PathBuf]) -> Result<GradedClass, FileError> {
        let assignment = self.class.reference.load()?;
        let overrides = load_overrides(self.class.overrides.as_deref(), &assignment)?;
        let earlier = self.since.as_deref().map(load_earlier).transpose()?;
        let export = self.export.load(&assignment)?;
        self.spare_inputs(&assignment, &overrides, outputs)?;

        let backup = self.copy_of_export().as_deref().map(backup_of);
        let flags = [&self.since, &self.export.gradebook, &self.feedback, &backup];
        let own_paths = flags.into_iter().flatten().chain(outputs);
        let class = self.class.collect(&assignment, own_paths)?;
        let progress = Progress::new(class.hand_ins.len());
        let has_pages = self.reports.html.is_some() || self.feedback.is_some();
        let options = GradingOptions {
            repair: self.repair,
            keep_machines: has_pages,
            keep_shots: has_pages,
        };
        let course = Course {
            tracings: Default::default(),
            assignment,
            class,
            export,
            options,
        };
        let mut graded = course.grade(overrides, &|| progress.advance());
        progress.finish();
        graded.book.changes = earlier.map(|earlier| earlier.changes_in(&graded.book));
        Ok(graded)
    }

    fn copy_of_export(&self) -> Option<PathBuf> {
        self.gradebook_out.clone().or(self.export.usual_copy())
    }

    fn spare_inputs(
        &self,
        assignment: &Assignment,
        overrides: &Overrides,
        outputs: &[PathBuf],
    ) -> Result<(), FileError> {
        let ClassFlags {
            submissions,
            reference,
            roster,
            ..
        } = &self.class;
        let export = &self.export.gradebook;
        let of_overrides = || overrides.files.iter().map(|file| &file.path);
        let always = || {
            Inputs::of(assignment, reference.path())
                .with(of_overrides())
                .with([submissions])
        };
        for path in outputs {
            // The earlier results and the export may be brought up to date where they are.
            let is_json = self.reports.json.as_ref() == Some(path);
            let is_copy = !self.reports.paths().any(|report| report == path);
            let is_export = |roster: &&PathBuf| export.iter().any(|own| is_same_file(own, roster));
            always()
                .with(self.since.iter().filter(|_| !is_json))
                .with(export.iter().filter(|_| !is_copy))
                .with(roster.iter().filter(|roster| !is_export(roster)))
                .spare(path)?;
        }
        let mut feedback = self.feedback.iter();
        feedback.try_for_each(|path| feedback::check(path, &always()))
    }

    fn show(&self, book: &Gradebook, reports: &Reports<GradedClass>) -> Result<(), FileError> {
        if !reports.use_stdout() {
            on_screen(|screen| terminal::write_class(book, &self.framing(book), screen))?;
        }
        let submissions = &self.class.submissions;
        let folder = submissions
            .join("")
            .display()
            .to_string()
            .replace('\\', "/");
        let folder = if submissions.is_dir() { &folder } else { "" };
        self.reports
            .annotate(book, folder.trim_start_matches("./"), reports)
    }

    fn framing(&self, book: &Gradebook) -> Framing {
        let has_grades = self.export.gradebook.is_some() || self.reports.paths().next().is_some();
        let ways_out = match book.layout {
            Some(Layout::Moodle) => "--gradebook WORKSHEET.csv --feedback back.zip",
            Some(Layout::Canvas) => "--gradebook EXPORT.csv --feedback pages",
            _ => "--csv grades.csv --feedback pages",
        };
        let hand_back = format!("{} {ways_out}", self.class.command("grade", &self.export));
        Framing {
            wants_details: self.details,
            review: self.class.command("review", &self.export),
            afterwards: (!has_grades).then_some(hand_back),
        }
    }
}

fn load_earlier(path: &Path) -> Result<Earlier, FileError> {
    Earlier::read(disk::load(path)?).map_err(|error| error.in_file(path))
}
