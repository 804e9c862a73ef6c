//! What the page hands out: the same bytes that `grade` would write.

use std::io;

use super::sitting::Sitting;
use crate::class::{Filled, GradedClass};
use crate::report::{csv, html, returns};
use crate::text::Message;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Download {
    Gradebook,
    Csv,
    Feedback,
    Report,
}

impl Download {
    pub const ALL: [Self; 4] = [Self::Gradebook, Self::Csv, Self::Feedback, Self::Report];

    /// Where it is served.
    pub fn path(self) -> &'static str {
        match self {
            Self::Gradebook => "download/gradebook",
            Self::Csv => "download/csv",
            Self::Feedback => "download/feedback",
            Self::Report => "download/report",
        }
    }

    /// The key that asks for it, and what it is.
    pub fn button(self) -> (&'static str, &'static str) {
        match self {
            Self::Gradebook => ("g", "Your export, with the grades"),
            Self::Csv => ("c", "A row for each student"),
            Self::Feedback => ("f", "A page for each student"),
            Self::Report => ("h", "The report, for staff only"),
        }
    }

    /// `None` for the gradebook, where there is no export to fill.
    pub fn file_name(self, sitting: &Sitting) -> Option<String> {
        Some(match self {
            Self::Gradebook => sitting.store.copy_of_export()?.0,
            Self::Csv => "grades.csv".to_owned(),
            Self::Feedback => "back.zip".to_owned(),
            Self::Report => "report.html".to_owned(),
        })
    }

    /// What the TA should know before they use it.
    pub fn notes(self, sitting: &Sitting) -> Vec<Message> {
        match self {
            Self::Gradebook => filled(sitting).map_or(Vec::new(), |filled| filled.notes),
            Self::Feedback => returns::zip_notes(&sitting.graded.book),
            Self::Csv | Self::Report => Vec::new(),
        }
    }

    /// Its content.
    pub fn bytes(self, sitting: &Sitting) -> io::Result<Vec<u8>> {
        let graded = &sitting.graded;
        let mut bytes = Vec::new();
        match self {
            Self::Gradebook => {
                let no_export = || io::Error::other("no `--gradebook` was given");
                filled(sitting)
                    .ok_or_else(no_export)?
                    .sheet
                    .write(&mut bytes)?;
            }
            Self::Csv => csv::write(&graded.book, &mut bytes)?,
            Self::Feedback => returns::write_zip(graded, &mut bytes)?,
            Self::Report => html::write_class(graded, &mut bytes)?,
        }
        Ok(bytes)
    }
}

fn filled(sitting: &Sitting) -> Option<Filled> {
    let GradedClass { course, book, .. } = &sitting.graded;
    let (_, is_only_column) = sitting.store.copy_of_export()?;
    let export = course.export.as_ref()?;
    Some(returns::filled(
        export,
        book,
        &course.assignment,
        is_only_column,
    ))
}
