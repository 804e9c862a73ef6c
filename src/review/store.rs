//! What the marking page needs of the disk.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::assignment::Assignment;
use crate::class::Course;
use crate::text::FileError;

/// The date and size of each of some files, where it is there.
pub(crate) type Stamp = Vec<Option<(SystemTime, u64)>>;

pub(crate) trait Store {
    /// Reads the references, the submissions and the export as they are now.
    fn course(&self) -> Result<Course, FileError>;

    /// It changes when one of the staff's files does, other than the overrides.
    fn stamp(&self, assignment: &Assignment) -> Stamp;

    /// The file that this marker's decisions go into.
    fn overrides_path(&self) -> &Path;

    /// The other files that count.
    fn other_overrides(&self, assignment: &Assignment) -> Result<Vec<PathBuf>, FileError>;

    /// Empty while there is no such file.
    fn overrides(&self, path: &Path) -> Result<Vec<u8>, FileError>;

    /// In one step that outlasts a crash. It refuses unless the file still holds `old`.
    fn replace_overrides(&self, old: &[u8], new: &[u8]) -> Result<(), FileError>;

    /// The name of the export's filled copy, and whether that leaves the other grades out.
    fn copy_of_export(&self) -> Option<(String, bool)>;
}
