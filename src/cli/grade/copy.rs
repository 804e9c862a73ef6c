//! The filled copy of the export, which must not replace a mark that was typed into the last one.

use std::io::{self, Write};
use std::path::Path;

use crate::class::GradedClass;
use crate::cli::class::{ExportFlags, backup_of};
use crate::cli::destination::Destination;
use crate::report::returns;
use crate::text::{Message, message};

/// Writes what will replace the file at `path`, and returns what the TA should know.
pub(super) fn write(
    graded: &GradedClass,
    flags: &ExportFlags,
    path: &Path,
    out: &mut dyn Write,
) -> io::Result<Vec<Message>> {
    let GradedClass { course, book, .. } = graded;
    let Some(export) = &course.export else {
        return Ok(Vec::new());
    };
    let mut filled = returns::filled(
        export,
        book,
        &course.assignment,
        flags.gradebook_only_column,
    );
    let earlier = if path.is_file() {
        std::fs::read(path)?
    } else {
        Vec::new()
    };
    let lost = export.overwritten(earlier.clone(), &filled.sheet);
    if !lost.is_empty() {
        let backup = backup_of(path);
        let kept = Destination::unchecked(backup.clone()).write_bytes(&earlier);
        kept.map_err(|_| io::Error::from(io::ErrorKind::PermissionDenied))?;
        filled.notes.push(message!(
            "the last copy differs, and is kept as {}: {}; \
             a mark of your own lasts if you give it in `nerode review`",
            backup.display(),
            lost.join("; ")
        ));
    }
    filled.sheet.write(out)?;
    Ok(filled.notes)
}
