//! `nerode publish sheet`

use std::path::Path;

use crate::assignment::Assignment;
use crate::cli::destination::Destination;
use crate::cli::output::remark;
use crate::cli::status::usage;
use crate::report::sheet::{Sheet, write_html, write_latex};
use crate::text::FileError;
use crate::text::file_name::has_extension;

/// The output's extension chooses its format.
pub(super) fn write(
    assignment: &Assignment,
    has_solutions: bool,
    output: &Path,
) -> Result<(), FileError> {
    let name = output.to_string_lossy();
    let write = if has_extension(&name, &["tex"]) {
        write_latex
    } else if has_extension(&name, &["html", "htm"]) {
        write_html
    } else {
        return Err(usage("a sheet is written to a `.html` or a `.tex` file"));
    };
    if has_solutions && assignment.is_from_key() {
        return Err(usage("the solutions need the references, not a key"));
    }
    let (sheet, lacking) = Sheet::of(assignment, has_solutions);
    Destination::check(output)?.write(|out| write(&sheet, out))?;
    if !lacking.is_empty() {
        let key = if has_solutions { "solution" } else { "prompt" };
        remark(&format!(
            "warning: the sheet has no {key} for {}; write one under `{key}`",
            lacking.join(", ")
        ));
    }
    Ok(())
}
