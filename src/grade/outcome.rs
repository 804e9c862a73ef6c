//! The result of one student on one problem, and the part of it that the student may see.

use std::sync::Arc;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::copies::Placement;
use super::repair::RepairStep;
use super::walk::Walk;
use crate::assignment::{Feedback, Points, Problem};
use crate::automata::{Fingerprint, Word};
use crate::formats::{Diagnostic, Machine};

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
    pub const ALL: [Self; 6] = [
        Self::Correct,
        Self::Wrong,
        Self::BreaksRules,
        Self::Missing,
        Self::Invalid,
        Self::Undecided,
    ];

    pub fn name(self) -> &'static str {
        [
            "correct",
            "wrong",
            "breaks-rules",
            "missing",
            "invalid",
            "undecided",
        ][self as usize]
    }
}

/// A diagnostic, and who may see it.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(transparent)]
pub(crate) struct Finding {
    pub diagnostic: Diagnostic,
    #[serde(skip)]
    shown_from: Feedback,
    /// What students see in its place at a lower level.
    #[serde(skip)]
    vaguer: Option<Box<Finding>>,
    /// It holds for every answer with this language.
    #[serde(skip)]
    pub of_language: bool,
}

impl From<Diagnostic> for Finding {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::from_level(Feedback::Verdict, diagnostic)
    }
}

impl Finding {
    pub(super) fn from_level(shown_from: Feedback, diagnostic: Diagnostic) -> Self {
        Self {
            diagnostic,
            shown_from,
            vaguer: None,
            of_language: false,
        }
    }

    pub(super) fn hint(code: &'static str, message: impl Into<String>) -> Self {
        Self::from_level(Feedback::Hint, Diagnostic::note(code, message))
    }

    /// From `level` on, `diagnostic` takes this one's place.
    pub(super) fn sharpened(self, level: Feedback, diagnostic: Diagnostic) -> Self {
        Self {
            vaguer: Some(Box::new(self)),
            ..Self::from_level(level, diagnostic)
        }
    }

    pub fn is_hint(&self) -> bool {
        self.shown_from == Feedback::Hint && self.vaguer.is_none()
    }

    fn at_level(&self, level: Feedback) -> Option<Self> {
        std::iter::successors(Some(self), |finding| finding.vaguer.as_deref())
            .find(|finding| finding.shown_from <= level)
            .cloned()
    }
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct Outcome {
    pub student: Arc<str>,
    pub problem: String,
    /// From the submissions root, with `/`.
    pub file: Option<String>,
    pub verdict: Verdict,
    pub score: Points,
    pub max_score: Points,
    /// Why the score is what it is, where it is not all or nothing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub score_reason: Option<String>,
    /// The score before an override.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub graded_score: Option<Points>,
    /// The TA's, from an override.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub comment: Option<String>,
    /// Up to three words, the least first. A word is a list of symbols.
    pub wrongly_accepted: Vec<Word>,
    pub wrongly_rejected: Vec<Word>,
    /// Equal exactly when the languages are.
    pub fingerprint: Option<Fingerprint>,
    /// Empty where none was searched for or found.
    pub repair: Vec<RepairStep>,
    pub diagnostics: Vec<Finding>,
    /// Through the student's machine, for the least word of each list.
    #[serde(skip)]
    pub walks: Vec<Walk>,
    #[serde(skip)]
    pub machine: Option<Arc<Machine>>,
    #[serde(skip)]
    pub(super) placement: Option<Placement>,
}

impl Outcome {
    /// With no file and no points.
    pub(super) fn new(student: &Arc<str>, problem: &Problem, verdict: Verdict) -> Self {
        Self {
            student: student.clone(),
            problem: problem.id.clone(),
            file: None,
            verdict,
            score: Points::ZERO,
            max_score: problem.settings.points,
            score_reason: None,
            graded_score: None,
            comment: None,
            wrongly_accepted: Vec::new(),
            wrongly_rejected: Vec::new(),
            fingerprint: None,
            repair: Vec::new(),
            diagnostics: Vec::new(),
            walks: Vec::new(),
            machine: None,
            placement: None,
        }
    }

    pub(super) fn with(mut self, finding: impl Into<Finding>) -> Self {
        self.diagnostics.push(finding.into());
        self
    }

    /// The least counterexample of each direction, shortest first, with whether it is accepted.
    pub fn mistakes(&self) -> Vec<(&Word, bool)> {
        let least = [
            (self.wrongly_accepted.first(), true),
            (self.wrongly_rejected.first(), false),
        ];
        let mut mistakes: Vec<_> = least
            .into_iter()
            .filter_map(|(word, accepted)| Some((word?, accepted)))
            .collect();
        mistakes.sort_by_key(|mistake| (mistake.0.len(), mistake.0));
        mistakes
    }

    /// The score is not final until a person has looked.
    pub fn is_open(&self) -> bool {
        self.verdict == Verdict::Undecided && self.graded_score.is_none()
    }

    /// Everything made for students goes through here.
    pub fn for_student(&self, level: Feedback) -> Self {
        let diagnostics = self
            .diagnostics
            .iter()
            .filter_map(|finding| finding.at_level(level))
            .collect();
        let mut shown = Self {
            diagnostics,
            ..self.clone()
        };
        shown
            .diagnostics
            .dedup_by(|a, b| a.diagnostic == b.diagnostic);
        if level < Feedback::Counterexample {
            (shown.wrongly_accepted, shown.wrongly_rejected, shown.walks) = Default::default();
        }
        if level < Feedback::Repair {
            shown.repair.clear();
        }
        shown
    }
}
