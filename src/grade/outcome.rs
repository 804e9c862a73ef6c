//! The result of one student on one problem.

use std::sync::Arc;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::assignment::{Points, Problem};
use crate::automata::{Fingerprint, Language, Word};
use crate::documents::Lines;
use crate::feedback::description::Description;
use crate::feedback::mending::MendedText;
use crate::feedback::repair_steps::RepairStep;
use crate::feedback::walk::Walk;
use crate::machine::{Machine, Placement};
use crate::text::{Code, Finding};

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

/// A counterexample.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mistake<'a> {
    pub word: &'a Word,
    /// Whether the answer accepts it.
    pub accepted: bool,
}

/// The part of a document that was graded, or that a person should look at.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[schemars(rename = "Piece")]
pub(crate) struct GradedPiece {
    /// Such as `picture`, `table` or `expression`.
    pub kind: &'static str,
    pub lines: Lines,
    /// Those lines, where a report shows them.
    #[serde(skip)]
    pub source: Vec<String>,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct Outcome {
    pub student: Arc<str>,
    pub problem: String,
    /// From the submissions root, with `/`.
    pub file: Option<String>,
    /// Where the file is a document.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub piece: Option<GradedPiece>,
    pub verdict: Verdict,
    pub score: Points,
    pub max_score: Points,
    /// Why the score is what it is, where it is not all or nothing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub score_reason: Option<String>,
    /// The score before an override.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub graded_score: Option<Points>,
    /// An override has set the score, or lets it stand. Left out where false.
    #[serde(
        rename = "decided",
        default,
        skip_serializing_if = "std::ops::Not::not"
    )]
    pub is_decided: bool,
    /// It is not among the student's `best`. Left out where false.
    #[serde(
        rename = "dropped",
        default,
        skip_serializing_if = "std::ops::Not::not"
    )]
    pub is_dropped: bool,
    /// The TA's, from an override.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub comment: Option<String>,
    /// Up to three words, the least first. A word is a list of symbols.
    // Shared, since copying a word counts references to symbols that all workers read.
    pub wrongly_accepted: Arc<[Word]>,
    pub wrongly_rejected: Arc<[Word]>,
    /// Equal exactly when the languages are.
    pub fingerprint: Option<Fingerprint>,
    /// Empty where none was searched for or found.
    pub repair: Vec<RepairStep>,
    /// A wrong expression after the fewest small edits that make it right.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Option<String>")]
    pub mended: Option<Box<MendedText>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<Box<Description>>,
    #[serde(rename = "diagnostics")]
    pub findings: Vec<Finding>,
    /// Through the student's machine, for the least word of each list.
    #[serde(skip)]
    pub walks: Vec<Walk>,
    #[serde(skip)]
    pub machine: Option<Arc<Machine>>,
    /// The lines of a file whose answer is no machine, where a report shows them.
    #[serde(skip)]
    pub typed: Vec<String>,
    #[serde(skip)]
    pub placement: Option<Placement>,
    /// An override has made its language another reading of the question.
    #[serde(skip)]
    pub is_other_reading: bool,
    /// The score's reason before an override.
    #[serde(skip)]
    pub(super) graded_reason: Option<String>,
    /// Those of the findings that come from reading the answer, whatever the reference is.
    /// `None` unless there is just one answer, and it has been read.
    #[serde(skip)]
    pub(super) remarks_on_text: Option<Vec<Finding>>,
    /// Of a wrong answer, until it has been held against the other problems, or if it is kept.
    #[serde(skip)]
    pub wrong_language: Option<Arc<Language>>,
    /// Whether the score's reason tells how far the answer is from the solution.
    #[serde(skip)]
    pub(super) is_measured: bool,
}

impl Outcome {
    /// With no file and no points.
    pub(super) fn new(student: &Arc<str>, problem: &Problem, verdict: Verdict) -> Self {
        Self {
            student: student.clone(),
            problem: problem.id.clone(),
            file: None,
            piece: None,
            verdict,
            score: Points::ZERO,
            max_score: problem.settings.points,
            score_reason: None,
            graded_score: None,
            is_decided: false,
            is_dropped: false,
            is_other_reading: false,
            graded_reason: None,
            comment: None,
            wrongly_accepted: Arc::default(),
            wrongly_rejected: Arc::default(),
            fingerprint: None,
            repair: Vec::new(),
            mended: None,
            description: None,
            findings: Vec::new(),
            walks: Vec::new(),
            machine: None,
            typed: Vec::new(),
            placement: None,
            remarks_on_text: None,
            wrong_language: None,
            is_measured: false,
        }
    }

    /// With one more finding.
    pub(super) fn with(mut self, finding: Finding) -> Self {
        self.findings.push(finding);
        self
    }

    /// Takes back the verdict, with all that follows from it, so that a person decides.
    pub(super) fn leave_open(&mut self, why: Finding) {
        if self.verdict == Verdict::Invalid {
            // Why a piece cannot be read still holds.
            self.findings.truncate(1);
        } else {
            self.findings.clear();
        }
        self.findings.insert(0, why);
        self.verdict = Verdict::Undecided;
        (self.score, self.score_reason) = (Points::ZERO, None);
        self.is_measured = false;
        self.wrongly_accepted = Arc::default();
        self.wrongly_rejected = Arc::default();
        self.repair.clear();
        (self.mended, self.description) = (None, None);
        self.walks.clear();
        self.wrong_language = None;
    }

    /// Gives it the staff's score.
    pub fn set_score(&mut self, points: Points) {
        if self.graded_score.is_none() {
            self.graded_score = Some(self.score);
            self.graded_reason = self.score_reason.take();
        }
        self.score = points;
        self.score_reason = Some("The course staff set this score.".into());
        self.is_decided = true;
    }

    /// Gives it back the score that it was graded with.
    pub fn restore_score(&mut self) {
        if let Some(graded) = self.graded_score.take() {
            (self.score, self.score_reason) = (graded, self.graded_reason.take());
        }
        self.is_decided = false;
    }

    /// The first of its findings of this kind.
    pub fn finding(&self, code: Code) -> Option<&Finding> {
        self.findings.iter().find(|finding| finding.code == code)
    }

    /// Whether a test of it passes: by its points if the staff have decided, else by its verdict.
    pub fn passes(&self) -> bool {
        if self.is_decided {
            self.score == self.max_score
        } else {
            self.verdict == Verdict::Correct
        }
    }

    /// Whether something was handed in, and nerode has found fault with it.
    pub fn has_faulty_answer(&self) -> bool {
        self.loses_points() && self.verdict != Verdict::Missing
    }

    /// Whether it is settled, and not as correct.
    pub(super) fn loses_points(&self) -> bool {
        !matches!(self.verdict, Verdict::Correct | Verdict::Undecided)
    }

    /// Whether no file was named for the problem, though one may be meant for it.
    pub fn has_no_named_file(&self) -> bool {
        let is_unmatched = |why: &Finding| why.code == Code::UnmatchedFiles;
        self.verdict == Verdict::Missing
            || self.fingerprint.is_none() && self.findings.first().is_some_and(is_unmatched)
    }

    /// Whether nothing was compared with the reference, because nothing could be read.
    pub fn is_unread(&self) -> bool {
        let stops_reading = |why: &Finding| {
            use Code::{Archive, Io, Limit, NotAnAutomaton, UnmatchedFiles};
            matches!(
                why.code,
                Archive | Io | Limit | NotAnAutomaton | UnmatchedFiles
            )
        };
        match self.verdict {
            Verdict::Invalid | Verdict::Missing => true,
            Verdict::Undecided => {
                self.fingerprint.is_none() && self.findings.first().is_some_and(stops_reading)
            }
            _ => false,
        }
    }

    /// Its file, and the lines there if that is a document: `homework.tex, lines 3–9`.
    pub fn whereabouts(&self) -> Option<String> {
        let file = self.file.as_ref()?;
        Some(match &self.piece {
            Some(piece) => format!("{file}, {}", piece.lines),
            None => file.clone(),
        })
    }

    /// The least counterexample of each direction, the lesser first.
    pub fn mistakes(&self) -> Vec<Mistake<'_>> {
        let mut mistakes = Vec::new();
        for (words, accepted) in [
            (&self.wrongly_accepted, true),
            (&self.wrongly_rejected, false),
        ] {
            if let Some(word) = words.first() {
                mistakes.push(Mistake { word, accepted });
            }
        }
        mistakes.sort_by_key(|mistake| (mistake.word.len(), mistake.word));
        mistakes
    }

    /// The score is not final until a person has looked.
    pub fn is_open(&self) -> bool {
        self.verdict == Verdict::Undecided && !self.is_decided
    }
}
