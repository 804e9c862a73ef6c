//! What an entry says is graded.

use super::names_file;

/// The staff's word on which file or piece answers a problem. It settles every doubt of choice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Pointer {
    pub problem: usize,
    /// As the reports name it, or as the student did. It is empty if only an `answer` is given.
    pub file: String,
    /// Any line of a piece in that file.
    pub line: Option<usize>,
    /// What that shows, as the staff have typed it.
    pub answer: Option<String>,
}

impl Pointer {
    /// Whether it points to the file with this path.
    pub fn names(&self, path: &str) -> bool {
        names_file(&self.file, path)
    }
}
