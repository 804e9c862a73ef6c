//! Why a person must look. `docs/reference/undecided.md` has a row for each reason.

use schemars::JsonSchema;
use serde::Serialize;

use crate::text::{Code, Finding};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Reason {
    /// The problem is marked by a person.
    ByHand,
    /// The answer may be in a scan, a picture or a page that only a person can read.
    Scan,
    /// A picture was traced, and a person must confirm that it shows this machine.
    Traced,
    /// The answer may be in an archive or a folder that could not be opened.
    NotOpened,
    /// There is text for the problem, but no answer of the kind that is asked for.
    NoAnswerFound,
    /// A sign, a label or a line of the answer is not understood.
    NotUnderstood,
    /// The answer would lose points, but what stands beside it may be a part of it.
    TextBeside,
    /// Words or a command beside the answer may change it, strike it out or hide it.
    MayBeDenied,
    /// The answer loses points as it was read, and may be right in another reading.
    TwoReadings,
    /// The answer may be a fair variant of the construction.
    UnclearConstruction,
    /// Several files are given as the answer, and they disagree.
    AnswersDisagree,
    /// The answer loses points, and another file or piece for the problem may be right.
    OtherAnswer,
    /// Something may be the answer, but no name or heading says to which problem.
    Unplaced,
    /// What is given for another problem may be the answer.
    Misplaced,
    /// The file or the piece that an override chose is not there.
    StaleChoice,
    /// A search, or the reading of the hand-in, ran out of its budget.
    Budget,
    /// It is a choice, whose answer a key does not hold.
    NotInKey,
    /// nerode failed.
    Internal,
    /// Students see this at the level `verdict`, where the reason would tell what is right.
    Withheld,
}

impl Reason {
    /// As JSON has it.
    pub fn name(self) -> String {
        let value = serde_json::to_value(self).unwrap_or_default();
        value.as_str().unwrap_or_default().to_owned()
    }

    /// For an error that stops the reading, and is no fault of the student's.
    pub(super) fn of_unread(error: &Finding) -> Self {
        match error.code {
            Code::Archive | Code::Io | Code::Link | Code::SpecialFile => Self::NotOpened,
            Code::Budget | Code::Limit => Self::Budget,
            Code::NotAnAutomaton => Self::Scan,
            Code::NoAnswerFound => Self::NoAnswerFound,
            _ => Self::NotUnderstood,
        }
    }
}
