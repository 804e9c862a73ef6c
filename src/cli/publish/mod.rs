//! `nerode publish`

mod binary;
mod bundle;
mod engine;
mod product;
mod sheet;

use std::path::{Path, PathBuf};

use clap::{Args, Command};

use super::destination::Destination;
use super::disk;
use super::guard::Inputs;
use super::misplaced::tell_of_misplaced;
use super::output::{complain, remark};
use super::reference::ReferenceFlags;
use super::status::{Finished, usage};
use crate::assignment::{Assignment, key};
use crate::page::Page;
use crate::report::preview::in_points;
use crate::text::FileError;
use bundle::Member;
use product::Product;

/// Write what students or a platform need
#[derive(Args)]
#[command(
    disable_help_flag = true,
    after_help = "\
Each has its own help, as in `nerode publish page --help`.

Example:
  nerode publish key -o key.yaml"
)]
pub(super) struct Publish {
    /// What to write
    #[arg(required_unless_present = "help")]
    what: Option<Product>,
    #[command(flatten)]
    reference: ReferenceFlags,
    /// Where to write it
    #[arg(short, long, value_name = "OUT", required_unless_present = "help")]
    output: Option<PathBuf>,
    /// Add the model solutions to a sheet
    #[arg(long)]
    solutions: bool,
    /// The Linux x86-64 build of nerode that an autograder will run [default: this one]
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
    /// The page's engine, from scripts/build-engine [default: the one that this build carries]
    #[arg(long, value_name = "FILE")]
    engine: Option<PathBuf>,
    /// Print help
    #[arg(short, long, display_order = 200)]
    help: bool,
}

impl Publish {
    /// Writes the sheet, the page, the key or the autograder, and says what to do with it.
    /// `program` gives the whole command line, whose flags the help lists too.
    pub fn run(self, program: fn() -> Command) -> Finished {
        let (Some(what), Some(output), false) = (self.what, &self.output, self.help) else {
            return product::print_help(self.what, program()).map(|()| true);
        };
        if self.solutions && what != Product::Sheet {
            return Err(usage("`--solutions` is for `publish sheet`"));
        }
        let assignment = self.reference.load()?;
        for warning in &assignment.warnings {
            complain(warning);
        }
        tell_of_misplaced(&assignment);
        // A key may be written again from itself.
        if !assignment.is_from_key() || what != Product::Key {
            let inputs = Inputs::of(&assignment, self.reference.path());
            inputs.with(&self.binary).with(&self.engine).spare(output)?;
        }
        match what {
            Product::Sheet => sheet::write(&assignment, self.solutions, output)?,
            Product::Page => self.write_page(&assignment, output)?,
            Product::Key => self.write_key(&assignment, output)?,
            Product::Gradescope => self.write_for_gradescope(&assignment, output)?,
            Product::Prairielearn => self.write_for_prairielearn(&assignment, output)?,
        }
        Ok(true)
    }

    fn write_page(&self, assignment: &Assignment, output: &Path) -> Result<(), FileError> {
        let key = if !assignment.is_from_key() {
            self.key_of(assignment)?
        } else if self.reference.raised.changes().is_empty() {
            disk::load(self.reference.path())?
        } else {
            return Err(usage(
                "a page keeps its key's limits; to raise one, publish from the references",
            ));
        };
        let engine = engine::load(self.engine.as_deref())?;
        let page =
            Page::new(&key, &engine).map_err(|error| error.in_file(self.reference.path()))?;
        Destination::check(output)?.write(|out| page.write(out))?;
        remark(&format!(
            "Post {} on the course site. It holds what a key holds, and works offline.",
            output.display()
        ));
        Ok(())
    }

    fn write_key(&self, assignment: &Assignment, output: &Path) -> Result<(), FileError> {
        let key = self.key_of(assignment)?;
        Destination::check(output)?.write_bytes(&key)
    }

    fn key_of(&self, assignment: &Assignment) -> Result<Vec<u8>, FileError> {
        let key = key::write(assignment).map_err(|error| error.in_file(self.reference.path()))?;
        for warning in key::given_away(assignment) {
            complain(&warning.in_file(self.reference.path()));
        }
        Ok(key.into_bytes())
    }

    fn write_for_gradescope(
        &self,
        assignment: &Assignment,
        output: &Path,
    ) -> Result<(), FileError> {
        let scripts = [
            ("setup.sh", include_str!("setup.sh")),
            ("run_autograder", include_str!("run_autograder.sh")),
        ];
        bundle::write_zip(&self.members(assignment, &scripts)?, output)?;
        remark(&format!(
            "Upload {} as the autograder, and set its points to {}.",
            output.display(),
            assignment.max_checked_score()
        ));
        remark_on_hand_parts(assignment);
        Ok(())
    }

    fn write_for_prairielearn(
        &self,
        assignment: &Assignment,
        output: &Path,
    ) -> Result<(), FileError> {
        let scripts = [("run.sh", include_str!("prairielearn.sh"))];
        let members = self.members(assignment, &scripts)?;
        if output.extension() == Some("zip".as_ref()) {
            bundle::write_zip(&members, output)?;
        } else {
            bundle::write_folder(&members, output)?;
        }
        remark(
            "In info.json, set \"gradingMethod\": \"External\" and\n\
             \"externalGradingOptions\": {\"image\": \"ubuntu:24.04\", \
             \"entrypoint\": \"/bin/sh /grade/tests/run.sh\"}\n\
             In question.html, put <pl-external-grader-results> in the submission panel, \
             or students see no results.",
        );
        remark_on_hand_parts(assignment);
        Ok(())
    }

    /// The scripts, which are given by name and text, the program and the references.
    fn members(
        &self,
        assignment: &Assignment,
        scripts: &[(&str, &str)],
    ) -> Result<Vec<Member>, FileError> {
        if assignment.is_from_key() {
            return Err(usage("an autograder needs the references, not a key"));
        }
        let arguments = self.reference_arguments(assignment);
        let mut members = Vec::new();
        for &(name, text) in scripts {
            members.push(Member {
                path: name.to_owned(),
                bytes: text.replace("'REFERENCE'", &arguments).into_bytes(),
                is_program: true,
            });
        }
        members.push(Member {
            path: "nerode".to_owned(),
            bytes: binary::for_linux(self.binary.as_deref())?,
            is_program: true,
        });
        for file in &assignment.files {
            members.push(Member {
                path: path_in_bundle(file),
                bytes: disk::load(file)?,
                is_program: false,
            });
        }
        for file in assignment.named_files() {
            let parts: Vec<_> = file.iter().map(|part| part.to_string_lossy()).collect();
            let path = format!("reference/{}", parts.join("/"));
            if members.iter().all(|member| member.path != path) {
                members.push(Member {
                    path,
                    bytes: disk::load(&assignment.files[0].with_file_name(file))?,
                    is_program: false,
                });
            }
        }
        Ok(members)
    }

    /// The scripts take the same references under the same limits as this command did.
    fn reference_arguments(&self, assignment: &Assignment) -> String {
        let path = match assignment.files.first() {
            Some(file) if assignment.problems.len() == 1 => path_in_bundle(file),
            _ => "reference/".to_owned(),
        };
        let path = path.replace('\'', "'\\''");
        format!("'{path}'{}", self.reference.raised.as_flags())
    }
}

fn remark_on_hand_parts(assignment: &Assignment) {
    for problem in &assignment.problems {
        if let Some(points) = problem.settings.hand_points() {
            remark(&format!(
                "Give up to {} for {} with the platform's own manual marking.",
                in_points(points),
                problem.id
            ));
        }
    }
}

fn path_in_bundle(reference: &Path) -> String {
    let name = reference.file_name().unwrap_or_default();
    format!("reference/{}", name.display())
}
