//! Files that have been found but not read. Nothing is followed or opened blindly.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use super::archive::Archive;
use super::reading::{bounded, unreadable};
use crate::grade::{Content, File, Storage};
use crate::text::Finding;

/// Where a file's bytes are.
#[derive(Clone)]
pub(super) enum Location {
    Disk(PathBuf),
    /// An entry of the platform's archive, which all workers share.
    Download {
        archive: Arc<Mutex<Box<dyn Archive>>>,
        index: usize,
    },
    Refused(Box<Finding>),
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
            _ => Content::Stored(Box::new(self.clone())),
        }
    }
}

impl Storage for Location {
    fn bytes(&self, most: u64) -> Result<Vec<u8>, Finding> {
        match self {
            Self::Disk(path) => {
                let file = std::fs::File::open(path).map_err(unreadable)?;
                bounded(file, most)
            }
            Self::Download { archive, index } => {
                let mut archive = archive.lock().unwrap_or_else(PoisonError::into_inner);
                archive.bytes(*index, most)
            }
            Self::Refused(why) => Err(Finding::clone(why)),
            Self::Folder => Err(unreadable("it is a folder")),
        }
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
    /// Whether it is a folder itself, rather than a file in one.
    pub fn is_folder(&self) -> bool {
        matches!(self.location, Location::Folder)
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
