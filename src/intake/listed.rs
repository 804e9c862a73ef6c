//! Files that have been found but not read. Nothing is followed or opened blindly.

use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use super::archive::{Archive, Input, spool};
use super::reading::{bounded, link, not_opened, unreadable};
use crate::grade::{Content, File, Storage};
use crate::text::{Finding, Message};

/// Where a file's bytes are.
#[derive(Clone)]
pub(super) enum Location {
    Disk(PathBuf),
    /// An entry of the platform's archive, which all workers share.
    Download {
        archive: Arc<Mutex<Box<dyn Archive>>>,
        number: usize,
    },
    /// A part of a file that the platform wrote, or a file from a caller with no disk.
    Memory(Arc<[u8]>),
    Refused(Box<Finding>),
    /// It cannot be an answer, for this reason.
    Skipped(Message),
    /// It is no file, but shows that its student exists.
    Folder,
}

impl Location {
    /// That of a file which is never read.
    pub fn refused(why: Finding) -> Self {
        Self::Refused(Box::new(why))
    }

    /// The same as `grade` takes it, still unread.
    pub fn content(&self) -> Content {
        match self {
            Self::Refused(why) => Content::Refused(Finding::clone(why)),
            Self::Skipped(why) => Content::Skipped(why.clone()),
            _ => Content::Stored(Box::new(self.clone())),
        }
    }

    /// What `read` makes of the file's bytes.
    pub fn read<T>(&self, read: impl FnOnce(&mut dyn Read) -> io::Result<T>) -> io::Result<T> {
        match self {
            Self::Disk(path) => read(&mut std::fs::File::open(path)?),
            Self::Download { archive, number } => {
                let mut archive = archive.lock().unwrap_or_else(PoisonError::into_inner);
                read(&mut archive.reader(*number)?)
            }
            Self::Memory(bytes) => read(&mut &bytes[..]),
            _ => Err(io::Error::other("it is no plain file")),
        }
    }

    /// The file, to be opened as an archive. A copy of it is taken from the allowance.
    pub fn input(&self, allowance: &mut u64) -> io::Result<Box<dyn Input>> {
        match self {
            Self::Disk(path) => Ok(Box::new(BufReader::new(std::fs::File::open(path)?))),
            Self::Memory(bytes) => Ok(Box::new(io::Cursor::new(bytes.clone()))),
            _ => self.read(|bytes| spool(bytes, allowance)?.whole()),
        }
    }
}

impl Storage for Location {
    fn bytes(&self, most: u64) -> Result<Vec<u8>, Finding> {
        let read = self.read(|bytes| bounded(bytes, most));
        read.map_err(|cause| match self {
            Self::Refused(why) => Finding::clone(why),
            Self::Download { .. } => not_opened(cause),
            _ => unreadable(cause),
        })
    }
}

/// A file or folder among the submissions, whoever's it is.
#[derive(Clone)]
pub(super) struct Listed {
    /// From the submissions root, with `/`.
    pub path: String,
    pub location: Location,
}

impl Listed {
    /// The rest of its path, if it lies in `folder`, which is empty or ends in a slash.
    pub fn path_in(&self, folder: &str) -> Option<&str> {
        // The C library can be very slow to compare an empty string, whose address is not mapped.
        if folder.is_empty() {
            return Some(&self.path);
        }
        self.path.strip_prefix(folder)
    }

    /// Whether it is a folder itself, rather than a file in one.
    pub fn is_folder(&self) -> bool {
        matches!(self.location, Location::Folder)
    }

    /// Whether it is a file that may be read.
    pub fn is_file(&self) -> bool {
        matches!(self.location, Location::Disk(_) | Location::Download { .. })
    }

    /// Whether it is a link, a device, or something that could not be listed.
    pub fn is_refused(&self) -> bool {
        matches!(self.location, Location::Refused(_))
    }
}

/// A file whose student is known. The fields mean what those of [`File`] do.
pub(super) struct OwnFile {
    pub listed: Listed,
    pub own_name: String,
    pub attempt: u64,
    pub problem: Option<usize>,
}

impl OwnFile {
    /// A link may have taken its place since it was listed, or that of a folder on the way to it.
    pub fn as_it_is_now(&self) -> Self {
        let mut listed = self.listed.clone();
        let depth = listed.path.split('/').count();
        if let Location::Disk(path) = &listed.location
            && path.ancestors().take(depth).any(Path::is_symlink)
        {
            listed.location = Location::refused(link());
        }
        Self {
            listed,
            own_name: self.own_name.clone(),
            ..*self
        }
    }

    /// The file as `grade` takes it.
    pub fn with_content(&self, content: Content) -> File {
        File {
            path: self.listed.path.clone(),
            own_name: self.own_name.clone(),
            attempt: self.attempt,
            problem: self.problem,
            content,
        }
    }
}
