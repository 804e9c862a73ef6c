//! `nerode review`

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use clap::Args;

use super::check::problem_called;
use super::class::{ClassFlags, ExportFlags, backup_of};
use super::destination::Destination;
use super::disk::{folder_of, is_same_file};
use super::output::{remark, to_stdout};
use super::reference::{markers_folder, overrides_beside, overrides_paths};
use super::status::{Finished, usage};
use crate::assignment::{Assignment, Overrides};
use crate::class::{Course, GradingOptions};
use crate::review::{Server, Sitting, Stamp, Store, serve};
use crate::text::{Code, FileError, Finding, message};

/// Mark the class in your browser, one decision to a key
#[derive(Args)]
#[command(after_help = "\
Examples:
  nerode review
  nerode review download.zip --gradebook export.csv
  nerode review --marker first-ta --problem q2 --problem q3")]
pub(super) struct Review {
    #[command(flatten)]
    class: ClassFlags,
    /// Your name, where several mark: your decisions go into overrides/NAME.yaml beside the references
    #[arg(long, value_name = "NAME", value_parser = marker_name)]
    marker: Option<String>,
    /// List only what is about these problems
    #[arg(long, value_name = "ID", value_delimiter = ',')]
    problem: Vec<String>,
    /// The port on 127.0.0.1 [default: any that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only print the address, and open no browser
    #[arg(long)]
    no_open: bool,
    #[command(flatten)]
    export: ExportFlags,
}

impl Review {
    /// Serves the page until the program is stopped.
    pub fn run(self) -> Finished {
        let overrides = self.overrides_path()?;
        Destination::check(&overrides)?;
        let files = Files {
            flags: &self,
            overrides,
        };
        let assignment = self.class.reference.load()?;
        let id = |name: &String| {
            Ok(assignment.problems[problem_called(name, &assignment)?]
                .id
                .clone())
        };
        let problems = self
            .problem
            .iter()
            .map(id)
            .collect::<Result<_, Finding>>()?;
        let sitting = Sitting::open(&files, self.marker.clone(), problems)?;
        let listening = Server::listen(self.port.unwrap_or(0));
        let server =
            listening.map_err(|cause| usage(message!("cannot listen on 127.0.0.1: {}", cause)))?;
        to_stdout(|out| writeln!(out, "Mark the class at {}", server.address))?;
        remark(&format!(
            "Each decision is saved in {}. Stop with Ctrl-C at any time.",
            files.overrides.display()
        ));
        if !self.no_open && open::that_detached(&server.address).is_err() {
            remark("No browser could be opened, so open that address yourself.");
        }
        serve(server, sitting);
        Err(usage("the connection to the page was lost"))
    }

    /// Where `grade` would look for them, whether or not they are there yet.
    fn overrides_path(&self) -> Result<PathBuf, FileError> {
        if let Some(named) = &self.class.overrides {
            return Ok(named.clone());
        }
        let assignment = self.class.reference.load()?;
        let Some(reference) = assignment.files.first() else {
            let error = Finding::error(Code::Usage, "a key has no folder to keep decisions in");
            return Err(error
                .help("give the references, or name a file with `--overrides`")
                .into());
        };
        if let (Some(name), Some(folder)) = (&self.marker, markers_folder(&assignment)) {
            return Ok(folder.join(format!("{name}.yaml")));
        }
        let usual = || reference.with_file_name(Overrides::FILE_NAMES[0]);
        Ok(overrides_beside(&assignment).unwrap_or_else(usual))
    }
}

/// It is the name of a file on every system.
fn marker_name(typed: &str) -> Result<String, &'static str> {
    let is_plain = |c: char| c.is_alphanumeric() || " -_.".contains(c);
    let is_name = typed.starts_with(char::is_alphanumeric) && typed.chars().all(is_plain);
    is_name
        .then(|| typed.to_owned())
        .ok_or("use letters, digits and hyphens")
}

struct Files<'a> {
    flags: &'a Review,
    overrides: PathBuf,
}

impl Store for Files<'_> {
    fn course(&self) -> Result<Course, FileError> {
        let Review { class, export, .. } = self.flags;
        let assignment = class.reference.load()?;
        let copy = export.usual_copy();
        let backup = copy.as_deref().map(backup_of);
        let own_paths = [&export.gradebook, &copy, &backup].into_iter().flatten();
        Ok(Course {
            tracings: Default::default(),
            export: export.load(&assignment)?,
            class: class.collect(&assignment, own_paths)?,
            assignment,
            options: GradingOptions {
                repair: true,
                keep_machines: true,
                // Each is made when its answer is shown.
                keep_shots: false,
            },
        })
    }

    fn stamp(&self, assignment: &Assignment) -> Stamp {
        let Review { class, export, .. } = self.flags;
        let mut paths = assignment.all_files();
        if paths.is_empty() {
            paths.push(class.reference.path().to_owned());
        }
        paths.extend(class.roster.iter().chain(&export.gradebook).cloned());
        let date_and_size = |path: PathBuf| {
            let metadata = path.metadata().ok()?;
            Some((metadata.modified().ok()?, metadata.len()))
        };
        paths.into_iter().map(date_and_size).collect()
    }

    fn overrides_path(&self) -> &Path {
        &self.overrides
    }

    fn other_overrides(&self, assignment: &Assignment) -> Result<Vec<PathBuf>, FileError> {
        let mut paths = overrides_paths(self.flags.class.overrides.as_deref(), assignment)?;
        paths.retain(|path| *path != self.overrides && !is_same_file(path, &self.overrides));
        Ok(paths)
    }

    fn overrides(&self, path: &Path) -> Result<Vec<u8>, FileError> {
        match std::fs::read(path) {
            Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(Vec::new()),
            read => read.map_err(|cause| FileError::io(path, "read the file", cause)),
        }
    }

    fn replace_overrides(&self, old: &[u8], new: &[u8]) -> Result<(), FileError> {
        // Where the system can lock a folder, two runs cannot both pass the comparison.
        let folder = std::fs::File::open(folder_of(&self.overrides));
        let _ = folder.as_ref().map(std::fs::File::lock);
        let is_unchanged = || {
            self.overrides(&self.overrides)
                .is_ok_and(|bytes| bytes == old)
        };
        Destination::check(&self.overrides)?.replace_durably(new, is_unchanged)
    }

    fn copy_of_export(&self) -> Option<(String, bool)> {
        let export = &self.flags.export;
        let name = export.usual_copy()?.file_name()?.display().to_string();
        Some((name, export.gradebook_only_column))
    }
}
