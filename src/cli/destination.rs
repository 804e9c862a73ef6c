//! Files that are written whole or not at all.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf, is_separator};

use tempfile::NamedTempFile;

use super::disk::{folder_of, is_standard_stream};
use super::output::{buffered, to_stdout};
use crate::report::page_names::caseless;
use crate::text::{Code, FileError, Finding};

/// A path that could be written when it was checked, or `-`.
pub(super) struct Destination {
    path: PathBuf,
}

impl Destination {
    /// Fails before the work is done if its result could not be written here.
    pub fn check(path: &Path) -> Result<Self, FileError> {
        let destination = Self::unchecked(path.to_owned());
        match destination.probe() {
            Ok(()) => Ok(destination),
            Err(cause) => Err(destination.failure(&cause)),
        }
    }

    /// For many files in a folder that has been checked.
    pub fn unchecked(path: PathBuf) -> Self {
        Self { path }
    }

    /// Gives the file what `write` writes, and makes its folder. If that fails, a file stays as it was.
    pub fn write(
        &self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), FileError> {
        if is_standard_stream(&self.path) {
            return to_stdout(write);
        }
        let written = if self.is_device() {
            self.append(write)
        } else {
            self.replace(write, |_| Ok(()))
        };
        written.map_err(|cause| self.failure(&cause))
    }

    /// The same, for bytes that are in memory already.
    pub fn write_bytes(&self, bytes: &[u8]) -> Result<(), FileError> {
        self.write(|out| out.write_all(bytes))
    }

    /// The same, but a file that has these bytes already is left alone. Replacing one waits for
    /// the disk, and would make it look new.
    pub fn update(&self, bytes: &[u8]) -> Result<(), FileError> {
        let has_length = |found: Metadata| found.is_file() && found.len() == bytes.len() as u64;
        if self.path.metadata().is_ok_and(has_length)
            && fs::read(&self.path).is_ok_and(|old| old == bytes)
        {
            return Ok(());
        }
        self.write_bytes(bytes)
    }

    /// For a file that cannot be made again. It is on the disk before it takes the place of the
    /// old one, which it does only if that `is_unchanged` at the last moment.
    pub fn replace_durably(
        &self,
        bytes: &[u8],
        is_unchanged: impl Fn() -> bool,
    ) -> Result<(), FileError> {
        let last_look = |draft: &File| {
            draft.sync_all()?;
            if is_unchanged() {
                Ok(())
            } else {
                Err(io::Error::other("it was changed meanwhile"))
            }
        };
        let replaced = self.replace(|out| out.write_all(bytes), last_look);
        replaced.map_err(|cause| FileError::io(&self.path, "write the file", cause))
    }

    fn probe(&self) -> io::Result<()> {
        if is_standard_stream(&self.path) {
            return Ok(());
        }
        if let Ok(found) = self.path.metadata() {
            if found.is_dir() {
                return Err(ErrorKind::IsADirectory.into());
            }
            if !found.is_file() {
                return Ok(());
            }
            if found.permissions().readonly() {
                return Err(ErrorKind::PermissionDenied.into());
            }
        }
        if self.path.to_string_lossy().ends_with(is_separator) {
            return Err(ErrorKind::IsADirectory.into());
        }
        // Its folder is made only when it is written, so that a run that stops leaves nothing.
        let target = self.target();
        let is_in_a_folder = |path: &&Path| folder_of(path).exists();
        draft_beside(target.ancestors().find(is_in_a_folder).unwrap_or(&target))?;
        Ok(())
    }

    /// No file may replace a device, a pipe, or whatever `/dev/stdout` leads to.
    fn is_device(&self) -> bool {
        self.path.starts_with("/dev/fd")
            || self.path == Path::new("/dev/stdout")
            || self.path.metadata().is_ok_and(|found| !found.is_file())
    }

    fn append(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        let device = File::options().append(true).open(&self.path)?;
        buffered(device, write)
    }

    fn replace(
        &self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
        last_look: impl FnOnce(&File) -> io::Result<()>,
    ) -> io::Result<()> {
        let target = self.target();
        fs::create_dir_all(folder_of(&target))?;
        let draft = draft_beside(&target)?;
        buffered(draft.as_file(), write)?;
        // Grades that were kept private stay so.
        if let Ok(replaced) = target.metadata() {
            draft.as_file().set_permissions(replaced.permissions())?;
        }
        last_look(draft.as_file())?;
        draft.persist(target).map_err(|failure| failure.error)?;
        Ok(())
    }

    /// A link stays a link, and what it points to is replaced.
    fn target(&self) -> PathBuf {
        self.path
            .canonicalize()
            .unwrap_or_else(|_| self.path.clone())
    }

    fn failure(&self, cause: &io::Error) -> FileError {
        FileError::io(&self.path, "write the file", cause.kind())
    }
}

/// Whether these files and folders may be written at once. Streams could mix, and of two names for
/// one file, which on Windows may differ in case, the later must win.
pub(super) fn are_apart<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> bool {
    let mut names = Vec::new();
    for path in paths {
        let output = Destination::unchecked(path.clone());
        if is_standard_stream(path) || output.is_device() && !path.is_dir() {
            return false;
        }
        // Its folder may be reached through a link, so only the name says for sure.
        let target = output.target();
        let name = caseless(&target.file_name().unwrap_or_default().to_string_lossy());
        if names.contains(&name) {
            return false;
        }
        names.push(name);
    }
    true
}

fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    builder.prefix(".nerode-").tempfile_in(folder_of(path))
}

/// For a command that fills a whole folder.
pub(super) fn refuse_if_used(folder: &Path, help: &'static str) -> Result<(), FileError> {
    if let Ok(mut entries) = folder.read_dir()
        && entries.next().is_some()
    {
        let message = "this folder is not empty, so nothing was written";
        let error = Finding::error(Code::Usage, message).help(help);
        return Err(error.in_file(folder));
    }
    Ok(())
}
