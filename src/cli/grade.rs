//! `nerode grade`

use std::io::Write;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use clap::Args;
use foldhash::HashSet;
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

use super::input::ReferenceFlags;
use super::output::{Destination, is_same_file, make_folder, on_screen, remark};
use super::reports::ReportFlags;
use super::{Finished, usage};
use crate::assignment::Assignment;
use crate::assignment::overrides::Overrides;
use crate::formats::{self, Diagnostic, FileError};
use crate::grade::{Earlier, Gradebook, Grader};
use crate::intake::{Class, Layout, Request};
use crate::report::import::Export;
use crate::report::{html, terminal};

/// Grade a folder or zip of submissions
#[derive(Args)]
#[command(after_help = "\
Examples:
  nerode grade
  nerode grade download.zip -r reference --html report.html --feedback pages
  nerode grade download.zip --gradebook export.csv
  nerode grade --junit junit.xml --exit-zero")]
pub(super) struct Grade {
    /// A folder, or the zip that the course platform gave you
    #[arg(default_value = "submissions")]
    submissions: PathBuf,
    #[command(flatten)]
    reference: ReferenceFlags,
    /// How the submissions are laid out [default: recognised]
    #[arg(long)]
    layout: Option<Layout>,
    /// Everyone enrolled, so that those who handed in nothing are listed
    #[arg(long, value_name = "CSV")]
    roster: Option<PathBuf>,
    /// Your own points and comments [default: overrides.yaml beside the references]
    #[arg(long, value_name = "FILE")]
    overrides: Option<PathBuf>,
    /// List whose verdict or score differs from this earlier --json report
    #[arg(long, value_name = "OLD.json")]
    since: Option<PathBuf>,
    /// Search for the fewest edits that mend each wrong automaton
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
    /// Your Canvas or Moodle export; a copy is written with the grades filled in
    #[arg(long, value_name = "EXPORT.csv", help_heading = "Gradebook")]
    gradebook: Option<PathBuf>,
    /// The title of the column to fill, where that is not clear
    #[arg(
        long,
        value_name = "TITLE",
        requires = "gradebook",
        help_heading = "Gradebook"
    )]
    gradebook_column: Option<String>,
    /// Where the copy goes [default: EXPORT-graded.csv]
    #[arg(
        long,
        value_name = "FILE",
        requires = "gradebook",
        help_heading = "Gradebook"
    )]
    gradebook_out: Option<PathBuf>,
}

impl Grade {
    pub fn run(self) -> Finished {
        const MOST_JOBS: usize = 256;
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.jobs.map_or(0, |jobs| jobs.get().min(MOST_JOBS)))
            .build();
        pool.map_err(|cause| usage(format!("cannot start the workers: {cause}")))?
            .install(|| self.grade())
    }

    fn grade(&self) -> Finished {
        let assignment = self.reference.load()?;
        let overrides = Overrides::load(self.overrides.as_deref(), &assignment)?;
        let earlier = self
            .since
            .as_ref()
            .map(|path| Earlier::read(formats::load(path)?).map_err(|error| error.in_file(path)))
            .transpose()?;
        let read_export = |path: &PathBuf| {
            Export::read(
                formats::load(path)?,
                self.gradebook_column.as_deref(),
                assignment.title.as_deref(),
            )
            .map_err(|error| error.in_file(path))
        };
        let export = self.gradebook.as_ref().map(read_export).transpose()?;
        let filled_path = self.gradebook_out.clone().or_else(|| {
            self.gradebook.as_ref().map(|path| {
                path.with_file_name(format!(
                    "{}-graded.csv",
                    path.file_stem().unwrap_or_default().display()
                ))
            })
        });
        let class_page =
            |book: &Gradebook, out: &mut dyn Write| html::write_class(book, &assignment, out);
        let import_notes = OnceLock::new();
        let import = |book: &Gradebook, out: &mut dyn Write| {
            export.iter().try_for_each(|export| {
                let (sheet, notes) = export.clone().fill(book);
                import_notes.get_or_init(|| notes);
                sheet.write(out)
            })
        };
        let reports = self
            .reports
            .prepare(&class_page, &[(&filled_path, &import)])?;
        let is_input = |path: &&PathBuf| {
            let mut inputs = [&self.gradebook, &self.roster]
                .into_iter()
                .flatten()
                .chain(&assignment.files)
                .chain([&overrides.path, &self.submissions]);
            inputs.any(|input| is_same_file(path, input))
        };
        if let Some(path) = self.reports.paths().find(is_input) {
            return Err(usage(format!(
                "a report would replace {}, which this run reads",
                path.display()
            )));
        }
        if let Some(folder) = &self.feedback {
            make_folder(folder)?;
            Destination::check(&folder.join("page.html"))?;
        }

        let grader = Grader {
            repair: self.repair,
            keep_machines: self.reports.html.is_some() || self.feedback.is_some(),
            ..Grader::new(&assignment)
        };
        let inputs = [
            &self.roster,
            &self.since,
            &self.gradebook,
            &self.feedback,
            &self.overrides,
        ]
        .into_iter()
        .flatten()
        .chain([&self.reference.reference]);
        let excluded: Vec<_> = inputs.chain(&reports.paths).cloned().collect();
        let request = Request {
            matcher: &grader.matcher,
            limits: &assignment.limits,
            excluded: &excluded,
        };
        let class = Class::collect(
            &self.submissions,
            self.layout,
            self.roster.as_deref(),
            &request,
        )?;
        if class.hand_ins.is_empty() {
            let help = "each student needs a folder, or a file such as `name_q1.yaml`; `--layout` lists what else is understood";
            return Err(Diagnostic::error("usage", "no student's work was found")
                .advice(help)
                .in_file(&self.submissions));
        }
        let progress = Progress::new(class.hand_ins.len());
        let mut book = grader.grade_class(class, &overrides, &|| progress.advance());
        progress.bar.finish_and_clear();
        book.changes = earlier.map(|earlier| earlier.changes_in(&book));

        let show = || {
            if reports.use_stdout() {
                Ok(())
            } else {
                on_screen(|screen| terminal::write_class(&book, screen))
            }
        };
        let (shown, written) = rayon::join(show, || reports.write(&book));
        written?;
        for (path, notes) in filled_path.iter().zip(import_notes.get()) {
            remark(&format!("{}: {}", path.display(), notes.join("\n  ")));
        }
        self.feedback
            .iter()
            .try_for_each(|folder| write_pages(&book, &assignment, folder))?;
        let all_correct = book.is_all_correct();
        // Freeing a large class takes a while, and nobody needs to wait for it.
        rayon::spawn(move || drop(book));
        shown.map(|()| all_correct)
    }
}

/// On standard error, if that is a terminal, and only once a run has proved long.
struct Progress {
    bar: ProgressBar,
    began: Instant,
    done: AtomicU64,
}

impl Progress {
    fn new(students: usize) -> Self {
        let style = ProgressStyle::with_template("grading {bar:40} {pos}/{len} students")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        Self {
            bar: ProgressBar::new(students as u64).with_style(style),
            began: Instant::now(),
            done: 0.into(),
        }
    }

    fn advance(&self) {
        let done = 1 + self.done.fetch_add(1, Ordering::Relaxed);
        if self.began.elapsed() > Duration::from_millis(400) {
            self.bar.set_position(done);
        }
    }
}

fn write_pages(book: &Gradebook, assignment: &Assignment, folder: &Path) -> Result<(), FileError> {
    // Some file systems ignore case, and one student's page must never replace another's.
    let mut taken = HashSet::default();
    let page = |name: &str| {
        let safe: String = name
            .chars()
            .take(50)
            .map(|c| {
                if c.is_alphanumeric() || "-_".contains(c) {
                    c
                } else {
                    '_'
                }
            })
            .collect();
        let numbered = (2_usize..).map(|number| format!("{safe}~{number}"));
        let stem = [safe.clone()]
            .into_iter()
            .chain(numbered)
            .find(|stem| taken.insert(stem.to_lowercase()))
            .unwrap_or_default();
        Destination::unchecked(folder.join(stem + ".html"))
    };
    let pages: Vec<_> = book
        .students
        .iter()
        .map(|row| row.student.name.as_str())
        .map(page)
        .collect();
    pages
        .par_iter()
        .enumerate()
        .try_for_each(|(student, page)| {
            page.write(|out| html::write_student(book, student, assignment, out))
        })
}
