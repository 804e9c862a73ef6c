//! What there is to say about a file: a cause, and the place in the text.

use std::fmt::Display;
use std::path::Path;

use schemars::JsonSchema;
use serde::Serialize;

pub(crate) type Outcome<T> = Result<T, Diagnostic>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Severity {
    Error,
    Warning,
    Note,
}

#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
pub(crate) struct Diagnostic {
    pub severity: Severity,
    /// Names the kind of finding, for programs.
    pub code: &'static str,
    pub message: String,
    #[serde(flatten)]
    pub place: Option<Box<Place>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub help: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
pub(crate) struct Place {
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
    /// The line, cut in three around the word at fault, and shortened if it is long.
    #[serde(skip)]
    pub excerpt: [String; 3],
}

impl Diagnostic {
    fn new(severity: Severity, code: &'static str, message: String) -> Self {
        Self {
            severity,
            code,
            message,
            place: None,
            help: None,
        }
    }

    pub fn error(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, message.into())
    }

    pub fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, message.into())
    }

    pub fn note(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Note, code, message.into())
    }

    pub fn help(self, help: impl Into<Option<String>>) -> Self {
        Self {
            help: help.into(),
            ..self
        }
    }

    pub fn advice(self, help: &str) -> Self {
        self.help(help.to_owned())
    }

    /// Points at the word that starts at a byte offset of `text`.
    pub fn at(self, text: &str, offset: usize) -> Self {
        const AROUND: usize = 60;
        let (before, after) =
            text.split_at(text.floor_char_boundary(offset.min(text.trim_end().len())));
        let line = 1 + memchr::memchr_iter(b'\n', before.as_bytes()).count();
        let before = before.rsplit('\n').next().unwrap_or_default();
        let after = after.split('\n').next().unwrap_or_default();
        let ends_word = |&(at, c): &(usize, char)| {
            at >= AROUND || at > 0 && (c.is_whitespace() || ",:;]}<".contains(c))
        };
        let (word, after) = after.split_at(
            after
                .char_indices()
                .find(ends_word)
                .map_or(after.len(), |found| found.0),
        );
        let column = 1 + before.chars().count();
        let before = match before.char_indices().nth_back(AROUND) {
            Some((cut, _)) => format!("…{}", &before[cut..]),
            None => before.to_owned(),
        };
        let excerpt = [
            before,
            word.to_owned(),
            super::phrase::clipped(after, AROUND).into_owned(),
        ];
        Self {
            place: Some(Box::new(Place {
                line,
                column,
                excerpt,
            })),
            ..self
        }
    }

    pub fn in_file(self, path: &Path) -> FileError {
        FileError {
            file: path.display().to_string(),
            diagnostic: self,
        }
    }

    pub fn line(&self) -> Option<usize> {
        self.place.as_ref().map(|place| place.line)
    }
}

/// What stops a command, and in which file.
#[derive(Debug)]
pub(crate) struct FileError {
    pub file: String,
    pub diagnostic: Diagnostic,
}

/// For an error that is in no file.
impl From<Diagnostic> for FileError {
    fn from(diagnostic: Diagnostic) -> Self {
        Self {
            file: String::new(),
            diagnostic,
        }
    }
}

impl FileError {
    pub fn io(path: &Path, doing: &str, cause: impl Display) -> Self {
        Diagnostic::error("io", format!("cannot {doing}: {cause}")).in_file(path)
    }
}

/// The byte offset of `part`, if it is a slice of `text`.
pub(super) fn offset_of(part: &str, text: &str) -> Option<usize> {
    part.as_ptr()
        .addr()
        .checked_sub(text.as_ptr().addr())
        .filter(|&offset| offset <= text.len())
}
