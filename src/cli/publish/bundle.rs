//! The files that a platform runs, as a zip or as a folder.

use std::io::{self, Cursor, Write};
use std::path::Path;

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::cli::destination::Destination;
use crate::cli::status::usage;
use crate::text::{FileError, message};

const PROGRAM_MODE: u32 = 0o755;
const DATA_MODE: u32 = 0o644;

/// One file of a bundle.
pub(super) struct Member {
    /// Within the bundle, with `/`.
    pub path: String,
    pub bytes: Vec<u8>,
    pub is_program: bool,
}

/// Writes the members as one zip.
pub(super) fn write_zip(members: &[Member], path: &Path) -> Result<(), FileError> {
    Destination::check(path)?.write(|out| out.write_all(&zipped(members)?))
}

fn zipped(members: &[Member]) -> io::Result<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for member in members {
        let mode = if member.is_program {
            PROGRAM_MODE
        } else {
            DATA_MODE
        };
        let options = SimpleFileOptions::default().unix_permissions(mode);
        zip.start_file(&member.path, options)?;
        zip.write_all(&member.bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}

/// Writes each member as a file under `folder`.
pub(super) fn write_folder(members: &[Member], folder: &Path) -> Result<(), FileError> {
    refuse_stale_references(members, folder)?;
    for member in members {
        let path = folder.join(&member.path);
        Destination::check(&path)?.write_bytes(&member.bytes)?;
        #[cfg(unix)]
        if member.is_program {
            make_executable(&path)?;
        }
    }
    Ok(())
}

/// A reference that is left from an earlier version would be graded as a problem.
fn refuse_stale_references(members: &[Member], folder: &Path) -> Result<(), FileError> {
    let Ok(entries) = folder.join("reference").read_dir() else {
        return Ok(());
    };
    for entry in entries.flatten() {
        let path = entry.path();
        let is_this = |member: &Member| folder.join(&member.path).starts_with(&path);
        if !members.iter().any(is_this) {
            return Err(usage(message!(
                "{} is not part of this assignment; remove it, \
                 or publish to another folder",
                path.display()
            )));
        }
    }
    Ok(())
}

#[cfg(unix)]
fn make_executable(path: &Path) -> Result<(), FileError> {
    use std::os::unix::fs::PermissionsExt;

    std::fs::set_permissions(path, PermissionsExt::from_mode(PROGRAM_MODE))
        .map_err(|cause| FileError::io(path, "make the file executable", cause))
}
