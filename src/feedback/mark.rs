//! What an answer earns, and what the staff have made of that.

use std::ops::Not;

use schemars::JsonSchema;
use serde::Serialize;

use crate::assignment::{Credit, Points, Problem};

#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
pub(crate) struct Mark {
    pub score: Points,
    pub max_score: Points,
    /// Why the score is what it is, where it is not all or nothing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub score_reason: Option<String>,
    /// The score before an override.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub graded_score: Option<Points>,
    /// An override has set the score, or lets it stand. Left out where false.
    #[serde(rename = "decided", default, skip_serializing_if = "Not::not")]
    pub is_decided: bool,
    /// It is not among the student's `best`. Left out where false.
    #[serde(rename = "dropped", default, skip_serializing_if = "Not::not")]
    pub is_dropped: bool,
    /// The TA's, from an override.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub comment: Option<String>,
    /// An override has made the answer's language another reading of the question.
    #[serde(skip)]
    pub is_other_reading: bool,
    /// The staff marked this answer when the problem was otherwise, and have not looked again.
    #[serde(skip)]
    pub is_outdated: bool,
    /// The score's reason before an override.
    #[serde(skip)]
    pub(super) graded_reason: Option<String>,
    /// Whether the score's reason tells how far the answer is from the solution.
    #[serde(skip)]
    pub is_measured: bool,
}

impl Mark {
    /// For an answer that cannot be scored. Only with partial credit does each score say why.
    pub fn nothing(problem: &Problem, why: &str) -> Self {
        Self {
            max_score: problem.settings.points,
            score_reason: (problem.settings.credit == Credit::Partial).then(|| why.to_owned()),
            ..Self::default()
        }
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
}
