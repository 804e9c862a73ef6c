//! Where a tab is. Each tab keeps its own, and sends it with every request.

use serde::{Deserialize, Serialize};

use crate::assignment::Pointer;
use crate::grade::Outcome;

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(default)]
pub(super) struct Position {
    /// An item's key. Any other text is the summary.
    pub item: String,
    /// The student whose answer is shown. By default it is the first that is not marked.
    pub member: Option<String>,
    /// Whether a decision is for that student alone. By default it is, if they are marked apart.
    pub is_only: Option<bool>,
    /// What is shown in place of that answer, as if it had been chosen.
    pub preview: Option<Choice>,
    /// Only items that have this text are listed.
    pub search: String,
    /// Whether all that is marked by hand goes student by student, and not problem by problem.
    pub by_student: bool,
}

/// A file, or a piece of it.
#[derive(Clone, Deserialize, Serialize)]
pub(super) struct Choice {
    pub file: String,
    pub line: Option<usize>,
    /// What it shows, as the TA has confirmed or typed it.
    pub answer: Option<String>,
}

impl Choice {
    /// Without its problem, which the item has.
    pub fn of(pointer: &Pointer) -> Self {
        Self {
            file: pointer.file.clone(),
            line: pointer.line,
            answer: pointer.answer.clone(),
        }
    }

    /// What a result is about, if that is in a file.
    pub fn of_answer(Outcome { answer, .. }: &Outcome) -> Option<Self> {
        Some(Self {
            file: answer.file.clone()?,
            line: answer.piece.as_ref().map(|piece| piece.lines.first),
            answer: None,
        })
    }

    /// As the answer to the problem with this number.
    pub fn for_problem(&self, problem: usize) -> Pointer {
        Pointer {
            problem,
            file: self.file.clone(),
            line: self.line,
            answer: self.answer.clone(),
        }
    }
}

impl Position {
    /// At another item, with the same search and order.
    pub fn at(&self, item: String) -> Self {
        Self {
            item,
            search: self.search.clone(),
            by_student: self.by_student,
            ..Self::default()
        }
    }
}
