//! `nerode publish`

mod binary;

use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use zip::write::SimpleFileOptions;

use super::input::ReferenceFlags;
use super::output::{Destination, complain, is_same_file, make_folder, remark};
use super::{Finished, usage};
use crate::assignment::{Assignment, key};
use crate::formats::{self, FileError};

/// Write what students or a platform need
#[derive(Args)]
#[command(after_help = "\
Examples:
  nerode publish key -o key.yaml
  nerode publish gradescope -o autograder.zip
  nerode publish prairielearn -o questions/hw1/tests")]
pub(super) struct Publish {
    /// What to write
    what: Product,
    #[command(flatten)]
    reference: ReferenceFlags,
    /// Where to write it
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The Linux x86-64 build of nerode that the platform will run [default: this one]
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Product {
    /// A file to check answers against, without the solution
    Key,
    /// An autograder zip
    Gradescope,
    /// A question's tests folder for an external grader, or a zip of it
    Prairielearn,
}

/// A path in the bundle, the bytes, and whether it is a program.
type Member = (String, Vec<u8>, bool);

impl Publish {
    pub fn run(self) -> Finished {
        let assignment = self.reference.load()?;
        assignment.warnings.iter().for_each(complain);
        if assignment
            .files
            .iter()
            .any(|file| is_same_file(&self.output, file))
        {
            return Err(usage("the output would replace a file of the assignment"));
        }
        let scripts: &[_] = match self.what {
            Product::Key => {
                let key = key::write(&assignment)
                    .map_err(|error| error.in_file(&self.reference.reference))?;
                return Destination::check(&self.output)?
                    .write(|out| out.write_all(key.as_bytes()))
                    .map(|()| true);
            }
            Product::Gradescope => &[
                ("setup.sh", include_str!("setup.sh")),
                ("run_autograder", include_str!("run_autograder.sh")),
            ],
            Product::Prairielearn => &[("run.sh", include_str!("prairielearn.sh"))],
        };
        let members = self.members(&assignment, scripts)?;
        if self.what == Product::Gradescope
            || self
                .output
                .extension()
                .is_some_and(|extension| extension == "zip")
        {
            Destination::check(&self.output)?.write(|out| out.write_all(&zipped(&members)?))?;
        } else {
            write_folder(&members, &self.output)?;
        }
        remark(&match self.what {
            Product::Gradescope => format!("Upload {} as the autograder, and set its points to {}.", self.output.display(), assignment.max_score()),
            _ => "In info.json, set \"gradingMethod\": \"External\" and\n\"externalGradingOptions\": {\"image\": \"ubuntu:24.04\", \"entrypoint\": \"/bin/sh /grade/tests/run.sh\"}".to_owned(),
        });
        Ok(true)
    }

    fn members(
        &self,
        assignment: &Assignment,
        scripts: &[(&str, &str)],
    ) -> Result<Vec<Member>, FileError> {
        if assignment.files.is_empty() {
            return Err(usage("an autograder needs the references, not a key"));
        }
        // The scripts take the same references under the same limits as this command did.
        let single = assignment
            .files
            .first()
            .filter(|_| assignment.problems.len() == 1)
            .and_then(|file| file.file_name());
        let reference =
            format!("reference/{}", single.unwrap_or_default().display()).replace('\'', "'\\''");
        let limits: String = self
            .reference
            .raised()
            .iter()
            .map(|(name, value)| format!(" --limit '{name}={value}'"))
            .collect();
        let script = |&(name, text): &(&str, &str)| {
            (
                name.to_owned(),
                text.replace("'REFERENCE'", &format!("'{reference}'{limits}"))
                    .into_bytes(),
                true,
            )
        };
        let mut members: Vec<_> = scripts.iter().map(script).collect();
        members.push((
            "nerode".to_owned(),
            binary::for_linux(self.binary.as_deref())?,
            true,
        ));
        for file in &assignment.files {
            members.push((
                format!(
                    "reference/{}",
                    file.file_name().unwrap_or_default().display()
                ),
                formats::load(file)?,
                false,
            ));
        }
        Ok(members)
    }
}

fn zipped(members: &[Member]) -> std::io::Result<Vec<u8>> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes, is_program) in members {
        zip.start_file(
            name,
            SimpleFileOptions::default().unix_permissions(if *is_program { 0o755 } else { 0o644 }),
        )?;
        zip.write_all(bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}

fn write_folder(members: &[Member], folder: &Path) -> Result<(), FileError> {
    // A reference that is left from an earlier version would be graded as a problem.
    let is_stale = |path: &PathBuf| !members.iter().any(|member| folder.join(&member.0) == *path);
    if let Some(stale) = folder
        .join("reference")
        .read_dir()
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
        .find(is_stale)
    {
        return Err(usage(format!(
            "{} is not part of this assignment; remove it, or publish to another folder",
            stale.display()
        )));
    }
    make_folder(&folder.join("reference"))?;
    for (name, bytes, is_program) in members {
        let path = folder.join(name);
        Destination::check(&path)?.write(|out| out.write_all(bytes))?;
        #[cfg(unix)]
        if *is_program {
            std::fs::set_permissions(&path, std::os::unix::fs::PermissionsExt::from_mode(0o755))
                .map_err(|cause| FileError::io(&path, "make the file executable", cause))?;
        }
    }
    Ok(())
}
