//! The flags for a course platform's export, and the copy of it that has the grades.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use clap::Args;

use crate::assignment::Assignment;
use crate::class::{Export, Filling, Gradebook};
use crate::cli::disk;
use crate::cli::output::remark;
use crate::report::html;
use crate::text::{FileError, Message};

#[derive(Args)]
#[command(next_help_heading = "Gradebook")]
pub(super) struct ExportFlags {
    /// Your Canvas or Moodle export; a copy is written with the grades filled in
    #[arg(long, value_name = "EXPORT.csv")]
    pub gradebook: Option<PathBuf>,
    /// The title of the column to fill, where that is not clear
    #[arg(long, value_name = "TITLE", requires = "gradebook")]
    gradebook_column: Option<String>,
    /// Where the copy goes [default: EXPORT-graded.csv]
    #[arg(long, value_name = "FILE", requires = "gradebook")]
    gradebook_out: Option<PathBuf>,
    /// Leave all other grades out of the copy, so that importing it cannot revert them
    #[arg(long, requires = "gradebook")]
    gradebook_only_column: bool,
}

impl ExportFlags {
    /// Reads the export, if one was named.
    pub fn load(&self, assignment: &Assignment) -> Result<Option<GradedCopy>, FileError> {
        let Some(path) = &self.gradebook else {
            return Ok(None);
        };
        let column = self.gradebook_column.as_deref();
        let export = Export::read(disk::load(path)?, column, assignment.title.as_deref());
        Ok(Some(GradedCopy {
            export: export.map_err(|error| error.in_file(path))?,
            path: self.gradebook_out.clone().unwrap_or_else(|| beside(path)),
            is_only_column: self.gradebook_only_column,
            notes: OnceLock::new(),
        }))
    }
}

fn beside(export: &Path) -> PathBuf {
    let stem = export.file_stem().unwrap_or_default().display();
    export.with_file_name(format!("{stem}-graded.csv"))
}

pub(super) struct GradedCopy {
    export: Export,
    pub path: PathBuf,
    is_only_column: bool,
    /// They wait until the terminal report, which is written meanwhile, is finished.
    notes: OnceLock<Vec<Message>>,
}

impl GradedCopy {
    /// Writes the export with the grades filled in.
    pub fn write(
        &self,
        book: &Gradebook,
        assignment: &Assignment,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let filling = Filling {
            is_only_column: self.is_only_column,
            is_by_key: assignment.is_from_key(),
            feedback: &|outcomes| html::comment(outcomes, assignment),
        };
        let filled = self.export.clone().fill(book, &filling);
        self.notes.get_or_init(|| filled.notes);
        filled.sheet.write(out)
    }

    /// Says what was filled in and what was not, once the copy is written.
    pub fn tell_notes(&self) {
        if let Some(notes) = self.notes.get() {
            let notes = Message::joined(notes, "\n  ");
            remark(&format!("{}: {}", self.path.display(), notes.as_str()));
        }
    }
}
