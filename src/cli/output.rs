//! Standard output and error, and files that are written whole or not at all.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use tempfile::NamedTempFile;

use crate::formats::{FileError, folder_of};
use crate::report::terminal::Screen;

fn buffered(
    out: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    write(&mut out)?;
    out.flush()
}

/// A reader that has seen enough, such as `head`, is no error.
pub(super) fn to_stdout(
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), FileError> {
    match buffered(io::stdout().lock(), write) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => Err(FileError::io(
            Path::new(""),
            "write to standard output",
            cause,
        )),
        _ => Ok(()),
    }
}

pub(super) fn on_screen(show: impl FnOnce(&mut Screen) -> io::Result<()>) -> Result<(), FileError> {
    let colour = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
    // Old Windows consoles need the colours translated.
    to_stdout(|out| {
        if colour {
            buffered(AutoStream::auto(io::stdout()), |out| {
                show(&mut Screen::new(out, true))
            })
        } else {
            show(&mut Screen::new(out, false))
        }
    })
}

/// If standard error cannot be written either, there is nobody left to tell.
fn on_stderr(show: impl FnOnce(&mut Screen) -> io::Result<()>) {
    let colour = AutoStream::choice(&io::stderr()) != ColorChoice::Never;
    let _ = buffered(AutoStream::auto(io::stderr()), |out| {
        show(&mut Screen::new(out, colour))
    });
}

pub(super) fn complain(error: &FileError) {
    on_stderr(|screen| screen.diagnostic("", &error.diagnostic, &error.file));
}

pub(super) fn remark(text: &str) {
    on_stderr(|screen| text.split('\n').try_for_each(|line| screen.line(line)));
}

pub(super) fn is_stdout(path: &Path) -> bool {
    path == Path::new("-")
}

/// Whether both exist and are one file, under whatever names.
pub(super) fn is_same_file(a: &Path, b: &Path) -> bool {
    a.canonicalize()
        .is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}

/// A path that could be written when it was checked, or `-`.
pub(super) struct Destination(PathBuf);

impl Destination {
    pub fn check(path: &Path) -> Result<Self, FileError> {
        let destination = Self(path.to_owned());
        let probe = match path.metadata() {
            _ if is_stdout(path) => Ok(()),
            Ok(found) if found.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
            Ok(found) if !found.is_file() => Ok(()),
            Ok(found) if found.permissions().readonly() => {
                Err(io::ErrorKind::PermissionDenied.into())
            }
            _ if path.to_string_lossy().ends_with('/') => Err(io::ErrorKind::IsADirectory.into()),
            _ => draft_beside(&destination.target()).map(drop),
        };
        probe.map_err(|cause| destination.failure(&cause))?;
        Ok(destination)
    }

    /// For many files in a folder that has been checked.
    pub fn unchecked(path: PathBuf) -> Self {
        Self(path)
    }

    /// A link stays a link, and what it points to is replaced.
    fn target(&self) -> PathBuf {
        self.0.canonicalize().unwrap_or_else(|_| self.0.clone())
    }

    fn failure(&self, cause: &io::Error) -> FileError {
        let cause = if cause.kind() == io::ErrorKind::NotFound {
            "its folder does not exist".to_owned()
        } else {
            cause.kind().to_string()
        };
        FileError::io(&self.0, "write the file", cause)
    }

    pub fn write(
        &self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), FileError> {
        if is_stdout(&self.0) {
            return to_stdout(write);
        }
        // A device or pipe must not be replaced by a file, and nor must what `/dev/stdout` leads to.
        let written = if self.0.starts_with("/dev/fd")
            || self.0 == Path::new("/dev/stdout")
            || self.0.metadata().is_ok_and(|found| !found.is_file())
        {
            std::fs::File::options()
                .append(true)
                .open(&self.0)
                .and_then(|device| buffered(device, write))
        } else {
            let target = self.target();
            draft_beside(&target).and_then(|draft| {
                buffered(draft.as_file(), write)?;
                // Grades that were kept private stay so.
                target.metadata().map_or(Ok(()), |old| {
                    draft.as_file().set_permissions(old.permissions())
                })?;
                draft
                    .persist(target)
                    .map(drop)
                    .map_err(|failure| failure.error)
            })
        };
        written.map_err(|cause| self.failure(&cause))
    }
}

fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    builder.prefix(".nerode-").tempfile_in(folder_of(path))
}

pub(super) fn make_folder(path: &Path) -> Result<(), FileError> {
    std::fs::create_dir_all(path).map_err(|cause| FileError::io(path, "make the folder", cause))
}
