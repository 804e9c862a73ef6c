//! The folder or zip with a page for each student.

use std::path::Path;

use rayon::prelude::*;

use crate::class::GradedClass;
use crate::cli::destination::Destination;
use crate::cli::disk::is_standard_stream;
use crate::cli::guard::Inputs;
use crate::cli::output::remark_on;
use crate::cli::status::usage;
use crate::report::page_names::page_names;
use crate::report::{html, returns};
use crate::text::FileError;
use crate::text::file_name::has_extension;

fn is_zip(path: &Path) -> bool {
    has_extension(&path.to_string_lossy(), &["zip"]) && !path.is_dir()
}

/// Fails before the work is done if the pages cannot be written, or would replace an input.
pub(super) fn check(path: &Path, inputs: &Inputs) -> Result<(), FileError> {
    if is_standard_stream(path) {
        let why = "`--feedback` writes a page for each student, so it needs a folder or a zip";
        return Err(usage(why));
    }
    if is_zip(path) {
        inputs.spare(path)?;
        Destination::check(path)?;
    } else {
        inputs.spare_all_in(path)?;
        Destination::check(&path.join("page.html"))?;
    }
    Ok(())
}

/// Writes each student's page.
pub(super) fn write(graded: &GradedClass, path: &Path) -> Result<(), FileError> {
    if is_zip(path) {
        let zip = Destination::unchecked(path.to_owned());
        return zip.write(|out| returns::write_zip(graded, out));
    }
    let write_page = |(student, name): (usize, &String)| {
        let path = path.join(name);
        let page = html::student_page(graded, student);
        let page = page.map_err(|cause| FileError::io(&path, "write the file", cause))?;
        Destination::unchecked(path).update(page.as_bytes())
    };
    let names = page_names(&graded.book);
    names.par_iter().enumerate().try_for_each(write_page)
}

/// Says what the TA should know before they hand out a zip.
pub(super) fn advise(graded: &GradedClass, path: &Path) {
    if is_zip(path) {
        remark_on(path, &returns::zip_notes(&graded.book));
    }
}
