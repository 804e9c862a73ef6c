//! `nerode preview`

use std::path::PathBuf;

use clap::Args;

use super::destination::Destination;
use super::disk::is_standard_stream;
use super::guard::Inputs;
use super::misplaced::tell_of_misplaced;
use super::output::{complain, on_screen};
use super::reference::ReferenceFlags;
use super::status::Finished;
use crate::grade::Grader;
use crate::report::preview::previews;
use crate::report::{html, terminal};

/// Check an assignment without submissions, and show what each problem accepts
#[derive(Args)]
#[command(after_help = "\
Examples:
  nerode preview
  nerode preview -r hw2/reference --html preview.html")]
pub(super) struct Preview {
    #[command(flatten)]
    reference: ReferenceFlags,
    /// One page with diagrams, or - for standard output
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

impl Preview {
    /// Shows the problems, or why they cannot be graded.
    pub fn run(self) -> Finished {
        let assignment = self.reference.load()?;
        let previews = previews(&Grader::new(&assignment));
        if let Some(path) = &self.html {
            Inputs::of(&assignment, self.reference.path()).spare(path)?;
            Destination::check(path)?
                .write(|out| html::write_preview(&assignment, &previews, out))?;
        }
        if !self.html.as_deref().is_some_and(is_standard_stream) {
            on_screen(|screen| terminal::write_preview(&assignment, &previews, screen))?;
        }
        for warning in &assignment.warnings {
            complain(warning);
        }
        tell_of_misplaced(&assignment);
        Ok(true)
    }
}
