//! How a command ends.

use std::process::ExitCode;

use crate::text::{Code, FileError, Finding, Message};

/// Whether everything was correct, or equivalent.
pub(super) type Finished = Result<bool, FileError>;

/// What the shell is told.
#[derive(Clone, Copy)]
pub(super) enum Status {
    AllWell = 0,
    SomethingWrong = 1,
    CouldNotRun = 2,
    OutOfBudget = 3,
}

impl Status {
    /// For a command that this error has stopped.
    pub fn of_error(error: &FileError) -> Self {
        match error.finding.code {
            Code::Budget => Self::OutOfBudget,
            _ => Self::CouldNotRun,
        }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// The error for a command that was asked for something that it cannot do.
pub(super) fn usage(message: impl Into<Message>) -> FileError {
    Finding::error(Code::Usage, message).into()
}
