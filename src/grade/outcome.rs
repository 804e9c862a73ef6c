//! The result of one student on one problem.

use std::sync::Arc;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{GradedPiece, Reason};
use crate::assignment::Points;
use crate::automata::{Fingerprint, Language};
use crate::documents::Shot;
use crate::feedback::{Explanation, Mark};
use crate::machine::{Machine, Placement};
use crate::text::{Code, Feedback, Finding};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Verdict {
    /// The right language, with the rules kept.
    Correct,
    /// Another language.
    Wrong,
    /// The right language, but not what was asked for.
    BreaksRules,
    Missing,
    /// No finite automaton, or past a limit.
    Invalid,
    /// A person must look.
    Undecided,
}

impl Verdict {
    /// As every report spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Wrong => "wrong",
            Self::BreaksRules => "breaks-rules",
            Self::Missing => "missing",
            Self::Invalid => "invalid",
            Self::Undecided => "undecided",
        }
    }
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct Outcome {
    pub student: Arc<str>,
    pub problem: String,
    #[serde(flatten)]
    pub answer: GradedAnswer,
    pub verdict: Verdict,
    /// Why a person must look. Every undecided result has one, and no other result.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<Reason>,
    /// Where a picture was traced, and waits for a person. The explanation is that of the tracing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub if_confirmed: Option<IfConfirmed>,
    #[serde(flatten)]
    pub mark: Mark,
    #[serde(flatten)]
    pub explanation: Explanation,
    #[serde(rename = "diagnostics")]
    pub findings: Vec<Finding>,
}

/// What a tracing would earn.
#[derive(Clone, Copy, Debug, Serialize, JsonSchema)]
pub(crate) struct IfConfirmed {
    pub verdict: Verdict,
    pub score: Points,
}

// What was graded, or what a person should look at. Nothing in it tells whether it is right.
#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
pub(crate) struct GradedAnswer {
    /// From the submissions root, with `/`.
    pub file: Option<String>,
    /// Where the file is a document.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub piece: Option<GradedPiece>,
    /// The machine was traced in a picture. Left out where false.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub traced: bool,
    /// What was graded is the `answer` that the staff typed or confirmed. Left out where false.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub transcribed: bool,
    /// The tracing over its picture, where a report shows it.
    #[serde(skip)]
    pub overlay: Option<Shot>,
    /// Equal exactly when the languages are.
    pub fingerprint: Option<Fingerprint>,
    #[serde(skip)]
    pub machine: Option<Arc<Machine>>,
    /// The lines of a file whose answer is no machine, where a report shows them.
    #[serde(skip)]
    pub typed: Vec<String>,
    /// Whether nothing is named or headed for the problem, so that this only may hold its answer.
    #[serde(skip)]
    pub is_unplaced: bool,
    /// The other files for a problem that has points to be given by hand.
    #[serde(skip)]
    pub further_files: Vec<String>,
    #[serde(skip)]
    pub placement: Option<Placement>,
    /// Of a wrong answer, if the grader keeps languages.
    #[serde(skip)]
    pub wrong_language: Option<Arc<Language>>,
    /// What reading the answer found. `None` unless just one answer was given.
    #[serde(skip)]
    pub(super) warnings: Option<Vec<Finding>>,
}

impl Outcome {
    /// The first of its findings of this kind.
    pub fn finding(&self, code: Code) -> Option<&Finding> {
        self.findings.iter().find(|finding| finding.code == code)
    }

    /// Whether a test of it passes: by its points if the staff have decided, else by its verdict.
    pub fn passes(&self) -> bool {
        if self.mark.is_decided {
            self.mark.checked_score() >= self.mark.most_checked()
        } else {
            self.verdict == Verdict::Correct
        }
    }

    /// Whether something was handed in, and nerode has found fault with it.
    pub fn has_faulty_answer(&self) -> bool {
        matches!(
            self.verdict,
            Verdict::Wrong | Verdict::BreaksRules | Verdict::Invalid
        )
    }

    /// Whether no file was named for the problem, though one may be meant for it.
    pub fn has_no_named_file(&self) -> bool {
        let is_misnamed = self.reason == Some(Reason::Unplaced) && self.answer.piece.is_none();
        let is_unheaded = self.reason == Some(Reason::ByHand) && self.answer.is_unplaced;
        self.verdict == Verdict::Missing || is_unheaded || is_misnamed && !self.is_reason_secret()
    }

    /// Whether it is undecided because some reading, piece or file is right, or is not.
    pub(super) fn is_reason_secret(&self) -> bool {
        let is_secret = |why: &Finding| why.at_level(Feedback::Verdict).is_none();
        self.verdict == Verdict::Undecided && self.findings.first().is_some_and(is_secret)
    }

    /// Whether nothing was compared with the reference, because nothing could be read.
    pub fn is_unread(&self) -> bool {
        let is_closed = matches!(self.reason, Some(Reason::Scan | Reason::NotOpened));
        let has_no_text = self.answer.fingerprint.is_none() && self.answer.piece.is_none();
        self.verdict == Verdict::Invalid || self.has_no_named_file() || is_closed && has_no_text
    }

    /// Its file, and the lines there if that is a document: `homework.tex, lines 3–9`.
    pub fn whereabouts(&self) -> Option<String> {
        let file = self.answer.file.as_ref()?;
        Some(match &self.answer.piece {
            Some(piece) => format!("{file}, {}", piece.lines),
            None => file.clone(),
        })
    }

    /// Whether its score is not final until a person has looked.
    pub fn awaits_a_person(&self) -> bool {
        self.is_open() || self.mark.is_outdated || self.mark.awaits_hand_mark()
    }

    /// Whether nerode is not meant to check it, so that no test passes or fails by it.
    pub fn is_unchecked(&self) -> bool {
        self.mark.is_all_by_hand() || self.reason == Some(Reason::NotInKey)
    }

    /// Whether it has no score yet.
    pub fn is_open(&self) -> bool {
        self.verdict == Verdict::Undecided && !self.mark.is_decided
    }
}
