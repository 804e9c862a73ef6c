//! The flags that `grade` and `review` share, and the class that they lead to.

use std::path::{Path, PathBuf};

use clap::Args;

use super::choice::one_of;
use super::disk;
use super::misplaced::misplaced;
use super::reference::{ReferenceFlags, load_overrides};
use crate::assignment::Assignment;
use crate::class::{Course, Export, Gradebook, GradingOptions};
use crate::intake::{Class, Layout, Pattern, Request, Told};
use crate::text::phrase::quoted;
use crate::text::{Choice, Code, FileError, Finding, message};

const USUAL_SUBMISSIONS: &str = "submissions";

#[derive(Args, Default)]
pub(super) struct ClassFlags {
    /// A folder, or the zip that the course platform gave you
    #[arg(default_value = USUAL_SUBMISSIONS)]
    pub submissions: PathBuf,
    #[command(flatten)]
    pub reference: ReferenceFlags,
    /// How the submissions are laid out [default: recognised]
    #[arg(long, value_parser = one_of::<Layout>())]
    layout: Option<Layout>,
    /// Any other layout, with {student}, {id}, {attempt}, {problem}, {file} and *
    #[arg(long, conflicts_with = "layout")]
    pattern: Option<Pattern>,
    /// Everyone enrolled, so that those who handed in nothing are listed
    #[arg(long, value_name = "CSV")]
    pub roster: Option<PathBuf>,
    /// Your own points and comments [default: overrides.yaml beside the references]
    #[arg(long, value_name = "FILE")]
    pub overrides: Option<PathBuf>,
}

#[derive(Args)]
#[command(next_help_heading = "Gradebook")]
pub(super) struct ExportFlags {
    /// Your Canvas or Moodle export, of which a copy gets the grades filled in
    #[arg(long, value_name = "EXPORT.csv")]
    pub gradebook: Option<PathBuf>,
    /// The title of the column to fill, where that is not clear
    #[arg(long, value_name = "TITLE", requires = "gradebook")]
    gradebook_column: Option<String>,
    /// Leave all other grades out of the copy, so that importing it cannot revert them
    #[arg(long, requires = "gradebook")]
    pub gradebook_only_column: bool,
}

/// What `nerode grade SUBMISSIONS -r REFERENCE` finds, for a program that calls the library.
pub(crate) fn grade_quietly(submissions: &Path, reference: &Path) -> Result<Gradebook, FileError> {
    let flags = ClassFlags {
        submissions: submissions.to_owned(),
        reference: ReferenceFlags::of(reference),
        ..ClassFlags::default()
    };
    let assignment = flags.reference.load()?;
    let overrides = load_overrides(None, &assignment)?;
    let course = Course {
        class: flags.collect(&assignment, [])?,
        assignment,
        export: None,
        options: GradingOptions::default(),
        tracings: Default::default(),
    };
    Ok(course.grade(overrides, &|| {}).book)
}

impl ClassFlags {
    /// Finds the students. What the run reads or writes, `other_paths` too, is no submission
    /// even if it lies among them.
    pub fn collect<'a>(
        &'a self,
        assignment: &Assignment,
        other_paths: impl IntoIterator<Item = &'a PathBuf>,
    ) -> Result<Class, FileError> {
        let own_paths = self.roster.iter().chain(&self.overrides);
        let mut excluded: Vec<_> = own_paths.chain(other_paths).cloned().collect();
        excluded.push(self.reference.path().to_owned());
        let request = Request {
            matcher: &assignment.matcher(),
            limits: &assignment.limits,
            excluded: &excluded,
        };
        let roster = match self.roster.as_deref() {
            Some(path) => Some((path, disk::load(path)?)),
            None => None,
        };
        let pattern = self.pattern.as_ref();
        let told = pattern.map_or(Told::Layout(self.layout), Told::Pattern);
        let mut class = Class::collect(&self.submissions, told, roster, &request)?;
        if class.hand_ins.is_empty() {
            return Err(self.nobody_found(&class));
        }
        let has_overrides = self.overrides.is_some();
        let misplaced = misplaced(assignment, has_overrides, &[&self.submissions]);
        class.warnings.extend(misplaced);
        Ok(class)
    }

    fn nobody_found(&self, class: &Class) -> FileError {
        let help = "each student needs a folder, or a file such as `name_q1.yaml`; \
            `--layout` lists what else is understood, and `--pattern` describes any other";
        let help = match (class.strays.first(), &self.pattern) {
            (Some(stray), Some(_)) => {
                message!("the pattern must fit paths such as {}", quoted(&stray.file))
            }
            _ => help.into(),
        };
        let error = Finding::error(Code::Usage, "no student's work was found");
        error.help(help).in_file(&self.submissions)
    }

    /// Another command for the same class, as it would be typed.
    pub fn command(&self, name: &str, export: &ExportFlags) -> String {
        let shown = |path: &Path| path.display().to_string();
        let mut command = format!("nerode {name}");
        if self.submissions != Path::new(USUAL_SUBMISSIONS) {
            command += &format!(" {}", for_a_shell(&shown(&self.submissions)));
        }
        let flags = [
            ("-r", self.reference.named().map(shown)),
            (
                "--layout",
                self.layout.map(|layout| layout.name().to_owned()),
            ),
            (
                "--pattern",
                self.pattern.as_ref().map(|pattern| pattern.typed.clone()),
            ),
            ("--roster", self.roster.as_deref().map(shown)),
            ("--overrides", self.overrides.as_deref().map(shown)),
            ("--gradebook", export.gradebook.as_deref().map(shown)),
            ("--gradebook-column", export.gradebook_column.clone()),
        ];
        for (flag, value) in flags {
            if let Some(value) = value {
                command += &format!(" {flag} {}", for_a_shell(&value));
            }
        }
        if export.gradebook_only_column {
            command += " --gradebook-only-column";
        }
        command + &self.reference.raised.as_flags()
    }
}

/// Double quotes work in every system's shell, unless the text has what they do not shield.
fn for_a_shell(text: &str) -> String {
    let is_plain =
        |c: char| c.is_alphanumeric() || "-_./:".contains(c) || std::path::is_separator(c);
    if !text.is_empty() && text.chars().all(is_plain) {
        text.to_owned()
    } else if text.contains(['"', '$', '`', '!']) || text.ends_with('\\') {
        format!("'{}'", text.replace('\'', "'\\''"))
    } else {
        format!("\"{text}\"")
    }
}

impl ExportFlags {
    /// Reads the export, if one was named.
    pub fn load(&self, assignment: &Assignment) -> Result<Option<Export>, FileError> {
        let column = self.gradebook_column.as_deref();
        let read = |path: &PathBuf| {
            let export = Export::read(disk::load(path)?, column, assignment.title.as_deref());
            export.map_err(|error| error.in_file(path))
        };
        self.gradebook.as_ref().map(read).transpose()
    }

    /// Where the copy goes unless another place is named: beside the export.
    pub fn usual_copy(&self) -> Option<PathBuf> {
        let export = self.gradebook.as_ref()?;
        let stem = export.file_stem().unwrap_or_default().display();
        Some(export.with_file_name(format!("{stem}-graded.csv")))
    }
}

/// Where the last copy of the export is kept, if the new one lacks something of it.
pub(super) fn backup_of(copy: &Path) -> PathBuf {
    copy.with_extension("previous.csv")
}
