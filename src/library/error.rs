//! Why a call of the library failed.

use std::fmt;

use crate::automata::Spent;
use crate::report::story;
use crate::text::escape::visible;
use crate::text::{Code, FileError, Finding, Limits};

/// A text or a file could not be read or written, or a search grew too large.
///
/// It is displayed as one line, with the cause and its place.
///
/// ```
/// let error = nerode::Language::parse("(a|b").unwrap_err();
/// assert_eq!(error.to_string(), "this parenthesis is not closed (line 1)");
/// ```
#[derive(Debug)]
pub struct Error(FileError);

impl Error {
    pub(super) fn new(error: impl Into<FileError>) -> Self {
        let mut error = error.into();
        // Advice about flags and commands is of no use to a caller.
        let is_for_the_terminal = |help: &str| help.contains("`--") || help.contains("`nerode ");
        error
            .finding
            .help
            .take_if(|help| is_for_the_terminal(help.as_str()));
        Self(error)
    }

    pub(super) fn spent(spent: Spent) -> Self {
        Self::new(Limits::OWN_FILES.spent(spent))
    }

    /// The line at fault, counted from 1, if the fault has one.
    ///
    /// ```
    /// let error = nerode::Language::parse("start: p\naccept: [p\ntransitions: {}").unwrap_err();
    /// assert_eq!(error.line(), Some(3));
    /// ```
    pub fn line(&self) -> Option<usize> {
        self.0.finding.line()
    }

    /// Whether a search ran out of steps or memory, so that the answer is not known.
    ///
    /// ```
    /// let error = nerode::Language::parse("(a|b").unwrap_err();
    /// assert!(!error.is_out_of_budget());
    /// ```
    pub fn is_out_of_budget(&self) -> bool {
        self.0.finding.code == Code::Budget
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if !self.0.file.is_empty() {
            write!(formatter, "{}: ", visible(&self.0.file))?;
        }
        formatter.write_str(&one_line(&self.0.finding))
    }
}

impl std::error::Error for Error {}

/// Its cause, place and help, safe to print.
pub(super) fn one_line(finding: &Finding) -> String {
    visible(story::in_full(finding).as_str()).to_string()
}
