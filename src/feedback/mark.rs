//! What an answer earns, and what the staff have made of that.

use std::ops::Not;

use schemars::JsonSchema;
use serde::Serialize;

use crate::assignment::{Credit, Points, Problem, RubricItem};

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
    /// It counts in the student's total, and not in the maximum. Left out where false.
    #[serde(rename = "bonus", default, skip_serializing_if = "Not::not")]
    pub is_bonus: bool,
    /// Where a person gives some of the points, or all.
    #[serde(flatten)]
    pub hand: Option<Box<HandPart>>,
    /// Who made the decisions on it, as far as the overrides say.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub marked_by: Vec<String>,
    /// The TA's, from an override.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub comment: Option<String>,
    /// An override has made the answer's language another interpretation of the question.
    #[serde(skip)]
    pub is_other_interpretation: bool,
    /// The staff marked this answer when the problem was otherwise, or in two ways, and have not
    /// looked again.
    #[serde(skip)]
    pub is_outdated: bool,
    /// The score's reason before an override.
    #[serde(skip)]
    pub(super) graded_reason: Option<String>,
    /// Whether the score's reason tells how far the answer is from the solution.
    #[serde(skip)]
    pub is_measured: bool,
}

/// The points that a person gives.
#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
pub(crate) struct HandPart {
    /// The points that still wait for a person.
    #[serde(rename = "by_hand")]
    pub waiting: Points,
    #[serde(rename = "hand_max_score")]
    pub most: Points,
    /// What the marker gave. It is a part of `score`.
    #[serde(rename = "hand_score", skip_serializing_if = "Option::is_none")]
    pub score: Option<Points>,
    /// The items that the marker ticked.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rubric: Vec<RubricItem>,
    /// The marker's, where nerode checks the rest of the answer.
    #[serde(rename = "hand_comment", skip_serializing_if = "Option::is_none")]
    pub comment: Option<String>,
    /// Whether anything was handed in that may earn these points.
    #[serde(skip)]
    pub has_answer: bool,
}

impl HandPart {
    fn unmarked(most: Points, has_answer: bool) -> Self {
        Self {
            waiting: if has_answer { most } else { Points::ZERO },
            most,
            has_answer,
            ..Self::default()
        }
    }
}

impl Mark {
    /// For an answer that cannot be scored. Only with partial credit does each score say why.
    pub fn nothing(problem: &Problem, why: &str) -> Self {
        let settings = &problem.settings;
        let gives_reason = settings.credit == Credit::Partial && !problem.is_by_hand();
        Self {
            max_score: settings.points,
            score_reason: gives_reason.then(|| why.to_owned()),
            is_bonus: settings.bonus,
            hand: settings
                .hand_points()
                .map(|most| HandPart::unmarked(most, true).into()),
            ..Self::default()
        }
    }

    /// Nothing of it waits for a person.
    pub fn for_no_answer(problem: &Problem) -> Self {
        Self {
            hand: problem
                .settings
                .hand_points()
                .map(|most| HandPart::unmarked(most, false).into()),
            ..Self::nothing(problem, "Nothing was handed in.")
        }
    }

    /// The most that nerode gives.
    pub fn most_checked(&self) -> Points {
        self.max_score
            .less(self.hand.as_ref().map_or(Points::ZERO, |hand| hand.most))
    }

    /// The score without what was given by hand.
    pub fn checked_score(&self) -> Points {
        self.score.less(self.hand_score().unwrap_or_default())
    }

    pub fn hand_score(&self) -> Option<Points> {
        self.hand.as_ref()?.score
    }

    pub fn is_all_by_hand(&self) -> bool {
        self.hand
            .as_ref()
            .is_some_and(|hand| hand.most == self.max_score)
    }

    pub fn awaits_hand_mark(&self) -> bool {
        self.hand
            .as_ref()
            .is_some_and(|hand| hand.waiting > Points::ZERO)
    }

    /// The marker's on the points that are given by hand.
    pub fn hand_comment(&self) -> Option<&str> {
        match self.is_all_by_hand() {
            true => self.comment.as_deref(),
            false => self.hand.as_ref()?.comment.as_deref(),
        }
    }

    /// All that the staff have typed for it.
    pub fn comments(&self) -> impl Iterator<Item = &str> {
        let of_hand_part = self.hand.iter().flat_map(|hand| &hand.comment);
        self.comment.iter().chain(of_hand_part).map(String::as_str)
    }

    /// Gives it the staff's score for the whole problem. That fills nerode's part first.
    pub fn set_score(&mut self, points: Points) {
        let checked = points.min(self.most_checked());
        self.set_hand_score(points.less(checked));
        self.set_checked_score(checked);
    }

    /// Gives it the staff's score for the part that nerode checks.
    pub fn set_checked_score(&mut self, points: Points) {
        if self.graded_score.is_none() {
            self.graded_score = Some(self.checked_score());
            self.graded_reason = self.score_reason.take();
        }
        self.score = points + self.hand_score().unwrap_or_default();
        self.score_reason = Some("The course staff set this score.".into());
        self.is_decided = true;
    }

    /// Gives it a marker's points, if it has a part for them.
    pub fn set_hand_score(&mut self, points: Points) {
        let checked = self.checked_score();
        if let Some(hand) = &mut self.hand {
            (hand.score, hand.waiting) = (Some(points), Points::ZERO);
            self.score = checked + points;
        }
        self.is_decided |= self.is_all_by_hand();
    }

    /// Gives nerode's part back the score that it was graded with.
    pub fn restore_checked_score(&mut self) {
        if let Some(graded) = self.graded_score.take() {
            self.score = graded + self.hand_score().unwrap_or_default();
            self.score_reason = self.graded_reason.take();
        }
        self.is_decided = self.is_all_by_hand() && self.hand_score().is_some();
    }

    /// Lets the marker's part wait again.
    pub fn clear_hand_part(&mut self) {
        self.score = self.checked_score();
        if let Some(hand) = &mut self.hand {
            **hand = HandPart::unmarked(hand.most, hand.has_answer);
        }
        self.is_decided &= !self.is_all_by_hand();
    }

    /// Takes back all that overrides have done.
    pub fn take_back(&mut self) {
        self.clear_hand_part();
        self.restore_checked_score();
        self.marked_by.clear();
        (self.comment, self.is_other_interpretation, self.is_outdated) = (None, false, false);
    }
}
